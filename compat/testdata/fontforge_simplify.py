"""Has FontForge tidy Spiro contours as a designer would, and prints them.

Standard input is JSON: a list of closed contours, each a list of points with
X, Y and Type. The arguments are addExtrema's mode, simplify's error bound, and
"round" or "exact". The output has a list of segments for each contour, and
each segment is its list of control points.
"""

import json
import sys

import fontforge

from fontforge_draw import TYPES

Segment = list[dict[str, float]]


def segments(contour: fontforge.contour) -> list[Segment]:
    points = [{"X": point.x, "Y": point.y} for point in contour] * 2
    nodes = [i for i, point in enumerate(contour) if point.on_curve]
    ends = nodes[1:] + [nodes[0] + len(contour)]
    return [points[start:end + 1] for start, end in zip(nodes, ends)]


def main() -> None:
    extrema, error_bound, rounding = sys.argv[1:]
    font = fontforge.font()
    font.em = 1000
    glyph = font.createChar(ord("A"))
    tidied = []
    for points in json.load(sys.stdin):
        contour = fontforge.contour()
        contour.spiros = [
            (p["X"], p["Y"], TYPES[chr(p["Type"])], 0) for p in points
        ]
        layer = fontforge.layer()
        layer += contour
        glyph.foreground = layer
        glyph.addExtrema(extrema)
        glyph.simplify(float(error_bound))
        if rounding == "round":
            glyph.round()
        tidied.append([s for c in glyph.foreground for s in segments(c)])
    print(json.dumps(tidied))


if __name__ == "__main__":
    main()

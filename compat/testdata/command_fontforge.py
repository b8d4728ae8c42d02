"""Passes files through the real FontForge, for the tests of the command.

plate IN OUT  imports a plate, exports it, and prints the Spiro points
outlines IN   imports a .glif or an SVG, and prints the nodes and controls
save IN OUT   saves a font as .sfd or .sfdir
"""

import json
import sys

import fontforge


def main(job: str, source: str, target: str = "") -> None:
    if job == "save":
        fontforge.open(source).save(target)
        return
    font = fontforge.font()
    font.ascent, font.descent = 750, 250
    glyph = font.createChar(ord("a"))
    glyph.importOutlines(source)
    contours = []
    for contour in glyph.foreground:
        if job == "plate":
            points = [point[:2] for point in contour.spiros]
        else:
            points = [(point.x, point.y) for point in contour]
        contours.append({"closed": bool(contour.closed), "points": points})
    if target:
        glyph.export(target)
    print(json.dumps(contours))


if __name__ == "__main__":
    main(*sys.argv[1:])

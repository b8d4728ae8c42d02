"""Prints the contours of a .sfd on which a libspiro fails, one on each line.

It calls the library as FontForge does, and shares no code with the command.
"""

import collections
import ctypes
import sys


class Point(ctypes.Structure):
    _fields_ = [
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("ty", ctypes.c_char),
    ]


def draws(library: ctypes.CDLL, rows: list[list[str]]) -> bool:
    points = [Point(float(x), float(y), ty.encode()) for x, y, ty in rows]
    if points[0].ty == b"{" and len(points) > 2:
        points.pop()
        points[-1].ty = b"}"
    ignore = ctypes.CFUNCTYPE(None)(lambda: None)
    context = (type(ignore) * 5)(*[ignore] * 5)
    array = (Point * len(points))(*points)
    return bool(library.TaggedSpiroCPsToBezier0(array, context))


def main(library_path: str, font: str) -> None:
    library = ctypes.CDLL(library_path)
    glyph = "_font"
    counts: collections.Counter[str] = collections.Counter()
    rows: list[list[str]] = []
    with open(font, encoding="latin-1") as lines:
        for words in map(str.split, lines):
            if words[:1] == ["StartChar:"]:
                glyph = words[1]
            elif words == ["Spiro"]:
                rows = []
            elif words == ["EndSpiro"]:
                # A lone point is nothing to draw, and overruns the original.
                if len(rows) > 2 and not draws(library, rows):
                    print(f"{glyph}#{counts[glyph]}")
                counts[glyph] += 1
            else:
                rows.append(words)


if __name__ == "__main__":
    main(*sys.argv[1:])

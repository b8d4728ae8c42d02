"""Edits a Spiro glyph in FontForge, saves the font in a folder and reopens it.

Prints the glyph's contours at each stage, as JSON.
"""

import json
import os
import sys

import fontforge

G4, G2, CORNER = fontforge.spiroG4, fontforge.spiroG2, fontforge.spiroCorner
LETTERS = {G4: "o", G2: "c", CORNER: "v", fontforge.spiroOpen: "v"}
CONTOURS = [
    [(430, 470, G4), (250, 520, G4), (90, 400, G4), (60, 180, G4),
     (210, 0, G4), (420, 30, G4), (520, 260, G4)],
    [(200, 150, CORNER), (190, 330, G2), (300, 420, G2), (390, 300, G2),
     (330, 160, CORNER)],
    [(600, 0, fontforge.spiroOpen), (680, 200, G4), (640, 400, G4),
     (760, 520, CORNER)],
]


def describe(layer: fontforge.layer) -> list[dict[str, object]]:
    return [
        {
            "closed": bool(contour.closed),
            "types": "".join(LETTERS[s[2]] for s in contour.spiros),
            "spiros": [s[:2] for s in contour.spiros],
            "points": [{"x": p.x, "y": p.y, "on": bool(p.on_curve)}
                       for p in contour],
        }
        for contour in layer
    ]


def drag(glyph: fontforge.glyph, index: int) -> None:
    """Moves one Spiro point of each contour."""
    layer = fontforge.layer()
    for contour in glyph.foreground:
        spiros = list(contour.spiros)
        x, y, kind, flags = spiros[index]
        spiros[index] = (x + 15, y + 25, kind, flags)
        moved = fontforge.contour()
        moved.spiros = spiros
        layer += moved
    glyph.foreground = layer


def main() -> None:
    font = fontforge.font()
    glyph = font.createChar(ord("o"))
    layer = fontforge.layer()
    for points in CONTOURS:
        contour = fontforge.contour()
        contour.spiros = [(*point, 0) for point in points]
        layer += contour
    glyph.foreground = layer
    stages = {"drawn": describe(glyph.foreground)}

    drag(glyph, 1)
    stages["edited"] = describe(glyph.foreground)

    path = os.path.join(sys.argv[1], "edited.sfd")
    font.save(path)
    font.close()
    glyph = fontforge.open(path)["o"]
    stages["reopened"] = describe(glyph.foreground)

    drag(glyph, 2)
    stages["edited again"] = describe(glyph.foreground)
    print(json.dumps(stages))


if __name__ == "__main__":
    main()

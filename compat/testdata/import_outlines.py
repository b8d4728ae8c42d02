"""Prints, as JSON, the outlines that other programs make of a font.

    fonttools FONT STEP   every STEP-th glyph of an .otf or .ttf
    save FONT SFD NAMES   has FontForge save some glyphs as an .sfd
    redraw SFD            FontForge's drawing of the Spiro points

An outline is a glyph's name and the SVG path data of all its contours.
"""

import json
import sys


def read_with_fonttools(path: str, step: int) -> dict[str, str]:
    from fontTools.pens.svgPathPen import SVGPathPen
    from fontTools.ttLib import TTFont

    font = TTFont(path)
    glyphs = font.getGlyphSet()
    outlines = {}
    for name in font.getGlyphOrder()[::step]:
        pen = SVGPathPen(glyphs)
        glyphs[name].draw(pen)
        outlines[name] = pen.getCommands()
    return outlines


def save_with_fontforge(path: str, sfd: str, names: list[str]) -> None:
    import fontforge

    font = fontforge.open(path)
    for glyph in list(font.glyphs()):
        if glyph.glyphname not in names:
            font.removeGlyph(glyph)
    font.save(sfd)


def redraw_with_fontforge(path: str) -> dict[str, str]:
    import fontforge
    from fontTools.pens.svgPathPen import SVGPathPen

    outlines = {}
    for glyph in fontforge.open(path).glyphs():
        pen = SVGPathPen(None)
        for contour in glyph.foreground:
            # A new contour has nothing of the stored Béziers.
            redrawn = fontforge.contour()
            redrawn.spiros = contour.spiros
            redrawn.draw(pen)
        outlines[glyph.glyphname] = pen.getCommands()
    return outlines


def main() -> None:
    job, path, *rest = sys.argv[1:]
    if job == "fonttools":
        print(json.dumps(read_with_fonttools(path, int(rest[0]))))
    elif job == "save":
        save_with_fontforge(path, rest[0], rest[1].split(","))
    else:
        print(json.dumps(redraw_with_fontforge(path)))


if __name__ == "__main__":
    main()

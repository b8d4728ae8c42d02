"""Builds and measures fonts with the real FontForge and fontTools.

generate IN OUT  saves or generates a font, as the name OUT asks
widen IN OUT     makes every glyph 25% wider, Spiro points and all
glyphs IN        prints what each glyph of a FontForge font or a UFO is made of
inks IN [WIDTH]  prints each glyph's advance, area and box in a built font
family OUT UFO…  writes a designspace whose masters have widths 100, 125, …
"""

import json
import sys
from typing import Any

import fontforge

# Each job imports its own part of fontTools, which takes longer than the work.


def generate(source: str, target: str) -> None:
    font = fontforge.open(source)
    if target.endswith((".sfd", ".sfdir")):
        font.save(target)
    else:
        font.generate(target)


def widen(source: str, target: str) -> None:
    font = fontforge.open(source)
    font.selection.all()
    font.transform((1.25, 0, 0, 1, 0, 0))
    font.fontname += "Wide"
    font.save(target)


def parts_in_fontforge(glyph: Any) -> dict[str, Any]:
    codes = [glyph.unicode, *(alt[0] for alt in glyph.altuni or ())]
    return {
        "width": glyph.width,
        "codes": sorted(code for code in codes if code >= 0),
        "closed": [bool(c.closed) for c in glyph.foreground],
        "components": sorted(r[:2] for r in glyph.references),
        "anchors": sorted(
            (("_" if a[1] == "mark" else "") + a[0], a[2], a[3])
            for a in glyph.anchorPoints),
    }


def parts_in_ufo(glyph: Any) -> dict[str, Any]:
    return {
        "width": glyph.width,
        "codes": sorted(glyph.unicodes),
        "closed": [not c.open for c in glyph.contours],
        "components": sorted(
            (c.baseGlyph, tuple(c.transformation)) for c in glyph.components),
        "anchors": sorted((a.name, a.x, a.y) for a in glyph.anchors),
    }


def glyphs(source: str) -> None:
    if source.endswith(".ufo"):
        import ufoLib2
        parts = {g.name: parts_in_ufo(g) for g in ufoLib2.Font.open(source)}
    else:
        font = fontforge.open(source)
        parts = {g.glyphname: parts_in_fontforge(g) for g in font.glyphs()}
    print(json.dumps(parts))


def inks(source: str, width: str = "") -> None:
    from fontTools.pens.areaPen import AreaPen
    from fontTools.pens.boundsPen import BoundsPen
    from fontTools.ttLib import TTFont

    location = {"wdth": float(width)} if width else None
    built = TTFont(source).getGlyphSet(location=location)
    result = {}
    for name in built.keys():
        area, bounds = AreaPen(built), BoundsPen(built)
        built[name].draw(area)
        built[name].draw(bounds)
        result[name] = {
            "width": built[name].width,
            "area": abs(area.value),
            "box": bounds.bounds or (0, 0, 0, 0),
        }
    print(json.dumps(result))


def family(target: str, *masters: str) -> None:
    from fontTools.designspaceLib import DesignSpaceDocument

    space = DesignSpaceDocument()
    space.addAxisDescriptor(
        name="Width", tag="wdth", minimum=100, default=100,
        maximum=100 + 25 * (len(masters) - 1))
    for i, path in enumerate(masters):
        space.addSourceDescriptor(path=path, location={"Width": 100 + 25 * i})
    space.write(target)


if __name__ == "__main__":
    jobs: dict[str, Any] = {
        job.__name__: job for job in (generate, widen, glyphs, inks, family)}
    jobs[sys.argv[1]](*sys.argv[2:])

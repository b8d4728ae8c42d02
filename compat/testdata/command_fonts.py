"""Builds and measures fonts with the real FontForge and fontTools.

generate IN OUT  saves or generates a font, as the name OUT asks
widen IN OUT     makes every glyph 25% wider, Spiro points and all
glyphs IN        prints what each glyph is made of, as FontForge reads it
inks IN [WIDTH]  prints each glyph's advance, area and box in a built font
family OUT UFO…  writes a designspace whose masters have widths 100, 125, …
"""

import json
import sys
from typing import Any

import fontforge
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont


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


def glyphs(source: str) -> None:
    def parts(glyph: Any) -> dict[str, Any]:
        return {
            "width": glyph.width,
            "codes": [glyph.unicode, *(a[0] for a in glyph.altuni or ())],
            "closed": [bool(c.closed) for c in glyph.foreground],
            "components": sorted(r[:2] for r in glyph.references),
            "anchors": sorted(a[:4] for a in glyph.anchorPoints),
        }

    font = fontforge.open(source)
    print(json.dumps({g.glyphname: parts(g) for g in font.glyphs()}))


def inks(source: str, width: str = "") -> None:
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

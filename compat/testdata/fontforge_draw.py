"""Has FontForge draw files of contours, and prints the result as JSON."""

import json
import sys

import fontforge

TYPES = {
    "o": fontforge.spiroG4,
    "c": fontforge.spiroG2,
    "v": fontforge.spiroCorner,
    "[": fontforge.spiroLeft,
    "]": fontforge.spiroRight,
    "{": fontforge.spiroOpen,
    "}": fontforge.spiroCorner,
}


def draw(words: list[str]) -> dict[str, object]:
    types, xs, ys = words[2::3], words[3::3], words[4::3]
    contour = fontforge.contour()
    contour.spiros = [
        (float(x), float(y), TYPES[kind], 0)
        for kind, x, y in zip(types, xs, ys)
    ]
    return {
        "name": words[0],
        "types": "".join(types),
        "closed": bool(contour.closed),
        "points": [(point.x, point.y) for point in contour],
        "curved": not all(point.on_curve for point in contour),
    }


def loaded_libspiros() -> list[str]:
    with open("/proc/self/maps") as maps:
        paths = {line.split(None, 5)[-1].strip() for line in maps}
    return sorted(path for path in paths if "/libspiro.so" in path)


def main() -> None:
    contours = []
    for path in sys.argv[1:]:
        with open(path) as file:
            lines = [line.split() for line in file if line[0] != "#"]
        # FontForge has no anchors or handles.
        contours += [draw(w) for w in lines if set(w[2::3]) <= set(TYPES)]
    print(json.dumps({"libraries": loaded_libspiros(), "contours": contours}))


if __name__ == "__main__":
    main()

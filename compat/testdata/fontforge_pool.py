"""Draws Spiros in FontForge, and then the same ones in forked workers."""

import math
import multiprocessing

import fontforge


def draw_ring(count: int) -> list[tuple[float, float]]:
    """Returns the Bézier points of a circle of G4 points."""
    angles = [2 * math.pi * i / count for i in range(count)]
    contour = fontforge.contour()
    contour.spiros = [
        (500 * math.cos(a), 500 * math.sin(a), fontforge.spiroG4, 0)
        for a in angles
    ]
    return [(point.x, point.y) for point in contour]


def main() -> None:
    counts = [4, 5, 7, 12, 30, 60, 100, 200]
    here = [draw_ring(count) for count in counts]
    with multiprocessing.get_context("fork").Pool(3) as pool:
        there = pool.map_async(draw_ring, counts, chunksize=1).get(timeout=60)
    agreeing = sum(a == b for a, b in zip(here, there))
    print(
        f"{len(here[0])} points on the circle;",
        f"{agreeing} of {len(counts)} drawings agree",
    )


if __name__ == "__main__":
    main()

package picture

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

func TestTicks(t *testing.T) {
	assert.Equal(t, []tick{{10, "0"}, {60, "0.5"}, {110, "1"}}, ticks(0, 120, 100, 10, 30))
	assert.Equal(t, []tick{{90, "-20"}, {50, "0"}, {10, "20"}}, ticks(100, 0, -2, 50, 30))
}

func TestRounded(t *testing.T) {
	assert.Equal(t, "100", rounded(100.001, 0.1))
	assert.Equal(t, "100", rounded(100.2, 50))
	assert.Equal(t, "0", rounded(-0.001, 0.1))
	assert.Equal(t, "0.00123", rounded(0.001234, 2e-5))
}

func TestEveryCellFitsItsFrame(t *testing.T) {
	cell := func(size, ascent float64) Cell {
		line := spiro.Contour{Points: []spiro.Point{{X: -size, Y: 3 * size}, {X: size, Y: size}}}
		return Cell{Shapes: []Shape{{Contour: &format.Contour{Contour: line}}}, Ascent: ascent}
	}
	cells := []Cell{cell(0, 0), cell(1e-6, 0), cell(100, 1000), cell(1e9, 1000)}
	inside := func(l layout, i int, c Cell) {
		for point := range 2 {
			grown := l.frames[i]
			grown.Add(l.views[i].point(c.Shapes[0].PointAt(point)))
			assert.Equal(t, l.frames[i], grown)
		}
	}
	for i, c := range cells {
		inside(Sheet{Cells: cells}.grid(0), i, c)
		inside(Sheet{Cells: []Cell{c}}.single(), 0, c)
	}
}

func TestASheetHasMoreColumnsForManyCells(t *testing.T) {
	for cells, width := range map[int]float64{2: 600, 24: 1200, 25: 1800} {
		assert.Equal(t, width, Sheet{Cells: make([]Cell, cells)}.grid(0).page.Width())
	}
}

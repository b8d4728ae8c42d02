package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A guide is a run's shape as a chain of cells, each short enough to pass for a
// parabola. Arc length wraps round a loop.
type guide struct {
	cells []cell
	// extrema are the places where the tangent is level or upright.
	extrema []station
	length  float64
	loop    bool
}

type cell struct {
	station             // its start
	length  float64     // of its chord, which stands for its arc length
	along   plane.Point // the chord's direction
	// bulge is how far the middle is to the left of the chord.
	bulge float64
	// turned is the turning before the cell, and bend that up to the next one.
	turned, bend turning
	// pieceLength is the length of the piece that the cell is in.
	pieceLength float64
	// leniency multiplies what the residuals of style allow here.
	leniency float64
}

// A turning is the angles through which a curve turns left and right, both positive.
type turning [2]float64

func (t turning) plus(k float64, u turning) turning { return turning{t[0] + k*u[0], t[1] + k*u[1]} }
func (t turning) total() float64                    { return t[0] + t[1] }

func turningOf(angle float64) turning { return turning{max(angle, 0), max(-angle, 0)} }

type station struct {
	at    float64 // arc length
	point plane.Point
}

func newGuide(pieces []piece, loop bool) *guide {
	g := &guide{loop: loop}
	for i := range pieces {
		p := &pieces[i]
		arrive, leave := before(pieces, i).reversed().handle(0).Scale(-1), p.handle(0)
		if (i > 0 || loop) && (arrive.X*leave.X <= 0 || arrive.Y*leave.Y <= 0) {
			g.extrema = append(g.extrema, station{g.length, p.cubic[0]})
		}
		count := float64(cellCount(&p.cubic))
		for j := 0.0; j < count; j++ {
			g.addCells(&p.cubic, j/count, (j+1)/count)
		}
	}
	var turned turning
	for i := range g.cells {
		c := &g.cells[i]
		if next := (i + 1) % len(g.cells); next > 0 || loop {
			c.bend = turningOf(turn(c.along, g.cells[next].along))
		}
		c.turned, turned = turned, turned.plus(1, c.bend)
	}
	return g
}

// cellCount returns the least number of cells for a piece. A spline's error goes
// with about the fourth power of its knots' spacing, so the stations that must
// lie between the knots go with the fourth root of size times bend. The
// constants are empirical.
func cellCount(c *cubic) int {
	a, b, d := c[1].Sub(c[0]).Unit(), c[2].Sub(c[1]).Unit(), c[3].Sub(c[2]).Unit()
	bend := a.Sub(b).Length() + b.Sub(d).Length()
	return 1 + int(3*math.Sqrt(math.Sqrt(c.length()*(bend+0.3))))
}

// A cell over a unit long is halved if it turns by more than cellTurn radians,
// or if its curve is over cellError units from its parabola.
const cellTurn, cellError = 0.35, 0.02

// addCells adds the part of a curve between two parameters, and its extrema.
func (g *guide) addCells(curve *cubic, t0, t1 float64) {
	from := curve.at(t0)
	chord := curve.at(t1).Sub(from)
	c := cell{station: station{g.length, from}, length: chord.Length(), along: chord.Unit(), leniency: 1}
	if c.length == 0 {
		return
	}
	// bulgeAt returns the bulge of the parabola through one point of the curve.
	bulgeAt := func(t float64) float64 {
		p := curve.at(t0 + t*(t1-t0)).Sub(from)
		share := min(max(p.Dot(c.along)/c.length, 0.05), 0.95)
		return c.along.Cross(p) / (4 * share * (1 - share))
	}
	early, late := bulgeAt(1.0/3), bulgeAt(2.0/3)
	c.bulge = (early + late) / 2
	if c.length > 1 && (8*math.Abs(c.bulge) > cellTurn*c.length || math.Abs(early-late) > 2*cellError) {
		g.addCells(curve, t0, (t0+t1)/2)
		g.addCells(curve, (t0+t1)/2, t1)
		return
	}
	v0, _ := curve.derivatives(t0)
	v1, _ := curve.derivatives(t1)
	for _, v := range [][2]float64{{v0.X, v1.X}, {v0.Y, v1.Y}} {
		if v[0]*v[1] < 0 || v[0] == 0 && v[1] != 0 && t0 > 0 {
			point := curve.at(t0 + (t1-t0)*v[0]/(v[0]-v[1]))
			g.extrema = append(g.extrema, station{g.length + point.Sub(from).Dot(c.along), point})
		}
	}
	c.pieceLength = curve.length()
	g.cells = append(g.cells, c)
	g.length += c.length
}

// lap returns how many times an arc length has gone round a loop, and what is left.
func (g *guide) lap(at float64) (laps, rest float64) {
	if g.loop {
		laps = math.Floor(at / g.length)
	}
	return laps, at - laps*g.length
}

// number returns the number of the cell that holds an arc length, or is nearest
// to it. On a loop the numbers count on from lap to lap.
func (g *guide) number(at float64) int {
	laps, at := g.lap(at)
	low, high := 0, len(g.cells)
	for high-low > 1 {
		if middle := (low + high) / 2; g.cells[middle].at <= at {
			low = middle
		} else {
			high = middle
		}
	}
	return int(laps)*len(g.cells) + low
}

// cell returns the cell with a number, and how many laps that number has gone.
func (g *guide) cell(number int) (c *cell, laps float64) {
	for ; number < 0; number += len(g.cells) {
		laps--
	}
	for ; number >= len(g.cells); number -= len(g.cells) {
		laps++
	}
	return &g.cells[number], laps
}

// locate returns the cell at an arc length, its laps, and the share of it that
// comes before.
func (g *guide) locate(at float64) (c *cell, laps, share float64) {
	c, laps = g.cell(g.number(at))
	return c, laps, (at - laps*g.length - c.at) / c.length
}

// pose returns the point and the unit tangent at an arc length.
func (g *guide) pose(at float64) (point, tangent plane.Point) {
	c, _, t := g.locate(at)
	point = c.point.AddScaled(t*c.length, c.along).AddScaled(4*c.bulge*t*(1-t), left(c.along))
	return point, c.along.AddScaled(4*c.bulge*(1-2*t)/c.length, left(c.along)).Unit()
}

// turning returns how the guide turns between two arc lengths.
func (g *guide) turning(from, to float64) turning {
	last := &g.cells[len(g.cells)-1]
	turned := func(at float64) turning {
		c, laps, share := g.locate(at)
		return c.turned.plus(min(max(share, 0), 1), c.bend).plus(laps, last.turned.plus(1, last.bend))
	}
	return turned(to).plus(-1, turned(from))
}

// ease multiplies the leniency between two arc lengths, and half as far again
// on each side, where the knots there may slide to.
func (g *guide) ease(from, to, factor float64) {
	margin := (to - from) / 2
	first := g.number(from - margin)
	for n := range min(g.number(to+margin)-first+1, len(g.cells)) {
		c, _ := g.cell(first + n)
		c.leniency *= factor
	}
}

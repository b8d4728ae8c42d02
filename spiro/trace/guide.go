package trace

import (
	"math"
	"sort"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A guide is a run's shape as a chain of cells, each short enough to pass for a
// parabola. Arc length wraps round a loop.
type guide struct {
	cells    []cell
	stations []station
	// extrema are the places where the tangent is level or upright.
	extrema []station
	length  float64
	loop    bool
}

type cell struct {
	start, length float64
	from, along   plane.Point // along is the chord's direction
	// bulge is how far the middle is to the left of the chord.
	bulge float64
	// turned is the turning before the cell, and bend that up to the next one.
	turned, bend turning
	// pieceLength is the length of the piece that the cell is in.
	pieceLength float64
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

// newGuide tabulates some pieces. Density multiplies the number of stations.
func newGuide(pieces []piece, loop bool, density int) *guide {
	g := &guide{loop: loop}
	for i := range pieces {
		p := &pieces[i]
		leave := p.handle(0)
		if arrive := before(pieces, i).reversed().handle(0).Scale(-1); i > 0 || loop {
			if arrive.X*leave.X <= 0 || arrive.Y*leave.Y <= 0 {
				g.extrema = append(g.extrema, station{g.length, p.cubic[0]})
			}
		}
		steps := density * stationCount(&p.cubic)
		for j := range steps {
			g.addCell(&p.cubic, float64(j)/float64(steps), float64(j+1)/float64(steps))
		}
	}
	var turned turning
	for i := range g.cells {
		c := &g.cells[i]
		next := (i + 1) % len(g.cells)
		if next > 0 || loop {
			c.bend = turningOf(turn(c.along, g.cells[next].along))
		}
		c.turned, turned = turned, turned.plus(1, c.bend)
	}
	return g
}

var stationFactor = 2.6

// stationCount returns how many stations a piece needs. A spline's error grows
// with about the fourth power of its knots' spacing, so knots, and the stations
// between them, grow with the fourth root of a piece's size.
func stationCount(c *cubic) int {
	a, b, d := c[1].Sub(c[0]).Unit(), c[2].Sub(c[1]).Unit(), c[3].Sub(c[2]).Unit()
	bend := a.Sub(b).Length() + b.Sub(d).Length()
	return 2 + int(stationFactor*math.Sqrt(math.Sqrt(c.length()*(bend+0.3))))
}

// addCell adds the part of a curve between two parameters, and its extrema.
func (g *guide) addCell(curve *cubic, t0, t1 float64) {
	from := curve.at(t0)
	chord := curve.at(t1).Sub(from)
	c := cell{start: g.length, length: chord.Length(), from: from, along: chord.Unit(), pieceLength: curve.length()}
	if c.length == 0 {
		return
	}
	middle := curve.at((t0 + t1) / 2).Sub(from)
	// A short handle moves the middle parameter towards an end.
	share := min(max(middle.Dot(c.along)/c.length, 0.2), 0.8)
	c.bulge = c.along.Cross(middle) / (4 * share * (1 - share))
	v0, _ := curve.derivatives(t0)
	v1, _ := curve.derivatives(t1)
	for _, v := range [][2]float64{{v0.X, v1.X}, {v0.Y, v1.Y}} {
		if v[0]*v[1] < 0 || v[0] == 0 && v[1] != 0 && t0 > 0 {
			point := curve.at(t0 + (t1-t0)*v[0]/(v[0]-v[1]))
			g.extrema = append(g.extrema, station{g.length + point.Sub(from).Dot(c.along), point})
		}
	}
	g.cells = append(g.cells, c)
	g.stations = append(g.stations, station{g.length, from})
	g.length += c.length
}

// lap returns how many times an arc length has gone round a loop, and what is left.
func (g *guide) lap(at float64) (laps, rest float64) {
	if g.loop {
		laps = math.Floor(at / g.length)
	}
	return laps, at - laps*g.length
}

// cellAt returns the index of the cell that holds an arc length, or is nearest.
func (g *guide) cellAt(at float64) int {
	low, high := 0, len(g.cells)
	for high-low > 1 {
		if middle := (low + high) / 2; g.cells[middle].start <= at {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// pose returns the point and the unit tangent at an arc length.
func (g *guide) pose(at float64) (point, tangent plane.Point) {
	_, at = g.lap(at)
	c := &g.cells[g.cellAt(at)]
	t := (at - c.start) / c.length
	point = c.from.AddScaled(at-c.start, c.along).AddScaled(4*c.bulge*t*(1-t), left(c.along))
	return point, c.along.AddScaled(4*c.bulge*(1-2*t)/c.length, left(c.along)).Unit()
}

// turned returns the turning from the start to an arc length.
func (g *guide) turned(at float64) turning {
	laps, at := g.lap(at)
	c, last := &g.cells[g.cellAt(at)], &g.cells[len(g.cells)-1]
	return c.turned.plus(min(max((at-c.start)/c.length, 0), 1), c.bend).plus(laps, last.turned.plus(1, last.bend))
}

func (g *guide) turning(from, to float64) turning { return g.turned(to).plus(-1, g.turned(from)) }

// pieceLength returns the length of the piece at an arc length.
func (g *guide) pieceLength(at float64) float64 {
	_, at = g.lap(at)
	return g.cells[g.cellAt(at)].pieceLength
}

// stationAfter returns the number of the first station past an arc length. On a
// loop the numbers count on from lap to lap.
func (g *guide) stationAfter(at float64) int {
	laps, at := g.lap(at)
	return int(laps)*len(g.stations) + sort.Search(len(g.stations), func(i int) bool { return g.stations[i].at > at })
}

func (g *guide) station(number int) station {
	laps := 0.0
	for ; number < 0; number += len(g.stations) {
		laps--
	}
	for ; number >= len(g.stations); number -= len(g.stations) {
		laps++
	}
	s := g.stations[number]
	s.at += laps * g.length
	return s
}

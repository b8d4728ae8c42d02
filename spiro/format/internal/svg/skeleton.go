package svg

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// skeletonOf returns a path from whose geometry Inkscape takes the points of c,
// and the contour that it takes. That has the same curve as c, but a closed one
// may start elsewhere or have one point more.
func skeletonOf(c spiro.Contour) (bezier.Path, spiro.Contour, error) {
	if len(c.Points) < 2 {
		return bezier.Path{}, c, errors.New("a contour of fewer than two points is no path in Inkscape")
	}
	points := slices.Clone(c.Points)
	n := len(points)
	if !c.Closed {
		for _, end := range []*spiro.Point{&points[0], &points[n-1]} {
			if end.Type != spiro.Handle {
				end.Type = spiro.Corner
			}
		}
	}
	straight, err := straightEdges(points, c.Closed)
	if err != nil {
		return bezier.Path{}, c, err
	}
	start := 0
	if c.Closed {
		points, straight, start = withStart(points, straight)
	}
	taken := spiro.Contour{Closed: c.Closed, Points: slices.Concat(points[start:], points[:start])}
	path := drawSkeleton(taken, slices.Concat(straight[start:], straight[:start]))
	// Points that nearly coincide leave no room for handles that Inkscape can see.
	read := subpath{start: path.Start, closed: path.Closed}
	for _, s := range path.Segments {
		read.commands = append(read.commands, command{Segment: s})
	}
	for i, p := range read.contour().Points {
		if p != taken.Points[i] {
			return path, c, &spiro.PointError{Index: (i + start) % n, Err: errors.New("its neighbour is too near for Inkscape to tell its type")}
		}
	}
	return path, taken, nil
}

// straightEdges says which edges must be straight for Inkscape to find the types.
// Edge i leaves point i.
func straightEdges(points []spiro.Point, closed bool) ([]bool, error) {
	for i, p := range points {
		if !slices.Contains([]spiro.Type{spiro.Corner, spiro.G2, spiro.CurveToLine, spiro.LineToCurve}, p.Type) {
			return nil, &spiro.PointError{Index: i, Err: fmt.Errorf("there is no point of type %c in Inkscape, but only v, c, [ and ]", p.Type)}
		}
	}
	straight := make([]bool, len(points))
	for i, p := range points {
		if !closed && i == len(points)-1 {
			return straight[:i], nil
		}
		from, to := p.Type, points[(i+1)%len(points)].Type
		straight[i] = (from == spiro.Corner || from == spiro.CurveToLine) && (to == spiro.Corner || to == spiro.LineToCurve)
		if !straight[i] && (from == spiro.CurveToLine || to == spiro.LineToCurve) {
			return nil, &spiro.PointError{Index: i, Err: fmt.Errorf("in Inkscape [ and ] are only at the ends of lines, so %c cannot follow %c", to, from)}
		}
	}
	return straight, nil
}

// withStart finds a point for a closed path to start on. Inkscape makes that a
// corner if the path turns there, and else a G2 point. If no point will do, one
// is added in the middle of a line, which leaves the line as it is.
func withStart(points []spiro.Point, straight []bool) (_ []spiro.Point, _ []bool, start int) {
	n := len(points)
	for i, p := range points {
		before := (i + n - 1) % n
		between := straight[before] && straight[i]
		turns := math.Abs(turn(chord(points, before), chord(points, i))) > 2*smoothTurn
		if p.Type == spiro.G2 || p.Type == spiro.Corner && (!between || turns) {
			return points, straight, i
		}
	}
	line := slices.Index(straight, true)
	middle := position(points[line]).AddScaled(0.5, chord(points, line))
	added := spiro.Point{X: middle.X, Y: middle.Y, Type: spiro.G2}
	return slices.Insert(points, line+1, added), slices.Insert(straight, line, true), line + 1
}

func position(p spiro.Point) plane.Point { return plane.Point{X: p.X, Y: p.Y} }

func chord(points []spiro.Point, i int) plane.Point {
	return position(points[(i+1)%len(points)]).Sub(position(points[i]))
}

func turn(from, to plane.Point) float64 { return plane.Wrap(to.Angle() - from.Angle()) }

// drawSkeleton gives each curved edge handles. They have no effect on the Spiro
// curve, so they are set well clear of the limits at which a type would change.
func drawSkeleton(c spiro.Contour, straight []bool) bezier.Path {
	const (
		leastCorner = 8 * smoothTurn
		leastBend   = smoothTurn / 8 // from the chord, lest a curved edge pass for a line
	)
	n := len(c.Points)
	leave, arrive := make([]float64, len(straight)), make([]float64, len(straight)) // angles from the chord
	for out := range straight {
		if out == 0 && !c.Closed {
			continue
		}
		in := (out + n - 1) % n
		gap := turn(chord(c.Points, in), chord(c.Points, out))
		if c.Points[out].Type == spiro.Corner {
			gap -= math.Copysign(max(math.Abs(gap), leastCorner), gap)
		}
		// The curved sides share the work of closing the gap.
		switch {
		case !straight[in] && !straight[out]:
			arrive[in], leave[out] = gap/2, -gap/2
		case !straight[in]:
			arrive[in] = gap
		case !straight[out]:
			leave[out] = -gap
		}
	}
	path := bezier.Path{Start: position(c.Points[0]), Closed: c.Closed}
	for i := range straight {
		from, to := position(c.Points[i]), position(c.Points[(i+1)%n])
		segment := bezier.Segment{Kind: bezier.Line, End: to}
		if !straight[i] {
			if max(math.Abs(math.Sin(leave[i])), math.Abs(math.Sin(arrive[i]))) < leastBend {
				leave[i] += 2 * leastBend
			}
			segment.Kind = bezier.Cubic
			handle, angle := to.Sub(from).Length()/3, to.Sub(from).Angle()
			segment.C1 = from.AddScaled(handle, plane.Direction(angle+leave[i]))
			segment.C2 = to.AddScaled(-handle, plane.Direction(angle+arrive[i]))
		}
		path.Segments = append(path.Segments, segment)
	}
	return path
}

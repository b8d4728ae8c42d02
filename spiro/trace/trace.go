package trace

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// The errors of [Path]. They may come wrapped.
var (
	ErrTolerance  = errors.New("the tolerance is out of range")
	ErrPath       = errors.New("the path is not valid")
	ErrNotReached = errors.New("no Spiro points were found within the tolerance")
)

// Options are the choices for [Path].
type Options struct {
	// Tolerance is the greatest distance allowed, in the path's coordinates. It
	// must be finite, and at least 1e-7 of the path's size.
	Tolerance float64
	// Inkscape keeps to what Inkscape's Spiro effect can hold: no point is
	// [spiro.G4], and a closed contour starts with a corner or a [spiro.G2].
	Inkscape bool
}

// A Result is a traced path.
type Result struct {
	// Contour is closed if the path is, and may then start elsewhere on it. The
	// ends of an open one are corners.
	Contour spiro.Contour
	// Error bounds the distance from the path to the spline and back, both for
	// the exact spline and for libspiro's cubics. It is high by at most 2% of
	// the tolerance.
	Error float64
}

// Path finds few Spiro points whose spline follows a path within a tolerance.
// libspiro solves them. Corners stay where they are, lines stay lines, and
// smooth joins stay smooth. A path of no length gives one point.
//
// With [ErrNotReached] the result holds the last points tried and their error,
// which is infinite if they have no curve. With any other error it is empty.
// Path does not change the path, and is safe to call from many goroutines.
func Path(path bezier.Path, o Options) (Result, error) {
	box, err := bounds(path)
	if err != nil {
		return Result{}, err
	}
	if !(o.Tolerance > 0) || math.IsInf(o.Tolerance, 1) {
		return Result{}, fmt.Errorf("%w: %g is not a positive number", ErrTolerance, o.Tolerance)
	}
	if o.Tolerance < finest*box.Size() {
		return Result{}, fmt.Errorf("%w: %g is under %g of the path's size", ErrTolerance, o.Tolerance, finest)
	}
	f := frame{path.Start, min(o.Tolerance, coarsest*box.Size()), box.Size()}
	var result Result
	if f.unit < minUnit {
		point := spiro.Point{X: path.Start.X, Y: path.Start.Y, Type: spiro.Corner}
		result = Result{spiro.Contour{Points: []spiro.Point{point}, Closed: path.Closed}, math.Hypot(box.Width(), box.Height())}
	} else {
		t := tracers.Get().(*tracer)
		result = t.trace(f.pieces(path), path.Closed, f, o.Inkscape)
		tracers.Put(t)
	}
	if !(result.Error <= o.Tolerance) {
		return result, fmt.Errorf("%w: the best were %.3g away", ErrNotReached, result.Error)
	}
	return result, nil
}

const (
	// finest is the least tolerance, as a share of a path's size. Below it the
	// solver's own error would count.
	finest = 1e-7
	// coarsest is the largest unit, as a share of a path's size. It keeps a small
	// dot round under a tolerance that was meant for a letter.
	coarsest = 1.0 / 25
	// Coordinates and units within these leave room to divide one by the other.
	maxCoordinate, minUnit = 1e150, 1e-150
)

// bounds checks a path, and returns the box round its controls.
func bounds(path bezier.Path) (plane.Box, error) {
	box := plane.EmptyBox()
	add := func(points ...plane.Point) (valid bool) {
		for _, p := range points {
			if !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate) {
				return false
			}
			box.Add(p)
		}
		return true
	}
	if !add(path.Start) {
		return box, fmt.Errorf("%w: at its start, %w", ErrPath, plane.ErrNotFinite)
	}
	for i, s := range path.Segments {
		if s.Kind < bezier.Line || s.Kind > bezier.Cubic {
			return box, fmt.Errorf("%w: segment %d is of no known kind", ErrPath, i)
		}
		if !add([]plane.Point{s.End, s.C1, s.C2}[:s.Kind]...) {
			return box, fmt.Errorf("%w: in segment %d, %w", ErrPath, i, plane.ErrNotFinite)
		}
	}
	return box, nil
}

// A frame maps the path's coordinates to units.
type frame struct {
	origin plane.Point
	unit   float64
	size   float64 // of the path, in its own coordinates
}

func (f frame) toUnits(p plane.Point) plane.Point { return p.Sub(f.origin).Scale(1 / f.unit) }
func (f frame) toPath(p plane.Point) plane.Point  { return f.origin.AddScaled(f.unit, p) }

// pieces returns a path's segments as cubics in units.
func (f frame) pieces(path bezier.Path) []piece {
	segments := path.Segments
	if path.Closed && segments[len(segments)-1].End != path.Start {
		segments = append(slices.Clip(segments), bezier.Segment{Kind: bezier.Line, End: path.Start})
	}
	pieces := make([]piece, len(segments))
	at := path.Start
	for i, s := range segments {
		from, to := f.toUnits(at), f.toUnits(s.End)
		c := lineCubic(from, to)
		switch s.Kind {
		case bezier.Quadratic:
			c[1], c[2] = between(from, f.toUnits(s.C1), 2.0/3), between(to, f.toUnits(s.C1), 2.0/3)
		case bezier.Cubic:
			c[1], c[2] = f.toUnits(s.C1), f.toUnits(s.C2)
		}
		pieces[i], at = piece{cubic: c, from: at, to: s.End, line: s.Kind == bezier.Line}, s.End
	}
	return pieces
}

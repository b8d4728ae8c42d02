package bezier

import (
	"errors"
	"fmt"
	"math"
)

// A Curve is a plane curve whose velocity is continuous.
type Curve interface {
	// At returns the position at t, from 0 to 1, and its derivative by t.
	At(t float64) (position, velocity Point)
}

// A Span is the part of an [Outline] between two knots. It starts where the one
// before it ends.
type Span struct {
	// Curve runs from the span's start to End. Nil is a straight line.
	Curve Curve
	End   Point
	// Smooth says that the span leaves in the direction in which the one before
	// it arrives. It is ignored where they differ by over a milliradian.
	Smooth bool
}

// An Outline is what [Fit] draws. A closed one ends on its start.
type Outline struct {
	Start  Point
	Spans  []Span
	Closed bool
}

// Options say how to draw an outline. Only Tolerance is required.
type Options struct {
	// Tolerance is the greatest distance between the path and the outline. It
	// must be positive, and at least 1e-12 of the curves' largest coordinate.
	Tolerance float64
	// Quadratic asks for quadratics in place of cubics.
	Quadratic bool
	// Merge lets a segment run across a smooth knot between two curves or
	// between two lines. Without it every knot is a node.
	Merge bool
	// Extrema puts a node wherever x or y turns back, with handles that are
	// exactly vertical or horizontal.
	Extrema bool
}

// The causes of a failed fit. They come wrapped, with details.
var (
	ErrTolerance = errors.New("the tolerance cannot be met")
	ErrOutline   = errors.New("the outline is broken")
	ErrMasters   = errors.New("the masters do not match")
)

// Fit returns a path within the tolerance of the outline, in as few segments as
// it can find. The path starts on the outline's start, its nodes at knots are
// exact, lines stay lines, and its tangent is continuous except at corners.
func Fit(outline Outline, o Options) (Path, error) {
	paths, err := FitMasters([]Outline{outline}, o)
	if err != nil {
		return Path{}, err
	}
	return paths[0], nil
}

// FitMasters is [Fit] for several versions of one outline, which must agree in
// their number of spans and in being closed. The paths have the same kinds of
// segment in the same order, and keep the same knots.
func FitMasters(masters []Outline, o Options) ([]Path, error) {
	if !(o.Tolerance >= minTolerance && o.Tolerance <= math.MaxFloat64) {
		return nil, fmt.Errorf("%w: it is %g, and must be finite and at least %g", ErrTolerance, o.Tolerance, minTolerance)
	}
	if len(masters) == 0 {
		return nil, nil
	}
	for i, m := range masters {
		if first := masters[0]; len(m.Spans) != len(first.Spans) || m.Closed != first.Closed {
			return nil, fmt.Errorf("%w: master 0 is %s, and master %d is %s", ErrMasters, first.structure(), i, m.structure())
		}
		if err := m.check(); err != nil {
			return nil, inMaster(i, len(masters), err)
		}
	}
	return newFitter(masters, o).fit()
}

// minTolerance keeps the tolerance's reciprocal finite.
const minTolerance = 1e-307

func (o Outline) structure() string {
	if o.Closed {
		return fmt.Sprintf("closed with %d spans", len(o.Spans))
	}
	return fmt.Sprintf("open with %d spans", len(o.Spans))
}

func (o Outline) check() error {
	for i := range len(o.Spans) + 1 {
		if !o.knot(i).Finite() {
			return fmt.Errorf("%w: knot %d is not finite", ErrOutline, i)
		}
	}
	if o.Closed && o.knot(len(o.Spans)) != o.Start {
		return fmt.Errorf("%w: it is closed, but does not end on its start", ErrOutline)
	}
	return nil
}

// knot returns the start of span i, which is the end of the one before.
func (o Outline) knot(i int) Point {
	if i == 0 {
		return o.Start
	}
	return o.Spans[i-1].End
}

// inMaster names the master at fault, if there is a choice.
func inMaster(i, masters int, err error) error {
	if masters == 1 {
		return err
	}
	return fmt.Errorf("master %d: %w", i, err)
}

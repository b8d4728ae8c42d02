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
	// Keep says that the knot at the span's start stays a node with Merge too.
	Keep bool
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
	// exactly vertical or horizontal. An extremum that is too slight to be worth
	// a segment is flattened, so that it leaves no sliver. The box round the nodes
	// is then the box round the path, with one exception: with Round, or Merge and
	// FreeStart, a slight extremum beside a smooth knot that cannot turn stays
	// inside its segment, and passes the node by less than the tolerance.
	Extrema bool
	// FreeStart lets Merge run across the first knot of a closed outline too.
	// The path then starts on the next knot that stays a node. If none does,
	// and Extrema is set, it starts on the extremum nearest to the first knot.
	FreeStart bool
	// Round makes every coordinate a whole number. The tolerance holds for the
	// rounded path, and must be at least 0.75. Level handles stay exactly level,
	// and those of other smooth nodes are as nearly in line as whole numbers allow.
	Round bool
}

// The causes of a failed fit. They come wrapped, with details.
var (
	ErrTolerance = errors.New("the tolerance cannot be met")
	ErrOutline   = errors.New("the outline is broken")
	ErrMasters   = errors.New("the masters do not match")
)

// Fit returns a path within the tolerance of the outline, in as few segments as
// it can find. Lines stay lines. Unless the options say otherwise, the path
// starts on the outline's start, its nodes at knots are exact, and its tangent
// is continuous except at corners.
func Fit(outline Outline, o Options) (Path, error) {
	var paths [1]Path
	if err := fitInto(paths[:], []Outline{outline}, o); err != nil {
		return Path{}, err
	}
	return paths[0], nil
}

// FitMasters is [Fit] for several versions of one outline, which must agree in
// their number of spans and in being closed. The paths have the same kinds of
// segment in the same order, and keep the same knots.
func FitMasters(masters []Outline, o Options) ([]Path, error) {
	paths := make([]Path, len(masters))
	if err := fitInto(paths, masters, o); err != nil || len(masters) == 0 {
		return nil, err
	}
	return paths, nil
}

// fitInto checks the input, and sets one path for each master.
func fitInto(paths []Path, masters []Outline, o Options) error {
	if err := o.check(); err != nil || len(masters) == 0 {
		return err
	}
	for i, m := range masters {
		if first := masters[0]; len(m.Spans) != len(first.Spans) || m.Closed != first.Closed {
			return fmt.Errorf("%w: master 0 is %s, and master %d is %s", ErrMasters, first.structure(), i, m.structure())
		}
		if err := m.check(); err != nil {
			return inMaster(i, len(masters), err)
		}
	}
	f := borrowFitter(masters, o)
	defer f.giveBack()
	return f.fit(paths)
}

const (
	// minTolerance keeps the tolerance's reciprocal finite.
	minTolerance = 1e-307
	// minRoundTolerance leaves a little room beyond maxRounding.
	minRoundTolerance = 0.75
)

func (o Options) check() error {
	switch {
	case !(o.Tolerance >= minTolerance && o.Tolerance <= math.MaxFloat64):
		return fmt.Errorf("%w: it is %g, and must be finite and at least %g", ErrTolerance, o.Tolerance, minTolerance)
	case o.Round && o.Tolerance < minRoundTolerance:
		return fmt.Errorf("%w: it is %g, and must be at least %g for rounding, which moves a point by up to %.2f",
			ErrTolerance, o.Tolerance, minRoundTolerance, maxRounding)
	}
	return nil
}

func (o *Outline) structure() string {
	if o.Closed {
		return fmt.Sprintf("closed with %d spans", len(o.Spans))
	}
	return fmt.Sprintf("open with %d spans", len(o.Spans))
}

func (o *Outline) check() error {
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
func (o *Outline) knot(i int) Point {
	if i == 0 {
		return o.Start
	}
	return o.Spans[i-1].End
}

// span returns the index of the i-th span, counting on round a closed outline
// for up to a lap either way. Beyond an open one's ends it returns -1.
func (o *Outline) span(i int) int {
	n := len(o.Spans)
	switch {
	case i >= 0 && i < n:
		return i
	case !o.Closed:
		return -1
	case i < 0:
		return i + n
	}
	return i - n
}

// inMaster names the master at fault, if there is a choice.
func inMaster(i, masters int, err error) error {
	if masters == 1 {
		return err
	}
	return fmt.Errorf("master %d: %w", i, err)
}

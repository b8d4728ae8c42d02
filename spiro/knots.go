package spiro

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A knot is a point of the curve, as its two segments see it.
type knot struct {
	arrive, leave newton.Joint
	// splits says that the two segments share no unknown.
	splits bool
	// direction is the curve's at an anchor.
	direction float64
}

var cornerKnot = knot{newton.Free, newton.Free, true, 0}

// knotTypes holds the knot of each type but Handle. An unknown type has none.
var knotTypes = [256]*knot{
	Corner:      &cornerKnot,
	G4:          {arrive: newton.G4, leave: newton.G4},
	G2:          {arrive: newton.G2, leave: newton.G2},
	CurveToLine: {arrive: newton.Backward, leave: newton.Backward},
	LineToCurve: {arrive: newton.Forward, leave: newton.Forward},
	Anchor:      {arrive: newton.Backward, leave: newton.Forward, splits: true},
}

// straight reports whether the segment between two knots is a line, as it is
// when both leave it free.
func straight(from, to *knot) bool {
	return freeToLeave[from.leave]&freeToArrive[to.arrive] != 0
}

// These are 1 for the joints that ask nothing of a segment. The types along a
// contour are hard to predict, so a look-up is faster than a branch.
var (
	freeToLeave  = [256]uint8{newton.Free: 1, newton.Backward: 1}
	freeToArrive = [256]uint8{newton.Free: 1, newton.Forward: 1}
)

// maxCoordinate leaves room for differences and control points.
const maxCoordinate = 1e300

// typeAt returns the type that a point counts as.
func (c Contour) typeAt(i int) Type {
	last := len(c.Points) - 1
	switch {
	case c.Closed || i > 0 && i < last:
		return c.Points[i].Type
	case last >= 2 && i == 0 && c.Points[1].Type == Handle:
		return Anchor
	case last >= 2 && i == last && c.Points[i-1].Type == Anchor:
		return Handle
	}
	return Corner
}

// handleOf returns the index of the handle that follows the anchor at i.
func (c Contour) handleOf(i int) (int, error) {
	handle := (i + 1) % len(c.Points)
	if c.typeAt(handle) != Handle {
		return 0, &PointError{i, ErrBrokenPair}
	}
	return handle, nil
}

// checkHandle reports a handle that follows no anchor.
func (c Contour) checkHandle(i int) error {
	if c.typeAt((i+len(c.Points)-1)%len(c.Points)) != Anchor {
		return &PointError{i, ErrBrokenPair}
	}
	return nil
}

// A chain is a contour's segments, and the knot at the start of each. One more
// knot ends it, which in a closed chain repeats the first.
type chain struct {
	segments []Segment
	knots    []knot
	closed   bool
	// allEuler says that every knot is G2 or a corner.
	allEuler bool
	// lastIndex is that of the point at the end of an open chain.
	lastIndex int
}

// indexOf returns the index of the contour's point at a knot. It may count on
// round a closed chain.
func (ch *chain) indexOf(knot int) int {
	if !ch.closed && knot == len(ch.segments) {
		return ch.lastIndex
	}
	return ch.segments[ch.wrapped(knot)].Index
}

// read checks a contour, and sets the chain to its straight segments. It
// returns the first knot's position, which no segment may be there to hold. If
// relaxed is not nil, an anchor with no direction is added to it, and is no error.
func (ch *chain) read(c Contour, relaxed *[]Relaxation) (start plane.Point, err error) {
	n := len(c.Points)
	segments, knots := slices.Grow(ch.segments[:0], n)[:n], slices.Grow(ch.knots[:0], n+1)[:n+1]
	count, joints := 0, uint(0) // joints has a bit for each joint that occurs
	for i := range c.Points {
		p := &c.Points[i]
		if !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate) {
			return start, &PointError{i, ErrNotFinite}
		}
		kind := p.Type
		if i == 0 || i == n-1 {
			kind = c.typeAt(i)
		}
		k := knotTypes[kind]
		if k == nil {
			if kind != Handle {
				return start, &PointError{i, ErrUnknownType}
			}
			if err := c.checkHandle(i); err != nil {
				return start, err
			}
			continue
		}
		knots[count] = *k
		joints |= 1 << (k.leave % 8)
		s := &segments[count]
		*s = Segment{}
		s.From, s.Index, s.Smooth = plane.Point{X: p.X, Y: p.Y}, i, !k.splits
		if kind == Anchor {
			s.Smooth, s.Anchor = true, true
			knots[count], err = c.anchorKnot(i, relaxed)
			if err != nil {
				return start, err
			}
		}
		if count > 0 {
			segments[count-1].To = s.From
		}
		count++
	}
	segments, knots = segments[:count], knots[:count+1]
	start, lastIndex := segments[0].From, segments[count-1].Index
	if c.Closed {
		segments[count-1].To, knots[count] = start, knots[0]
	} else {
		segments[0].Smooth = false
		segments, knots = segments[:count-1], knots[:count]
	}
	*ch = chain{segments, knots, c.Closed, joints&^(1<<newton.Free|1<<newton.G2) == 0, lastIndex}
	return start, nil
}

func (c Contour) anchorKnot(i int, relaxed *[]Relaxation) (knot, error) {
	handle, err := c.handleOf(i)
	if err != nil {
		return knot{}, err
	}
	k := *knotTypes[Anchor]
	dx, dy := c.Points[handle].X-c.Points[i].X, c.Points[handle].Y-c.Points[i].Y
	switch {
	case dx != 0 || dy != 0:
		k.direction = math.Atan2(dy, dx)
		return k, nil
	case relaxed == nil:
		return k, &PointError{handle, ErrShortHandle}
	case !c.Closed && (i == 0 || handle == len(c.Points)-1):
		*relaxed = append(*relaxed, Relaxation{i, KeepsPosition, ErrShortHandle})
		return cornerKnot, nil
	}
	*relaxed = append(*relaxed, Relaxation{i, KeepsCurvature, ErrShortHandle})
	return *knotTypes[G2], nil
}

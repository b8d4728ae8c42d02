package edge

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// SmoothAfter reports whether an editor should treat the node at the end of
// segment i as smooth. One between two lines never is.
func SmoothAfter(p bezier.Path, i int) bool {
	const roundingTurn = 1e-3 // radians: what the rounding of a file's digits leaves
	if !p.Closed && i == len(p.Segments)-1 {
		return false
	}
	from := p.Start
	if i > 0 {
		from = p.Segments[i-1].End
	}
	before, after := p.Segments[i], p.Segments[(i+1)%len(p.Segments)]
	if before.Kind == bezier.Line && after.Kind == bezier.Line {
		return false
	}
	return before.Smooth || Turn(OfSegment(from, before), OfSegment(before.End, after)) < roundingTurn
}

// Winding returns 1 for a closed path that runs anticlockwise with y up, −1 for
// one that runs clockwise, and 0 for one that is open or does neither.
func Winding(p bezier.Path) int {
	// The lobes of a figure of eight cancel, and then the sign of the area is
	// chance. Any stroke that can be seen has more area than this.
	const leastArea = 1e-3 // of the square of the size
	size, area := p.ControlBox().Size(), p.Area()
	switch {
	case !p.Closed || math.Abs(area) <= leastArea*size*size:
		return 0
	case area < 0:
		return -1
	}
	return 1
}

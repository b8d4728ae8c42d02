// Package newton solves runs of spirals for the continuity of their knots.
//
// It takes the same Newton steps as libspiro, since a wild contour has many
// solutions and the steps decide between them. Only the way in which each step
// is computed differs: see package kernel, and sweep.go.
package newton

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A Joint is the way in which a segment meets a knot.
type Joint uint8

// The joints. A knot inside a run is the same joint to both its segments.
const (
	// Free has κ′ = κ″ = 0, and no neighbour.
	Free Joint = iota
	// G4 shares θ, κ, κ′ and κ″. At the end of a run it is Free.
	G4
	// G2 shares θ and κ, and has κ″ = 0. At the end of a run it has a given
	// direction, and κ″ = 0.
	G2
	// Backward is free to the segment that leaves, and hands its θ and κ to
	// the one that arrives. At the end of a run they are a line's.
	Backward
	// Forward is free to the segment that arrives, and hands its θ and κ to
	// the one that leaves. At the start of a run they are a line's.
	Forward
)

// weights are those of [kernel.Block]. A knot's equations are the arriving
// segment's part less the leaving one's, hence the signs.
var weights = [8]struct{ startSlope, startBow, endSlope, endBow float64 }{
	Free:     {-1, -1, 1, 0},
	G4:       {-1, -1, 1, 0},
	G2:       {0, -1, 0, 1},
	Backward: {-1, -1, 0, 0},
	Forward:  {0, 0, 1, 0},
}

// A Run is a chain of curved segments that shares no unknown with any other.
type Run struct {
	// Before and After are the directions at its ends, for the joints that
	// take one.
	Before, After float64
	// First is the caller's name for its first segment.
	First int
	// Cyclic says that the last segment joins the first.
	Cyclic bool

	from, to int // lanes
	// finishing says that a short cyclic run is so near its solution that
	// libspiro's inexact steps, which converge only linearly, no longer matter.
	finishing bool
}

// Len returns the number of segments.
func (r *Run) Len() int { return r.to - r.from }

// A System is a batch of runs that share vector lanes. The zero value is
// empty, and it can be reused.
type System struct {
	// Kind may be Euler if every joint is G2 or Free, and the plan neither has a
	// guess or a cap nor is exact.
	Kind kernel.Kind

	runs   []Run
	joints [][2]Joint // of each lane's start and end
	blocks []kernel.Block
	states []blockState
	// gains has one entry for each block, and more for the copies of a cyclic run.
	gains      []kernel.Gains
	eulerGains []eulerGain

	// linear holds the latest linearised blocks, each in the slot of its number
	// modulo the length. A long run streams through it.
	linear *[linearSlots]kernel.Linear
	holder [linearSlots]int
	fresh  bool // every segment is still straight
	exact  bool // as in Plan
}

const linearSlots = 16

type blockState struct {
	kernel.Progress
	active kernel.Mask
}

// Reset empties the system.
func (s *System) Reset() {
	s.runs, s.joints, s.blocks = s.runs[:0], s.joints[:0], s.blocks[:0]
}

// Len returns the number of segments.
func (s *System) Len() int { return len(s.joints) }

// Open begins a run of n segments, whose joints and chords must then be set. It
// returns the lane of the first.
func (s *System) Open(r Run, n int) (first int) {
	r.from, r.to = len(s.joints), len(s.joints)+n
	s.runs = append(s.runs, r)
	blocks := (r.to + kernel.Width - 1) / kernel.Width
	s.joints, s.blocks = slices.Grow(s.joints, n)[:r.to], slices.Grow(s.blocks, blocks-len(s.blocks))[:blocks]
	return r.from
}

// SetJoints sets those at the ends of the segment in a lane.
func (s *System) SetJoints(lane int, start, end Joint) {
	s.joints[lane][0], s.joints[lane][1] = start, end // a literal would stall on its two stores
	b, i := &s.blocks[uint(lane)/kernel.Width], uint(lane)%kernel.Width
	b.StartSlope[i], b.StartBow[i] = weights[start%8].startSlope, weights[start%8].startBow
	b.EndSlope[i], b.EndBow[i] = weights[end%8].endSlope, weights[end%8].endBow
}

// SetChord sets that of the segment in a lane. It must not be zero, and should be
// within some fifty powers of ten of 1.
func (s *System) SetChord(lane int, dx, dy float64) {
	b, i := &s.blocks[uint(lane)/kernel.Width], uint(lane)%kernel.Width
	b.DX[i], b.DY[i] = dx, dy
}

// Shape writes the shape of a run's i-th segment to k.
func (s *System) Shape(r *Run, i int, k *spiral.Shape) {
	lane := uint(r.from + i)
	k[0], k[1], k[2], k[3] = s.blocks[lane/kernel.Width].Shape(int(lane))
	// An Euler spiral's or an arc's other parameters hold only rounding.
	if start, end := s.joints[lane][0], s.joints[lane][1]; start == G2 || end == G2 {
		if start == end {
			k[2], k[3] = 0, 0
		} else if start == Free || start == Backward || end == Free || end == Forward {
			k[1], k[2], k[3] = 0, 0, 0
		}
	}
}

// lanesOf returns a run's lanes in one block.
func (r *Run) lanesOf(block int) kernel.Mask {
	from, to := max(r.from-block*kernel.Width, 0), min(r.to-block*kernel.Width, kernel.Width)
	return kernel.Mask(uint(1)<<(to&15) - uint(1)<<(from&15))
}

// span returns the blocks that a run touches.
func (r *Run) span() (first, last int) {
	return int(uint(r.from) / kernel.Width), int(uint(r.to-1) / kernel.Width)
}

// linearised returns a block's part of this step's system.
func (s *System) linearised(block int) *kernel.Linear {
	slot := uint(block) % linearSlots
	out := &s.linear[slot]
	if s.holder[slot] != block {
		s.holder[slot] = block
		if state := &s.states[block]; s.fresh {
			s.Kind.Start(&s.blocks[block], out, state.active)
		} else {
			s.Kind.Linearise(&s.blocks[block], out, state.active, &state.Progress, s.exact)
		}
	}
	return out
}

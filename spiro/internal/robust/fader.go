package robust

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A fader solves a short run, or one window of a long one.
type fader struct {
	Run
	// Each of these has one entry for each knot.
	places []place
	rows   []baseRow
	pulls  []pull
	sides  []sides
	system blockSystem

	// Each of these has one entry for each segment.
	baseShapes, shapes []spiral.Shape
	strains            []float64

	// Each of these has one entry for each block of segments.
	blocks         []kernel.Block
	progress       []kernel.Progress
	moving, asleep []bool

	// awake lists the blocks that the base still works on, and swept their knots.
	awake, swept []int
	linear       kernel.Linear
}

// begin solves the base and refines it with no springs. It reports whether that
// gave a calm curve, and otherwise leaves the strains.
func (s *fader) begin(run Run) (calm bool) {
	s.Run = run
	s.allocate()
	s.solveBase()
	s.save(s.baseShapes)
	s.holdKnots(settledExcess)
	return s.refine(true)
}

// kept returns how smooth the i-th knot is.
func (s *fader) kept(i int) Kept {
	joint, pulled := s.Knots[i].Joint, s.pulls[i].spring > 0
	switch {
	case joint == newton.Free:
		return Everything
	case s.places[i].kinked:
		return Position
	case s.pulls[i].hold > 0, pulled && s.isEnd(i):
		return Tangent
	case pulled && joint != newton.G2:
		return Curvature
	}
	return Everything
}

func resize[T any](slice []T, n int) []T { return slices.Grow(slice[:0], n)[:n] }

func (s *fader) allocate() {
	knots, segments := len(s.Knots), len(s.Knots)
	if !s.Cyclic {
		segments--
	}
	s.places, s.rows, s.pulls = resize(s.places, knots), resize(s.rows, knots), resize(s.pulls, knots)
	s.sides, s.system.rows = resize(s.sides, knots), resize(s.system.rows, knots)
	s.baseShapes, s.shapes, s.strains = resize(s.baseShapes, segments), resize(s.shapes, segments), resize(s.strains, segments)
	blocks := (segments + kernel.Width - 1) / kernel.Width
	s.blocks, s.progress = resize(s.blocks, blocks), resize(s.progress, blocks)
	s.moving, s.asleep = resize(s.moving, blocks), resize(s.asleep, blocks)
	for j := range segments {
		// Every chord lies along the x axis, so that a direction is a lean. With
		// these weights an end's two rows are its κ′ and its κ″.
		b, i := &s.blocks[j/kernel.Width], j%kernel.Width
		b.DX[i], b.DY[i] = s.Knots[j].Chord, 0
		b.StartSlope[i], b.StartBow[i], b.EndSlope[i], b.EndBow[i] = 1, 1, 1, 0
	}
}

func (s *fader) isEnd(knot int) bool { return !s.Cyclic && (knot == 0 || knot == len(s.Knots)-1) }

// next returns the knot at which a segment ends.
func (s *fader) next(segment int) int {
	if segment+1 == len(s.Knots) {
		return 0
	}
	return segment + 1
}

// chordsAt returns the chords before and after a knot. An end's one chord stands for both.
func (s *fader) chordsAt(knot int) (before, after float64) {
	last := len(s.shapes) - 1
	switch {
	case knot > 0:
		return s.Knots[knot-1].Chord, s.Knots[min(knot, last)].Chord
	case s.Cyclic:
		return s.Knots[last].Chord, s.Knots[0].Chord
	}
	return s.Knots[0].Chord, s.Knots[0].Chord
}

// lanes returns a block's first segment, how many it holds, and their mask.
func (s *fader) lanes(block int) (first, count int, mask kernel.Mask) {
	first = block * kernel.Width
	count = min(kernel.Width, len(s.shapes)-first)
	return first, count, kernel.Mask(uint(1)<<count - 1)
}

// save copies the shapes out of the blocks.
func (s *fader) save(shapes []spiral.Shape) {
	for j := range shapes {
		k := &shapes[j]
		k[0], k[1], k[2], k[3] = s.blocks[j/kernel.Width].Shape(j)
	}
}

// load copies shapes into the blocks.
func (s *fader) load(shapes []spiral.Shape) {
	clear(s.progress)
	for j, k := range shapes {
		s.blocks[j/kernel.Width].SetShape(j, k[0], k[1], k[2], k[3])
		if k.Bend() < kernel.ModerateBend {
			s.progress[j/kernel.Width].Moderate |= 1 << (j % kernel.Width)
		}
	}
}

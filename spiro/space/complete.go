package space

import (
	"github.com/gospiro/gospiro/spiro/space/internal/completion"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// Complete returns a spiral that leaves one point in one direction and arrives
// at another in another. The directions may have any length.
//
// Ends that lie in one plane give the plane spiral of [github.com/gospiro/gospiro/spiro/euler.Fit]. Others leave
// one degree of freedom, which Complete spends on fairness: of the spirals that
// it finds, it returns the one that bends and twists least, by L∫(κ² + τ²) ds.
// So ends taken from up to a quarter turn of a helix give that helix.
//
// The spiral meets the end to within 1e-11 of its length, and the direction to
// within 1e-11. Tangents that both point back along the chord to within about
// 1e-7, but not in one plane, may give [ErrNoCompletion].
func Complete(from, leave, to, arrive Vec) (Spiral, error) {
	s, err := completion.Complete(geom.Vec(from), geom.Vec(leave), geom.Vec(to), geom.Vec(arrive))
	return publicSpiral(s), err
}

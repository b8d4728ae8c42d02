package placed

import "github.com/gospiro/gospiro/spiro/plane"

// ByLength returns the spiral as a curve by arc length, which shares its memory.
func (s *Spiral) ByLength() plane.Curve { return (*byLength)(s) }

// Chain returns spirals end to end as one curve, which shares their memory.
func Chain(start plane.Point, spirals []Spiral, closed bool) *plane.Chain {
	pieces := make([]plane.Curve, len(spirals))
	for i := range spirals {
		pieces[i] = spirals[i].ByLength()
	}
	return plane.NewChain(start, pieces, closed)
}

// byLength is a Spiral whose At takes an arc length.
type byLength Spiral

func (b *byLength) Length() float64 { return (*Spiral)(b).Length() }

func (b *byLength) At(length float64) plane.Sample {
	s, total := (*Spiral)(b), b.Length()
	if !(total > 0) {
		return plane.Sample{Point: plane.FromComplex(s.from)}
	}
	var t float64
	if length > 0 {
		t = min(length/total, 1)
	}
	position, velocity := s.At(t)
	return plane.Sample{Point: position, Angle: velocity.Angle(), Curvature: s.shape.Curvature(t-0.5) / total}
}

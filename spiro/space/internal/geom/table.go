package geom

import "slices"

// A Table holds samples of a spiral at equal steps, from which any other place
// is one short step away.
type Table struct {
	Spiral     *Spiral
	samples    []Sample
	influences []influence // at the samples, once differentiate has run
}

// Build takes each step with an accuracy, as [Spiral.step] does.
func (t *Table) Build(s *Spiral, accuracy float64) {
	n := s.parts()
	t.Spiral, t.samples = s, slices.Grow(t.samples[:0], n+1)[:n+1]
	// Walking from the origin keeps rounding in proportion to the spiral's size.
	t.samples[0] = s.First()
	t.samples[0].Point = Vec{}
	for i := range n {
		s.step(&t.samples[i+1], &t.samples[i], s.Length*(float64(i+1)/float64(n)), accuracy)
		t.samples[i+1].straighten()
	}
	for i := range t.samples {
		t.samples[i].Point = t.samples[i].Point.Add(s.Start)
	}
}

// straighten mends a frame that one step has left askew. So near a length of 1,
// a step of Newton's method does the work of a square root and three divisions.
func (at *Sample) straighten() {
	t := at.Tangent.Scale(1.5 - at.Tangent.Dot(at.Tangent)/2)
	n := at.Normal.Across(t)
	at.Tangent, at.Normal = t, n.Scale(1.5-n.Dot(n)/2)
}

// Samples returns the places in the table, between which the spiral turns little.
func (t *Table) Samples() []Sample { return t.samples }

// End returns the last sample.
func (t *Table) End() *Sample { return &t.samples[len(t.samples)-1] }

func (t *Table) nearestSample(length float64) int {
	last := len(t.samples) - 1
	return min(max(int(length/t.Spiral.Length*float64(last)+0.5), 0), last)
}

// At finds the sample at an arc length, to within a distance.
func (t *Table) At(dst *Sample, length, within float64) {
	accuracy := min(within*float64(len(t.samples))/t.Spiral.Length, 1e-4)
	t.Spiral.step(dst, &t.samples[t.nearestSample(length)], length, accuracy)
}

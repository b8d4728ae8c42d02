package geom

import (
	"fmt"
	"math"
)

// A Spiral is a 3D Euler spiral: its curvature κ and its torsion τ are both
// linear in arc length. With the binormal B = T × N, it solves Frenet's equations
//
//	T′ = κN    N′ = −κT + τB    B′ = −τN
//
// Curvature has a sign, which keeps N continuous through inflections.
type Spiral struct {
	Start Vec
	// Tangent and Normal are perpendicular unit vectors at Start.
	Tangent, Normal Vec
	Length          float64
	// Curvature and Torsion hold the values at the start and at the end.
	Curvature, Torsion [2]float64
}

// A Sample describes a curve at one place.
type Sample struct {
	Length             float64 // along the curve, from its start
	Point              Vec
	Tangent, Normal    Vec
	Curvature, Torsion float64
}

const (
	// MaxTurn bounds the work that one spiral can ask for, in radians.
	MaxTurn = 1e6
	// Exact is the accuracy at which a series is as good as float64 allows.
	Exact = 1e-17
)

// At returns the spiral at an arc length, which is clamped to its ends. A spiral
// that is not valid gives NaNs.
func (s Spiral) At(length float64) Sample {
	if s.Check() != nil || math.IsNaN(length) {
		nan := math.NaN()
		v := Vec{nan, nan, nan}
		return Sample{nan, v, v, v, nan, nan}
	}
	return s.Walk(s.First(), min(max(length, 0), s.Length))
}

// Check returns an error that wraps [ErrBadSpiral] if the spiral cannot be walked.
func (s *Spiral) Check() error {
	const slack = 1e-6 // lets a frame through that was printed and read back
	switch {
	case !s.Start.InRange():
		return fmt.Errorf("%w: %w", ErrBadSpiral, ErrNotFinite)
	case !(s.Length > 0) || math.IsInf(s.Length, 0):
		return fmt.Errorf("%w: its length is %g", ErrBadSpiral, s.Length)
	case !(math.Abs(s.Tangent.Norm()-1)+math.Abs(s.Normal.Norm()-1)+math.Abs(s.Tangent.Dot(s.Normal)) < slack):
		return fmt.Errorf("%w: its tangent and normal are not perpendicular unit vectors", ErrBadSpiral)
	case !(s.Turn() <= MaxTurn):
		return fmt.Errorf("%w: it turns by %.3g radians, and the limit is %g", ErrBadSpiral, s.Turn(), MaxTurn)
	}
	return nil
}

// Turn bounds the angle through which the frame turns.
func (s *Spiral) Turn() float64 {
	return Vec{X: s.MaxCurvature() * s.Length, Y: max(math.Abs(s.Torsion[0]), math.Abs(s.Torsion[1])) * s.Length}.Norm()
}

// MaxCurvature returns the greatest magnitude of the curvature.
func (s *Spiral) MaxCurvature() float64 {
	return max(math.Abs(s.Curvature[0]), math.Abs(s.Curvature[1]))
}

// First returns the sample at the start.
func (s *Spiral) First() Sample {
	return Sample{0, s.Start, s.Tangent, s.Normal, s.Curvature[0], s.Torsion[0]}
}

// Last returns the sample at the end.
func (s *Spiral) Last() Sample { return s.Walk(s.First(), s.Length) }

// Place gives the spiral the position and the frame of a sample.
func (s *Spiral) Place(at Sample) {
	s.Start, s.Tangent = at.Point, at.Tangent.Unit()
	s.Normal = at.Normal.Across(s.Tangent).Unit()
}

// Resize cuts the spiral short, or prolongs it.
func (s *Spiral) Resize(length float64) {
	s.Curvature[1], s.Torsion[1] = s.profile(length)
	s.Length = length
}

// profile returns the curvature and the torsion at an arc length.
func (s *Spiral) profile(length float64) (curvature, torsion float64) {
	u := length / s.Length
	return blend(s.Curvature, u), blend(s.Torsion, u)
}

// blend interpolates linearly. It is exact at both ends, and if they are equal.
func blend(ends [2]float64, u float64) float64 {
	if ends[0] == ends[1] {
		return ends[0]
	}
	return (1-u)*ends[0] + u*ends[1]
}

// Walk goes from one sample of the spiral to another arc length.
func (s *Spiral) Walk(from Sample, length float64) Sample {
	span := length - from.Length
	// Walking from the origin keeps rounding in proportion to the spiral's size.
	origin := from.Point
	from.Point = Vec{}
	for left := max(math.Ceil(s.Turn()*math.Abs(span)/s.Length), 1); left > 0; left-- {
		s.step(&from, &from, length-(length-from.Length)*(left-1)/left, Exact)
		// A frame that rounding has left askew gets worse by a factor at each step.
		from.Tangent = from.Tangent.Unit()
		from.Normal = from.Normal.Across(from.Tangent).Unit()
	}
	from.Point = from.Point.Add(origin)
	return from
}

// step is a walk of at most about a radian, by one Taylor series. Its error is
// about accuracy times the distance gone. The samples may be the same one.
func (s *Spiral) step(dst, from *Sample, length, accuracy float64) {
	h := length - from.Length
	curvature, torsion := s.profile(length)
	k, dk := from.Curvature*h, (curvature-from.Curvature)*h
	w, dw := from.Torsion*h, (torsion-from.Torsion)*h
	rate, growth := math.Abs(k)+math.Abs(w), math.Abs(dk)+math.Abs(dw)

	// Each term of the frame follows from the two before it, and so does its bound.
	t, n, b, bound := from.Tangent, from.Normal, from.Tangent.Cross(from.Normal), 1.0
	var t0, n0, b0 Vec
	var bound0 float64
	chord, tangent, normal := t, t, n
	for i, f := 2.0, 1.0; rate*bound+growth*(bound+bound0) > accuracy; i++ {
		t, n, b, t0, n0, b0 = n.Scale(f*k).AddScaled(f*dk, n0),
			b.Scale(f*w).AddScaled(f*dw, b0).AddScaled(-f*k, t).AddScaled(-f*dk, t0),
			n.Scale(-f*w).AddScaled(-f*dw, n0), t, n, b
		bound, bound0 = f*(rate*bound+growth*bound0), bound
		f = 1 / i
		chord, tangent, normal = chord.AddScaled(f, t), tangent.Add(t), normal.Add(n)
	}
	dst.Length, dst.Point, dst.Tangent, dst.Normal = length, from.Point.AddScaled(h, chord), tangent, normal
	dst.Curvature, dst.Torsion = curvature, torsion
}

// divide appends samples at the ends of n equal parts of the spiral: n+1 in all.
func (s *Spiral) divide(dst []Sample, n int) []Sample {
	at := s.First()
	dst = append(dst, at)
	at.Point = Vec{}
	for i := 1; i <= n; i++ {
		at = s.Walk(at, s.Length*(float64(i)/float64(n)))
		dst = append(dst, at)
		dst[len(dst)-1].Point = at.Point.Add(s.Start)
	}
	return dst
}

// parts returns a number of equal parts that each turn so little that they are
// nearly their chords, and have one nearest place to any point close by.
func (s *Spiral) parts() int {
	const partTurn = 0.4 // radians
	return 2 + int(s.Turn()/partTurn)
}

// Axes returns the tangent, the normal and the binormal.
func (at *Sample) Axes() Axes { return Axes{at.Tangent, at.Normal, at.Tangent.Cross(at.Normal)} }

// Towards returns how far to go along the curve to be nearest to p: a step of
// Newton's method, kept short where the curve bends away from its tangent.
func (at *Sample) Towards(p Vec) float64 {
	r := p.Sub(at.Point)
	// Near the centre of curvature the slope vanishes, and the step would have no bound.
	const leastSlope, longestTurn = 0.1, 0.5
	step := r.Dot(at.Tangent) / max(1-at.Curvature*r.Dot(at.Normal), leastSlope)
	if turn := math.Abs(step * at.Curvature); turn > longestTurn {
		step *= longestTurn / turn
	}
	return step
}

// Flip describes the same spiral with the opposite normal.
func (s *Spiral) Flip() {
	// Subtracting keeps a curvature of 0 from being written as -0.
	s.Normal, s.Curvature = s.Normal.Scale(-1), [2]float64{0 - s.Curvature[0], 0 - s.Curvature[1]}
}

// Enlarge scales the spiral about the origin.
func (s *Spiral) Enlarge(factor float64) {
	s.Start, s.Length = s.Start.Scale(factor), s.Length*factor
	for end := range 2 {
		s.Curvature[end] /= factor
		s.Torsion[end] /= factor
	}
}

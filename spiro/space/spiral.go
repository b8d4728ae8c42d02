package space

import (
	"fmt"
	"math"
)

// A Spiral is a 3D Euler spiral: its curvature κ and its torsion τ are both
// linear in arc length. With the binormal B = T × N, it solves
//
//	T′ = κN    N′ = −κT + τB    B′ = −τN
//
// so a right-handed helix has positive torsion. Curvature has a sign: the
// spiral bends towards N where it is positive and away where it is negative.
// That keeps N continuous through inflections and along straight stretches.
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
	// maxTurn bounds the work that one spiral can ask for, in radians.
	maxTurn = 1e6
	// exact is the accuracy at which a series is as good as float64 allows.
	exact = 1e-17
)

// At returns the spiral at an arc length, which is clamped to [0, s.Length].
//
// It sums the Taylor series of the Frenet equations until a proved bound on the
// terms is below rounding, in steps of at most a radian. Measured on up to 1,000
// radians, the point is within 1e-13 of the length, and the frame within 1e-12.
//
// A spiral that is not valid gives NaNs; [Curve.Samples] says what is wrong.
func (s Spiral) At(length float64) Sample {
	if s.check() != nil || math.IsNaN(length) {
		nan := math.NaN()
		v := Vec{nan, nan, nan}
		return Sample{nan, v, v, v, nan, nan}
	}
	return s.walk(s.first(), min(max(length, 0), s.Length))
}

func (s *Spiral) check() error {
	const slack = 1e-6 // lets a frame through that was printed and read back
	switch {
	case !s.Start.inRange():
		return fmt.Errorf("%w: %w", ErrBadSpiral, ErrNotFinite)
	case !(s.Length > 0) || math.IsInf(s.Length, 0):
		return fmt.Errorf("%w: its length is %g", ErrBadSpiral, s.Length)
	case !(math.Abs(s.Tangent.norm()-1)+math.Abs(s.Normal.norm()-1)+math.Abs(s.Tangent.dot(s.Normal)) < slack):
		return fmt.Errorf("%w: its tangent and normal are not perpendicular unit vectors", ErrBadSpiral)
	case !(s.turn() <= maxTurn):
		return fmt.Errorf("%w: it turns by %.3g radians, and the limit is %g", ErrBadSpiral, s.turn(), maxTurn)
	}
	return nil
}

// turn bounds the angle through which the frame turns.
func (s *Spiral) turn() float64 {
	return Vec{X: s.bend() * s.Length, Y: max(math.Abs(s.Torsion[0]), math.Abs(s.Torsion[1])) * s.Length}.norm()
}

// bend returns the greatest magnitude of the curvature.
func (s *Spiral) bend() float64 { return max(math.Abs(s.Curvature[0]), math.Abs(s.Curvature[1])) }

func (s *Spiral) first() Sample {
	return Sample{0, s.Start, s.Tangent, s.Normal, s.Curvature[0], s.Torsion[0]}
}

func (s *Spiral) last() Sample { return s.walk(s.first(), s.Length) }

// place gives the spiral the position and the frame of a sample.
func (s *Spiral) place(at Sample) {
	s.Start, s.Tangent = at.Point, at.Tangent.unit()
	s.Normal = at.Normal.across(s.Tangent).unit()
}

// resize cuts the spiral short, or prolongs it.
func (s *Spiral) resize(length float64) {
	s.Curvature[1], s.Torsion[1] = s.profile(length)
	s.Length = length
}

// profile returns the curvature and the torsion at an arc length.
func (s *Spiral) profile(length float64) (curvature, torsion float64) {
	u := length / s.Length
	return (1-u)*s.Curvature[0] + u*s.Curvature[1], (1-u)*s.Torsion[0] + u*s.Torsion[1]
}

// walk goes from one sample of the spiral to another arc length.
func (s *Spiral) walk(from Sample, length float64) Sample {
	span := length - from.Length
	// Walking from the origin keeps rounding in proportion to the spiral's size.
	origin := from.Point
	from.Point = Vec{}
	for left := max(math.Ceil(s.turn()*math.Abs(span)/s.Length), 1); left > 0; left-- {
		s.step(&from, &from, length-(length-from.Length)*(left-1)/left, exact)
		// A frame that rounding has left askew gets worse by a factor at each step.
		from.Tangent = from.Tangent.unit()
		from.Normal = from.Normal.across(from.Tangent).unit()
	}
	from.Point = from.Point.add(origin)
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
	t, n, b, bound := from.Tangent, from.Normal, from.Tangent.cross(from.Normal), 1.0
	var t0, n0, b0 Vec
	var bound0 float64
	chord, tangent, normal := t, t, n
	for i, f := 2.0, 1.0; rate*bound+growth*(bound+bound0) > accuracy; i++ {
		t, n, b, t0, n0, b0 = n.scale(f*k).plus(f*dk, n0),
			b.scale(f*w).plus(f*dw, b0).plus(-f*k, t).plus(-f*dk, t0),
			n.scale(-f*w).plus(-f*dw, n0), t, n, b
		bound, bound0 = f*(rate*bound+growth*bound0), bound
		f = 1 / i
		chord, tangent, normal = chord.plus(f, t), tangent.add(t), normal.add(n)
	}
	dst.Length, dst.Point, dst.Tangent, dst.Normal = length, from.Point.plus(h, chord), tangent, normal
	dst.Curvature, dst.Torsion = curvature, torsion
}

// divide appends samples at the ends of n equal parts of the spiral: n+1 in all.
func (s *Spiral) divide(dst []Sample, n int) []Sample {
	at := s.first()
	dst = append(dst, at)
	at.Point = Vec{}
	for i := 1; i <= n; i++ {
		at = s.walk(at, s.Length*(float64(i)/float64(n)))
		dst = append(dst, at)
		dst[len(dst)-1].Point = at.Point.add(s.Start)
	}
	return dst
}

// pieces returns a number of equal parts that each turn so little that they are
// nearly their chords, and have one nearest place to any point close by.
func (s *Spiral) pieces() int {
	const pieceTurn = 0.4
	return 2 + int(s.turn()/pieceTurn)
}

// towards returns how far to go along the curve to be nearest to p: a step of
// Newton's method, kept short where the curve bends away from its tangent.
func (at *Sample) towards(p Vec) float64 {
	r := p.sub(at.Point)
	step := r.dot(at.Tangent) / max(1-at.Curvature*r.dot(at.Normal), 0.1)
	if turn := math.Abs(step * at.Curvature); turn > 0.5 {
		step *= 0.5 / turn
	}
	return step
}

// flip describes the same spiral with the opposite normal.
func (s *Spiral) flip() {
	s.Normal, s.Curvature = s.Normal.scale(-1), [2]float64{-s.Curvature[0], -s.Curvature[1]}
}

// enlarge scales the spiral about the origin.
func (s *Spiral) enlarge(factor float64) {
	s.Start, s.Length = s.Start.scale(factor), s.Length*factor
	for end := range 2 {
		s.Curvature[end] /= factor
		s.Torsion[end] /= factor
	}
}

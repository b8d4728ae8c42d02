package space

import "github.com/gospiro/gospiro/spiro/space/internal/geom"

// A Vec is a point or a direction in space. Points in the plane leave Z at 0.
type Vec struct{ X, Y, Z float64 }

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

// At returns the spiral at an arc length, which is clamped to [0, s.Length].
//
// It sums the Taylor series of the Frenet equations until a proved bound on the
// terms is below rounding, in steps of at most a radian. Measured on up to 1,000
// radians, the point is within 1e-13 of the length, and the frame within 1e-12.
//
// A spiral that is not valid gives NaNs; [Curve.Samples] says what is wrong.
func (s Spiral) At(length float64) Sample { return publicSample(s.internal().At(length)) }

// The fitters work on twins of these types in package geom, whose many methods
// are no part of the API.

func (s Spiral) internal() geom.Spiral {
	return geom.Spiral{
		Start: geom.Vec(s.Start), Tangent: geom.Vec(s.Tangent), Normal: geom.Vec(s.Normal),
		Length: s.Length, Curvature: s.Curvature, Torsion: s.Torsion,
	}
}

func publicSpiral(s geom.Spiral) Spiral {
	return Spiral{Vec(s.Start), Vec(s.Tangent), Vec(s.Normal), s.Length, s.Curvature, s.Torsion}
}

func publicSample(s geom.Sample) Sample {
	return Sample{s.Length, Vec(s.Point), Vec(s.Tangent), Vec(s.Normal), s.Curvature, s.Torsion}
}

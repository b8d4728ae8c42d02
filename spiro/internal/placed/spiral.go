// Package placed puts the shapes of package spiral between two points, where
// they can be measured and drawn.
package placed

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

const (
	// exact is an accuracy at the level of rounding.
	exact = 1e-15
	// stageBend is the most that a spiral bends between two milestones, in radians.
	// It is over a full turn, so that no spiral of a usual drawing needs any.
	stageBend = 8
	// MaxBend is the most that a spiral may bend, in radians, to be drawn or measured
	// exactly. It is ten thousand turns, and bounds the work.
	MaxBend = 1 << 16
)

// A Spiral is a shape that is moved, turned and scaled to join two points. Its
// parameter t is the share of its arc length, from 0 to 1.
type Spiral struct {
	shape    spiral.Shape
	from, to complex128
	// frame maps the shape's own vectors to the plane. Its size is the arc length.
	frame complex128
	// accuracy is that of positions, as a share of the arc length.
	accuracy float64
	// milestones are positions at equal steps, so that a point of a spiral with
	// many turns costs no more than one of a tame spiral, which has none.
	milestones []complex128
}

// New places a shape between two points. Equal points give a spiral of no length.
func New(shape spiral.Shape, from, to plane.Point) Spiral {
	s := Spiral{shape: shape, from: from.Complex(), to: to.Complex(), accuracy: exact}
	s.frame = s.to - s.from
	if shape == (spiral.Shape{}) {
		return s
	}
	bend := shape.Bend()
	if !(bend > stageBend) {
		s.frame /= shape.Chord(exact)
		return s
	}
	stages := math.Ceil(min(bend, MaxBend) / stageBend)
	s.milestones = make([]complex128, int(stages)+1)
	for i := range int(stages) {
		part := shape.Part(float64(i)/stages-0.5, float64(i+1)/stages-0.5)
		if bend > MaxBend {
			part = spiral.Shape{} // a line, since the integral would take too long
		}
		heading := cmplx.Rect(1/stages, shape.Angle((float64(i)+0.5)/stages-0.5))
		s.milestones[i+1] = s.milestones[i] + heading*part.Chord(exact)
	}
	s.frame /= s.milestones[int(stages)]
	for i, m := range s.milestones {
		s.milestones[i] = s.from + s.frame*m
	}
	s.milestones[int(stages)] = s.to
	return s
}

// Length returns the arc length.
func (s *Spiral) Length() float64 { return plane.FromComplex(s.frame).Length() }

// Angle returns the direction at t, which is continuous and not wrapped.
func (s *Spiral) Angle(t float64) float64 { return cmplx.Phase(s.frame) + s.shape.Angle(t-0.5) }

// At returns the position at t and its derivative. The ends are exact.
func (s *Spiral) At(t float64) (position, velocity plane.Point) {
	sin, cos := math.Sincos(s.shape.Angle(t - 0.5))
	return plane.FromComplex(s.position(t)), plane.FromComplex(s.frame * complex(cos, sin))
}

// position integrates from the nearest end or milestone.
func (s *Spiral) position(t float64) complex128 {
	t0, p0 := 0.0, s.from
	if s.milestones != nil {
		stages := float64(len(s.milestones) - 1)
		i := math.Round(t * stages)
		t0, p0 = i/stages, s.milestones[int(i)]
	} else if t > 0.5 {
		t0, p0 = 1, s.to
	}
	// Past MaxBend the milestones are rough, and integrating would only be slow.
	if t == t0 || s.shape.Bend() > MaxBend {
		return p0
	}
	return p0 + s.frame*s.shape.Displacement(t0-0.5, t-0.5, s.accuracy)
}

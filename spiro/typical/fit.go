package typical

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Faults of the input. They come wrapped, with details.
var (
	ErrNotFinite  = plane.ErrNotFinite
	ErrCoincident = hermite.ErrCoincident
	ErrOption     = errors.New("an option is out of range")
)

// The reasons for which there is no curve. They come wrapped, with details.
var (
	ErrParallel  = errors.New("the tangents are parallel")
	ErrSymmetric = errors.New("the tangents are symmetric, as on a circular arc, so the curvature cannot be monotone")
	ErrDegree    = errors.New("the curvature is monotone only above the degree limit")
	ErrTurn      = errors.New("no curve that bends one way through this angle reaches the end")
)

var errAlongChord = fmt.Errorf("%w and lie along the chord, but a typical curve must bend", ErrParallel)

// A Pose is a point and a direction of travel.
type Pose = plane.Pose

// Options choose among the curves that join two poses. The zero value asks for
// the one of lowest degree, with no extra turn.
type Options struct {
	// MinDegree and MaxDegree limit the degree, from 2 to 1000. Zero means 2 for
	// the one, and for the other 100 or MinDegree, whichever is more.
	MinDegree, MaxDegree int
	// Turns adds whole turns to the angle that the curve turns through. At -2,
	// a loop winds the other way.
	Turns int
	// Swap exchanges the poses and keeps their directions. That gives another
	// curve with the same tangents, which runs from the second to the first.
	Swap bool
	// PreferTurn, unless zero, is an angle to turn through. If a curve does so to
	// within half a turn, Fit returns it. If none does, the other options decide.
	PreferTurn float64
}

const (
	defaultMaxDegree = 100
	// degreeLimit bounds the search, whose work grows with its square.
	degreeLimit = 1000
)

// Fit returns the typical curve of lowest degree that leaves one pose and
// arrives at the other.
//
// If the tangents point to opposite sides of the chord, the curve is a C. If they
// point to the same side, it loops: it starts by turning away from the chord, or
// towards it if that finds no curve.
func Fit(from, to Pose, o Options) (Curve, error) {
	p, err := newProblem(from, to, o)
	if err != nil {
		return Curve{}, err
	}
	turns := p.turns
	if p.alongChord() && o.Turns == 0 {
		turns = nil
	}
	if o.PreferTurn != 0 {
		whole := math.Round((o.PreferTurn - p.turns[0]) / (2 * math.Pi))
		turns = append([]float64{p.turns[0] + 2*math.Pi*whole}, turns...)
	}
	for _, turn := range turns {
		if c, ok := p.lowest(turn, p.MinDegree, p.MaxDegree); ok {
			return c, nil
		}
	}
	return Curve{}, p.explain()
}

// AngleSignChange reports whether the tangent crosses the chord's line an odd
// number of times, on the way that [Fit] tries first, PreferTurn apart. If so, the
// polynomial that Fit solves has a positive root at every degree that is high
// enough. The test is quick, but it does not settle whether there is a curve:
// symmetric poses pass it and have none, and most loops fail it and have one.
func AngleSignChange(from, to Pose, o Options) (bool, error) {
	p, err := newProblem(from, to, o)
	if err != nil {
		return false, err
	}
	low, high := min(p.leave, p.leave+p.turns[0]), max(p.leave, p.leave+p.turns[0])
	crossings := math.Ceil((high-hermite.Noise)/math.Pi) - math.Floor((low+hermite.Noise)/math.Pi) - 1
	return math.Mod(crossings, 2) == 1, nil
}

// A problem is a pair of poses, with angles measured from their chord.
type problem struct {
	Options
	from, to      Pose
	leave, arrive float64
	turns         []float64 // the angles to turn through, in order of preference
}

func newProblem(from, to Pose, o Options) (problem, error) {
	o.MinDegree = cmp.Or(o.MinDegree, 2)
	o.MaxDegree = cmp.Or(o.MaxDegree, max(o.MinDegree, defaultMaxDegree))
	if o.MinDegree < 2 || o.MaxDegree < o.MinDegree || o.MaxDegree > degreeLimit {
		return problem{}, fmt.Errorf("%w: degrees %d to %d are not a range within 2 to %d", ErrOption, o.MinDegree, o.MaxDegree, degreeLimit)
	}
	// Each edge turns by under a quarter turn, which limits the turns of the whole.
	if most := degreeLimit / 4; o.Turns < -most || o.Turns > most {
		return problem{}, fmt.Errorf("%w: %d turns are more than %d", ErrOption, o.Turns, most)
	}
	if math.IsNaN(o.PreferTurn) {
		return problem{}, fmt.Errorf("%w: the preferred turn is NaN", ErrOption)
	}
	if o.Swap {
		from, to = to, from
	}
	p := problem{Options: o, from: from, to: to}
	var err error
	_, p.leave, p.arrive, err = hermite.Relative(from, to)
	if err != nil {
		return problem{}, err
	}
	p.leave, p.arrive = denoise(p.leave), denoise(p.arrive)
	// A tangent that points straight back takes the side that gives a C, and not a loop.
	if math.Abs(p.leave) == math.Pi {
		p.leave = math.Copysign(math.Pi, -p.arrive)
	} else if math.Abs(p.arrive) == math.Pi {
		p.arrive = math.Copysign(math.Pi, -p.leave)
	}
	p.turns = []float64{p.arrive - p.leave}
	if p.leave*p.arrive >= 0 {
		loop := math.Copysign(2*math.Pi, cmp.Or(p.leave, p.arrive))
		p.turns = []float64{p.turns[0] + loop, p.turns[0] - loop}
	}
	for i, turn := range p.turns {
		p.turns[i] += math.Copysign(2*math.Pi, turn) * float64(o.Turns)
	}
	return p, nil
}

// denoise makes a tangent that lies along the chord do so exactly. Rounding would
// otherwise allow a curve that does all its bending within a point.
func denoise(angle float64) float64 {
	if along := math.Pi * math.Round(angle/math.Pi); math.Abs(angle-along) <= hermite.Noise {
		return along
	}
	return angle
}

func (p problem) alongChord() bool { return sine(p.leave) == 0 && sine(p.arrive) == 0 }

// lowest returns the curve of the lowest degree in a range, if there is one.
func (p problem) lowest(turn float64, minDegree, maxDegree int) (Curve, bool) {
	for degree := minDegree; degree <= maxDegree; degree++ {
		if c, ok := p.solve(turn, degree); ok {
			return c, true
		}
	}
	return Curve{}, false
}

// solve returns the curve of one degree, if there is one.
func (p problem) solve(turn float64, degree int) (Curve, bool) {
	rotation := turn / float64(degree-1)
	if math.Abs(rotation) >= math.Pi/2 {
		return Curve{}, false
	}
	c := Curve{
		From: p.from.Point(), To: p.to.Point(),
		Degree: degree, Rotation: rotation,
	}
	// A curve that straightens is one that tightens, taken from its other end.
	scale, edge, tightens := polygon{p.leave, rotation, degree}.close()
	back, lastEdge, straightens := polygon{p.arrive, -rotation, degree}.close()
	switch {
	case tightens && scale >= back:
		c.Scale = scale
	case straightens:
		c.Scale, edge = 1/back, lastEdge*math.Pow(back, float64(degree-1))
	default:
		return Curve{}, false
	}
	c.Edge = plane.FromComplex((c.To.Complex() - c.From.Complex()) * cmplx.Rect(edge, p.leave))
	// A curl can be too tight for floating point, and then an end's curvature is lost.
	representable := func(x float64) bool { return x != 0 && math.Abs(x) <= math.MaxFloat64 }
	return c, representable(c.Curvature(0)) && representable(c.Curvature(1))
}

// explain says why there is no curve in the range of degrees.
func (p problem) explain() error {
	if p.alongChord() && p.Turns == 0 {
		return errAlongChord
	}
	for _, turn := range p.turns {
		// The highest degree is tried first, which spares a long search that fails.
		if _, ok := p.solve(turn, degreeLimit); ok {
			c, _ := p.lowest(turn, p.MaxDegree+1, degreeLimit)
			return fmt.Errorf("%w: it is %d, and the curve needs %d", ErrDegree, p.MaxDegree, c.Degree)
		}
	}
	// Angles that differ by this share are put down to the rounding of the input.
	const symmetric = 1e-9
	switch {
	case p.alongChord():
		return errAlongChord
	case math.Abs(p.leave-p.arrive) <= hermite.Noise && math.Abs(p.leave) >= math.Pi/2-hermite.Noise:
		return fmt.Errorf("%w and do not point forwards, so no loop reaches the end", ErrParallel)
	case p.Turns == 0 && math.Abs(p.leave+p.arrive) <= symmetric*math.Abs(p.leave):
		return ErrSymmetric
	case p.Turns == 0 && p.leave*p.arrive < 0:
		return fmt.Errorf("%w: the tangents are so nearly symmetric that the curve needs more than %d", ErrDegree, degreeLimit)
	}
	return fmt.Errorf("%w: %.6g°, at any degree up to %d", ErrTurn, p.turns[0]*180/math.Pi, degreeLimit)
}

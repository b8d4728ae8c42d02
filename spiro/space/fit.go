package space

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/grow"
	"github.com/gospiro/gospiro/spiro/space/internal/paper"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// Options control [Fit]. The zero value is the paper's method on an open curve.
type Options struct {
	// Tolerance is the greatest distance allowed from a point to the curve. It
	// must be at least 1e-12 of the largest coordinate. Zero asks for the
	// paper's method, which bounds no distance.
	Tolerance float64
	// Stray, unless it is zero, is the greatest distance allowed from the curve to
	// the polyline through the points. It needs a Tolerance.
	Stray float64
	// Epsilon is the paper's ε, the price of one more spiral: the larger, the
	// fewer. Zero means 0.1. It cannot be combined with a Tolerance.
	Epsilon float64
	// CornerAngle is the least jump of direction that is a corner, in radians.
	// Zero means π/4, and π or more allows none.
	CornerAngle float64
	// Closed joins the last point to the first, which it may repeat. A closed
	// curve starts at one of its corners, or else at a joint near the first point.
	Closed bool
	// Progress, if not nil, is called as the fit advances, on the caller's
	// goroutine. Done rises from call to call, and ends at total.
	Progress func(done, total int)
}

func (o Options) check() error {
	for _, option := range []struct {
		name  string
		value float64
	}{{"tolerance", o.Tolerance}, {"stray", o.Stray}, {"epsilon", o.Epsilon}, {"corner angle", o.CornerAngle}} {
		if !(option.value >= 0) || math.IsInf(option.value, 0) {
			return fmt.Errorf("%w: the %s is %g, and must be finite and not negative", ErrOption, option.name, option.value)
		}
	}
	if o.Tolerance > 0 && o.Epsilon > 0 {
		return fmt.Errorf("%w: give a tolerance or an epsilon, not both", ErrOption)
	}
	if o.Stray > 0 && o.Tolerance == 0 {
		return fmt.Errorf("%w: a stray needs a tolerance, since the paper's method bounds no distance", ErrOption)
	}
	return nil
}

// A Result is a fitted curve, and how near it is to the points.
type Result struct {
	Curve
	// Error is the greatest distance from a point to the nearest place on the
	// curve, and RMS is the root mean square of those distances. Both are
	// measured on the finished curve.
	Error, RMS float64
	// Stray is the greatest distance from a place on the curve to the polyline
	// through the points, to a thousandth of itself. It shows what the curve does
	// between the points, where Error does not look.
	Stray float64
}

// Fit returns a chain of few spirals that follows the points in order. Between
// corners its tangent, normal, curvature and torsion are continuous, except at
// the two ends of the spiral that closes a curve in the paper's method. A closed
// curve may come back with the signs of its normal and its curvature reversed,
// which is the same bend.
//
// With a tolerance, every point is within it, whatever the points are. Where no
// smooth curve is found the fit takes a corner, and rounds it if it turns by less
// than the corner angle. Points on a line or a circle give a spiral that is exactly
// that. Points in one plane give a curve in that plane with no torsion, as do
// points within half the tolerance of their best plane. Repeated points do no harm.
//
// If ctx ends first, Fit returns its error.
func Fit(ctx context.Context, points []Vec, o Options) (Result, error) {
	if err := o.check(); err != nil {
		return Result{}, err
	}
	given := convert(points, func(p Vec) geom.Vec { return geom.Vec(p) })
	s, err := stroke.New(given, o.Closed, o.Tolerance, o.Stray)
	if err != nil {
		return Result{}, err
	}
	s.FindCorners(cmp.Or(o.CornerAngle, math.Pi/4))

	j := &stroke.Job{Ctx: ctx, Report: o.Progress, Total: len(points)}
	var c geom.Curve
	if o.Tolerance > 0 {
		c, err = grow.Fit(j, s)
	} else {
		c, err = paper.Fit(j, s, cmp.Or(o.Epsilon, paper.DefaultEpsilon))
	}
	if err != nil {
		return Result{}, err
	}
	for i := range c.Spirals {
		s.Restore(&c.Spirals[i])
	}
	r, err := measure(ctx, c, given)
	if err != nil {
		return Result{}, err
	}
	j.Finish()
	return r, nil
}

// measure returns a finished curve with its distances from the points.
func measure(ctx context.Context, c geom.Curve, points []geom.Vec) (Result, error) {
	if err := c.Check(); err != nil {
		return Result{}, err
	}
	r := Result{Curve: Curve{convert(c.Spirals, publicSpiral), c.Corners, c.Closed}}
	l := geom.NewLocator(c)
	squares := 0.0
	for _, p := range points {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		d := l.Distance(p)
		r.Error, squares = max(r.Error, d), squares+d*d
	}
	r.RMS = math.Sqrt(squares / float64(len(points)))
	if c.Closed {
		points = append(points, points[0])
	}
	edges := geom.NewPolyline(points)
	for i := range c.Spirals {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		r.Stray = edges.Stray(&c.Spirals[i], r.Stray)
	}
	return r, nil
}

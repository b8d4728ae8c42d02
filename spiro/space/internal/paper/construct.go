package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/completion"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// A run is the part of the paper's fit between two corners.
type run struct {
	spirals []geom.Spiral
	samples []geom.Sample // estimated from the input
	knots   []int         // the samples at which the spirals start, and the last
	// seam is where both ends belong, if the run is the whole of a closed curve.
	// The spiral that closes it then need not swerve.
	seam *geom.Sample
}

// Fit is steps 2 to 5 of the paper. The stroke's corners must have been found.
func Fit(j *stroke.Job, s *stroke.Stroke, epsilon float64) (geom.Curve, error) {
	ends := slices.Concat([]int{0}, s.Corners, []int{len(s.Points) - 1})
	runs := make([]run, len(ends)-1)
	for i := range runs {
		v, err := newSurvey(j, s, s.Points[ends[i]:ends[i+1]+1])
		if err != nil {
			return geom.Curve{}, err
		}
		both := v.series()
		knots, err := chooseKnots(j, both, v.price(both, epsilon))
		if err != nil {
			return geom.Curve{}, err
		}
		// A doubtful torsion earns no knot, but its roll of the frame must be kept.
		both[1].weight = both[0].weight
		runs[i] = integrate(v.samples, knots, both[0].connect(knots), both[1].connect(knots))
		if s.Closed && !s.SeamCorner && len(runs) == 1 {
			runs[i].seam = estimateSeam(s, v.reach)
		}
		if err := runs[i].steer(j, s); err != nil {
			return geom.Curve{}, err
		}
		if err := j.Advance(ends[i+1]); err != nil {
			return geom.Curve{}, err
		}
	}
	align(s, runs)

	c := geom.Curve{Closed: s.Closed}
	for i, r := range runs {
		if i > 0 || s.SeamCorner {
			c.Corners = append(c.Corners, len(c.Spirals))
		}
		c.Spirals = append(c.Spirals, r.spirals...)
	}
	if s.Closed {
		return c, closeByCompletion(s, &c)
	}
	return c, nil
}

// integrate is step 4: it builds each spiral from the end of the one before.
func integrate(samples []geom.Sample, knots []int, curvature, torsion []float64) run {
	// Where a local cubic stalls, its estimates have no bound. Points cannot show
	// more than half a turn from one to the next.
	for k := range len(knots) - 1 {
		limit := math.Pi * float64(knots[k+1]-knots[k]) / (samples[knots[k+1]].Length - samples[knots[k]].Length)
		for _, value := range [4]*float64{&curvature[k], &curvature[k+1], &torsion[k], &torsion[k+1]} {
			*value = min(max(*value, -limit), limit)
		}
	}
	r := run{samples: samples, knots: knots}
	at := samples[0]
	for k := range len(knots) - 1 {
		s := geom.Spiral{
			Length:    samples[knots[k+1]].Length - samples[knots[k]].Length,
			Curvature: [2]float64(curvature[k:]),
			Torsion:   [2]float64(torsion[k:]),
		}
		s.Place(at)
		r.spirals, at = append(r.spirals, s), s.Last()
	}
	return r
}

// closeByCompletion replaces the end of the curve by one spiral to its start.
// That takes several times the gap, so that it need not bend hard.
func closeByCompletion(s *stroke.Stroke, c *geom.Curve) error {
	first, end := c.Spirals[0], c.Spirals[len(c.Spirals)-1].Last()
	arrive := first.Tangent
	if s.SeamCorner {
		arrive = end.Tangent
	}
	lastRun := 0
	if len(c.Corners) > 0 {
		lastRun = c.Corners[len(c.Corners)-1]
	}
	length := geom.Curve{Spirals: c.Spirals[lastRun:]}.Length()
	const gaps, leastShare, mostShare = 5, 1.0 / 25, 1.0 / 3 // empirical
	cut := min(max(gaps*end.Point.Distance(first.Start), leastShare*length), mostShare*length)
	for cut >= c.Spirals[len(c.Spirals)-1].Length {
		cut -= c.Spirals[len(c.Spirals)-1].Length
		c.Spirals = c.Spirals[:len(c.Spirals)-1]
	}
	last := &c.Spirals[len(c.Spirals)-1]
	last.Resize(last.Length - cut)
	end = last.Last()
	closing, err := completion.Complete(end.Point, end.Tangent, first.Start, arrive)
	if err != nil {
		return fmt.Errorf("closing the curve: %w", err)
	}
	if closing.Normal.Dot(end.Normal) < 0 {
		closing.Flip()
	}
	c.Spirals = append(c.Spirals, closing)
	return nil
}

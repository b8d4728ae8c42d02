// Package verify checks the fits of package space in tests, with an integrator
// and a measure of distance that share nothing with the fitters.
package verify

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
)

// Fitted is a result whose spirals have the methods of package geom.
type Fitted struct {
	space.Result
	Spirals []geom.Spiral
}

func newFitted(r space.Result) Fitted {
	f := Fitted{Result: r}
	for _, s := range r.Spirals {
		f.Spirals = append(f.Spirals, Internal(s))
	}
	return f
}

// Internal converts a spiral of the API.
func Internal(s space.Spiral) geom.Spiral {
	return geom.Spiral{
		Start: geom.Vec(s.Start), Tangent: geom.Vec(s.Tangent), Normal: geom.Vec(s.Normal),
		Length: s.Length, Curvature: s.Curvature, Torsion: s.Torsion,
	}
}

// Public converts points for the API.
func Public(points []geom.Vec) []space.Vec {
	public := make([]space.Vec, len(points))
	for i, p := range points {
		public[i] = space.Vec(p)
	}
	return public
}

// Fit calls [space.Fit], and checks all that it promises on a polyline made by RungeKutta.
func Fit(t *testing.T, points []geom.Vec, o space.Options) Fitted {
	t.Helper()
	public := Public(points)
	result, err := space.Fit(t.Context(), public, o)
	require.NoError(t, err)
	r := newFitted(result)
	require.True(t, slices.Equal(Public(points), public), "the points were changed")
	require.Equal(t, o.Closed, r.Closed)

	length := r.Length()
	sag := max(1e-3*r.Error, 1e-9*length)
	var line []geom.Vec
	for i, s := range r.Spirals {
		path := RungeKutta(s, 20+int(max(100*s.Turn(), s.Length*math.Sqrt(s.MaxCurvature()/8/sag))))
		for _, f := range path {
			line = append(line, f[0])
		}
		next := (i + 1) % len(r.Spirals)
		if next == 0 && !r.Closed {
			break
		}
		end, after := path[len(path)-1], r.Spirals[next]
		require.Less(t, end[0].Distance(after.Start), 1e-8*length+1e-14*after.Start.Norm(), "gap after spiral %d", i)
		if slices.Contains(r.Corners, next) {
			continue
		}
		require.Less(t, end[1].Distance(after.Tangent), 1e-7, "kink after spiral %d", i)
		if completed := o.Tolerance == 0 && r.Closed && i >= len(r.Spirals)-2; completed {
			continue
		}
		if next == 0 && end[2].Dot(after.Normal) < 0 {
			after.Flip()
		}
		require.Less(t, end[2].Distance(after.Normal), 1e-7, "normal after spiral %d", i)
		require.InDelta(t, s.Curvature[1], after.Curvature[0], 1e-7/s.Length, "curvature after spiral %d", i)
		require.InDelta(t, s.Torsion[1], after.Torsion[0], 1e-7/s.Length, "torsion after spiral %d", i)
	}

	along := RunningLength(line)
	var worst, squares float64
	for _, p := range points {
		d := distanceToPolyline(p, line, along)
		worst, squares = max(worst, d), squares+d*d
	}
	slack := 1.1*sag + 1e-14*points[0].Norm()
	require.InDelta(t, worst, r.Error, slack, "the reported error")
	require.InDelta(t, math.Sqrt(squares/float64(len(points))), r.RMS, slack, "the reported RMS")
	if o.Tolerance > 0 {
		require.LessOrEqual(t, r.Error, o.Tolerance)
	}
	checkStray(t, r.Stray, points, o, line)
	if o.CornerAngle >= math.Pi {
		require.Empty(t, r.Corners)
	}
	return r
}

// Invariant fits the points rotated, moved and scaled, and expects the same spirals.
func Invariant(t *testing.T, points []geom.Vec, o space.Options) {
	t.Helper()
	want, r := Fit(t, points, o), shapes.Seeded(1)
	for _, scale := range []float64{1e-3, 750} {
		turn, shift := shapes.Gaussian(r), shapes.Gaussian(r).Scale(100*scale)
		moved := make([]geom.Vec, len(points))
		for i, p := range points {
			moved[i] = shift.AddScaled(scale, p.Rotate(turn))
		}
		scaled := o
		scaled.Tolerance *= scale
		got := Fit(t, moved, scaled)
		require.Len(t, got.Spirals, len(want.Spirals))
		require.Equal(t, want.Corners, got.Corners)
		for i, s := range got.Spirals {
			require.InEpsilon(t, want.Spirals[i].Length, s.Length/scale, 1e-4)
		}
	}
}

// checkStray compares a reported stray with that of some of a curve's vertices.
func checkStray(t *testing.T, stray float64, points []geom.Vec, o space.Options, line []geom.Vec) {
	t.Helper()
	if o.Closed {
		points = append(slices.Clip(points), points[0])
	}
	along, stride := RunningLength(points), 1+len(line)/500
	worst, spacing := 0.0, 0.0
	for i := range line {
		if i%stride == 0 {
			worst = max(worst, distanceToPolyline(line[i], points, along))
		}
		spacing = max(spacing, line[i].Distance(line[max(i-1, 0)]))
	}
	slack := 1e-7*along[len(along)-1] + 1e-13*points[0].Norm()
	require.GreaterOrEqual(t, stray*(1+geom.StrayAccuracy)+slack, worst, "the reported stray")
	require.LessOrEqual(t, stray, worst+float64(stride)*spacing+slack, "the reported stray")
	if o.Stray > 0 {
		require.LessOrEqual(t, max(stray, worst), o.Stray)
	}
}

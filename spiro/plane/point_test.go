package plane_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/typical"
)

func TestArithmetic(t *testing.T) {
	p, q := pt(3, 4), pt(-2, 1)
	require.Equal(t, []plane.Point{pt(1, 5), pt(5, 3), pt(6, 8), pt(-3, 7), pt(0.6, 0.8), {}, p, p},
		[]plane.Point{p.Add(q), p.Sub(q), p.Scale(2), p.AddScaled(3, q), p.Unit(), plane.Point{}.Unit(), plane.FromComplex(3 + 4i), plane.Pose{X: 3, Y: 4}.Point()})
	require.Equal(t, []float64{-2, 11, -math.Pi / 2}, []float64{p.Dot(q), p.Cross(q), pt(0, -2).Angle()})
	require.Equal(t, 3+4i, p.Complex())
	require.InDelta(t, 2, plane.Direction(2).Angle(), 1e-15)
}

func TestLengthAtAnyScale(t *testing.T) {
	for exponent := -1070; exponent <= 1020; exponent += 5 {
		scale := math.Ldexp(1.1, exponent)
		require.InDelta(t, 5*scale, pt(3*scale, -4*scale).Length(), 2e-15*scale+math.SmallestNonzeroFloat64)
	}
}

func TestFinite(t *testing.T) {
	require.True(t, pt(math.MaxFloat64, -math.MaxFloat64).Finite())
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		require.False(t, pt(bad, 0).Finite() || pt(0, bad).Finite())
	}
}

func TestWrap(t *testing.T) {
	for _, angle := range []float64{0, 1, -3, math.Pi, -math.Pi} {
		require.Equal(t, angle, plane.Wrap(angle))
	}
	for _, angle := range []float64{3.2, -7, 15.9, 17, -100, 1000, 1e9, 1e300} {
		got := plane.Wrap(angle)
		require.LessOrEqual(t, math.Abs(got), math.Pi)
		require.Less(t, plane.Direction(got).Sub(plane.Direction(angle)).Length(), 2e-15, angle)
	}
	require.True(t, math.IsNaN(plane.Wrap(math.Inf(1))))
}

func TestBox(t *testing.T) {
	box := plane.EmptyBox()
	require.True(t, box.Empty())
	box.Add(pt(1, 5))
	require.False(t, box.Empty())
	box.Add(pt(math.NaN(), -1))
	box.Add(pt(3, math.NaN()))
	require.Equal(t, plane.Box{Low: pt(1, -1), High: pt(3, 5)}, box)
	require.Equal(t, []any{2.0, 6.0, 6.0, pt(2, 2)}, []any{box.Width(), box.Height(), box.Size(), box.Centre()})
	require.Equal(t, box, box.Union(plane.EmptyBox()))
	require.Equal(t, plane.Box{Low: pt(0, -1), High: pt(3, 9)}, box.Union(plane.Box{High: pt(2, 9)}))
	require.True(t, plane.Box{Low: pt(1, 0)}.Empty() && plane.Box{Low: pt(0, 1)}.Empty())
}

func TestThereIsOneErrNotFinite(t *testing.T) {
	for _, err := range []error{spiro.ErrNotFinite, euler.ErrNotFinite, typical.ErrNotFinite, space.ErrNotFinite} {
		require.Same(t, plane.ErrNotFinite, err)
	}
}

func TestChainAtKnotsAndBeyondItsEnds(t *testing.T) {
	corners := []plane.Point{pt(0, 0), pt(0, 0), pt(3, 0), pt(3, 0), pt(3, 4), pt(3, 4)}
	open, closed := polygon(false, corners...), polygon(true, corners...)
	start, knot, end := plane.Sample{}, plane.Sample{Point: pt(3, 0), Angle: math.Pi / 2}, plane.Sample{Point: pt(3, 4), Angle: math.Pi / 2}
	require.Equal(t, []plane.Sample{start, start, start, knot, end, end},
		[]plane.Sample{open.At(math.NaN()), open.At(-1), open.At(0), open.At(3), open.At(7), open.At(math.Inf(1))})
	require.Equal(t, []plane.Sample{start, start, knot, knot},
		[]plane.Sample{closed.At(12), closed.At(math.Inf(1)), closed.At(-9), closed.At(27)})
	require.Equal(t, plane.Sample{Point: pt(1, 2)}, polygon(true, pt(1, 2), pt(1, 2)).At(1))
}

func TestSamples(t *testing.T) {
	line := polygon(false, pt(1, 0), pt(7, 0))
	for n, want := range [][]float64{nil, {0}, {0, 6}, {0, 3, 6}, {0, 2, 4}} {
		var got []float64
		for length, s := range plane.Samples(line, n) {
			require.Equal(t, 1+length, s.Point.X)
			got = append(got, length)
			if len(got) == 3 {
				break
			}
		}
		require.Equal(t, want, got)
	}
}

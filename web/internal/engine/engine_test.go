package engine

import (
	"math"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
)

// The tests in web/test try every operation through JavaScript. These cover the limits.

// ask runs an operation, and returns its result.
func ask(e *Engine, operation func(*Engine) error, arguments ...float64) ([]float64, error) {
	e.in.rest, e.out = arguments, nil
	err := operation(e)
	return e.out, err
}

// bow is an open contour of two equal arcs, each of which bends by about twice the height.
func bow(height float64) []float64 { return []float64{0, 3, 0, 0, 'v', 1, height, 'o', 2, 0, 'v'} }

// circle holds an anticlockwise circle of radius 10 in slot 0.
func circle(t *testing.T) *Engine {
	e := new(Engine)
	solved, err := ask(e, (*Engine).solve, 0, -1, 1, 4, 10, 0, 'o', 0, 10, 'o', -10, 0, 'o', 0, -10, 'o')
	require.NoError(t, err)
	_, err = ask(e, (*Engine).hold, append([]float64{0}, solved...)...)
	require.NoError(t, err)
	return e
}

func TestJavaScriptAgrees(t *testing.T) {
	listed := func(file, list, item string) (items []string) {
		source, err := os.ReadFile("../../src/" + file)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(item).FindAllSubmatch(regexp.MustCompile(list).Find(source), -1) {
			items = append(items, string(match[1]))
		}
		return items
	}
	assert.Len(t, listed("wire.ts", `enum Operation {[^}]*`, `(\w+),`), len(operations))
	names := []string{codeOf(os.ErrClosed)}
	for _, c := range codes {
		names = append(names, codeOf(c.cause))
	}
	slices.Sort(names)
	assert.ElementsMatch(t, slices.Compact(names), listed("types.ts", `type ErrorCode =[^;]*`, `"(.*)"`))
}

func TestASplineThatGaveWayReadsBack(t *testing.T) {
	points := []spiro.Point{{Type: 'o'}, {X: 9, Y: 9, Type: 'o'}, {X: 9, Y: 9, Type: 'v'}, {X: 20, Type: 'o'}}
	spline, err := spiro.Solve(spiro.Contour{Points: points, Closed: true})
	require.NoError(t, err)
	require.NotEmpty(t, spline.Relaxed())
	var w writer
	w.spline(spline)
	r := reader{rest: w}
	back := r.spline()
	assert.Empty(t, r.rest)
	assert.Equal(t, spline.Segments(), back.Segments())
	assert.Equal(t, spline.Relaxed(), back.Relaxed())
}

func TestHowManyCubics(t *testing.T) {
	for _, c := range []struct{ height, maxBend, want float64 }{
		{4.9e-9, 1, 0}, {5.1e-9, 1, 1}, {0.01, 0.0201, 1}, {0.01, 0.0199, 2}, {0.01, 0.0099, 3}, {0.01, 0, 32},
	} {
		got, err := ask(new(Engine), (*Engine).cubics, append([]float64{c.maxBend}, bow(c.height)...)...)
		require.NoError(t, err)
		assert.Equal(t, c.want, got[0], "%+v", c)
		got, _ = ask(new(Engine), (*Engine).arcs, bow(c.height)...)
		assert.Equal(t, flag(c.want == 0), got[len(got)-1], "%+v", c)
	}
}

func TestTeethStandOutsideAndLevelOff(t *testing.T) {
	for scale, wantTip := range map[float64]float64{0.1: 10.01, 1e6: 13} {
		teeth, err := ask(circle(t), (*Engine).comb, 0, 7, scale, 3)
		require.NoError(t, err)
		require.Len(t, teeth, 4*7)
		for tooth := range slices.Chunk(teeth, 4) {
			assert.InDelta(t, 10, math.Hypot(tooth[0], tooth[1]), 1e-6)
			assert.InDelta(t, wantTip, math.Hypot(tooth[2], tooth[3]), 1e-6)
		}
	}
}

func TestQueriesRefuseWhatIsNotFinite(t *testing.T) {
	for _, operation := range []func(*Engine) error{(*Engine).at, (*Engine).nearest} {
		for v, want := range map[float64]error{1e9: nil, math.Inf(-1): spiro.ErrNotFinite, math.NaN(): spiro.ErrNotFinite} {
			_, err := ask(circle(t), operation, 0, v, 0)
			assert.Equal(t, want, err)
		}
	}
}

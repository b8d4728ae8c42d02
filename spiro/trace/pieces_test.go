package trace

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestCornersComeBackExactly(t *testing.T) {
	path := parse(t, letterN).Map(func(p plane.Point) plane.Point { return p.Scale(math.Pi).Add(plane.Point{X: 0.1}) })
	c, _ := traced(t, path, Options{Tolerance: 3})
	var corners, want []plane.Point
	for _, p := range c.Points {
		if p.Type == spiro.Corner {
			corners = append(corners, position(p))
		}
	}
	for _, i := range []int{0, 1, 4, 5, 8, 9, 10, 11} {
		want = append(want, path.Segments[i].End)
	}
	assert.ElementsMatch(t, want, corners)
}

func TestLinesKeepTheirPlaceAndMostOfTheirLength(t *testing.T) {
	c, spline := traced(t, parse(t, "M 0 100.1 L 40 100.1 C 200 100.1 300.3 200 300.3 400 L 300.3 440"), Options{Tolerance: 1})
	assert.Regexp(t, `^v\][co]*\[v$`, types(c))
	first, last := spline.Segments()[0], spline.Segments()[len(c.Points)-2]
	assert.Zero(t, first.K)
	assert.Zero(t, last.K)
	assert.Equal(t, 100.1, first.To.Y)
	assert.Equal(t, 300.3, last.From.X)
	assert.InDelta(t, 40, first.To.X, 10)
	assert.InDelta(t, 400, last.From.Y, 10)
	assert.Less(t, first.To.X, 39.0, "the curve eases in along the line")
}

// kinked returns two curves that meet at an angle, with handles of a length.
func kinked(degrees, handle float64) string {
	out := plane.Direction(degrees * degree)
	return fmt.Sprintf("M -200 60 C -100 10 %v 0 0 0 C %v %v 100 60 200 160", -handle, handle*out.X, handle*out.Y)
}

func TestWhatIsACorner(t *testing.T) {
	for _, c := range []struct {
		why, data string
		corner    bool
	}{
		{"a slight turn", kinked(2.9, 60), false},
		{"a small turn with long handles", kinked(3.1, 60), true},
		{"a turn that rounding explains", kinked(5, 11), false},
		{"a turn that it does not", kinked(5, 12), true},
		{"the largest such turn", kinked(9.9, 5), false},
		{"a larger one", kinked(10.1, 5), true},
		{"a stub of a handle", "M -200 60 C -100 0 0 0.2 0 0 C 50 0 100 20 200 100", false},
		{"a short handle", "M -200 60 C -100 0 0 0.3 0 0 C 50 0 100 20 200 100", true},
		{"a cusp inside a curve", "M 0 0 C 300 200 0 200 300 0", true},
		{"a tip that is sharp at this tolerance", "M -15 400 Q 0 -400 15 400", true},
		{"a blunter tip", "M -19 400 Q 0 -400 19 400", false},
	} {
		assert.Equal(t, c.corner, strings.Count(typesOf(t, c.data), "v") == 3, c.why)
	}
}

func TestWhatIsALine(t *testing.T) {
	for _, c := range []struct{ why, data, want string }{
		{"a straight cubic", "M 0 0 C 30 0.015 60 0.015 100 0 Q 140 0 140 40", `^v\]c?v$`},
		{"a nearly straight cubic", "M 0 0 C 30 0.03 60 0.03 100 0 Q 140 0 140 40", `^v[co]+v$`},
		{"a cubic that overshoots", "M 0 0 C 300 0 300 0 100 0", "^vvv$"},
		{"a cubic that backs up a little", "M 6375 0 C 0 0 6375 0 75 0", "^vvvv$"},
		{"a node on a line", "M 0 0 L 100 0.4 L 200 0", "^vv$"},
		{"a node off it", "M 0 0 L 100 0.5 L 200 0", "^vvv$"},
		{"nodes that drift", "M 0 0 L 100 0 L 200 0.6 L 300 1.8 L 400 3.6", "^vvvv?$"},
		{"a start on a line", "M 50 0 L 100 0 L 100 100 L 0 0 Z", "^vvv$"},
		{"a short line in a curve", "M -100 50 Q -50 0 0 0 L 5.9 0 Q 56 0 106 50", `^v[co]+v$`},
		{"a longer one", "M -100 50 Q -50 0 0 0 L 6.1 0 Q 56 0 106 50", `^v[co]*\[\][co]*v$`},
		{"a short line between corners", "M -100 50 L 0 0 L 2 0 L 100 50", "^vvvv$"},
		{"a repeated node", "M -100 50 L 0 0 L 0 0 L 0.45 0 L 100 50", "^vvv$"},
		{"a node close by", "M -100 50 L 0 0 L 0.55 0 L 100 50", "^vvvv$"},
		{"a repeated smooth node", "M -100 50 Q -50 0 0 0 L 0 0.3 Q 50 0.3 100 50", `^v[co]+v$`},
	} {
		assert.Regexp(t, c.want, typesOf(t, c.data), c.why)
	}
}

func TestEndsStayThroughSpecks(t *testing.T) {
	c, _ := traced(t, parse(t, "M 0 0 L 0.2 0.2 L 100 0 L 100.2 0.2"), Options{Tolerance: 1})
	assert.Equal(t, []spiro.Point{{Type: spiro.Corner}, {X: 100.2, Y: 0.2, Type: spiro.Corner}}, c.Points)
}

package trace

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// parse reads absolute M, L, Q, C and Z commands, with spaces between all words.
func parse(tb testing.TB, data string) (path bezier.Path) {
	words := strings.Fields(data)
	point := func() (p plane.Point) {
		for _, v := range []*float64{&p.X, &p.Y} {
			var err error
			*v, err = strconv.ParseFloat(words[0], 64)
			require.NoError(tb, err)
			words = words[1:]
		}
		return p
	}
	for len(words) > 0 {
		command := words[0]
		words = words[1:]
		switch command {
		case "M":
			path.Start = point()
		case "L":
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Line, End: point()})
		case "Q":
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Quadratic, C1: point(), End: point()})
		case "C":
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Cubic, C1: point(), C2: point(), End: point()})
		default:
			require.Equal(tb, "Z", command)
			path.Closed = true
		}
	}
	return closed(path)
}

// closed adds the line that a closed path lacks.
func closed(path bezier.Path) bezier.Path {
	if last := len(path.Segments) - 1; path.Closed && last >= 0 && path.Segments[last].End != path.Start {
		path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Line, End: path.Start})
	}
	return path
}

// ellipse returns the usual four cubics. A handle of 0.5523 makes it true, and a
// longer one squarer.
func ellipse(a, b, handle float64) bezier.Path {
	path := bezier.Path{Start: plane.Point{X: a}, Closed: true}
	from, to := plane.Point{X: a}, plane.Point{Y: b}
	for range 4 {
		path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Cubic, C1: from.AddScaled(handle, to), C2: to.AddScaled(handle, from), End: to})
		from, to = to, from.Scale(-1)
	}
	return path
}

// Letters of the project's own, with stems, bowls, brackets and a rounded serif.
const (
	letterN = "M 80 0 L 160 0 L 160 330 C 190 400 240 440 300 440 C 370 440 400 400 400 310 L 400 0 L 480 0 L 480 320 " +
		"C 480 450 420 510 320 510 C 250 510 195 480 155 420 L 150 500 L 80 500 Z"
	letterS = "M 60 40 C 110 5 170 -10 230 -10 C 350 -10 430 45 430 140 C 430 320 140 255 140 370 C 140 415 180 442 250 442 " +
		"C 300 442 345 430 385 410 L 410 475 C 365 498 310 510 250 510 C 135 510 62 455 62 365 C 62 190 350 250 350 135 " +
		"C 350 85 305 58 230 58 C 175 58 125 75 85 102 Z"
	serif = "M 200 600 L 200 90 C 200 45 180 32 120 28 C 108 27 104 22 104 14 C 104 5 109 0 120 0 L 360 0 C 371 0 376 5 376 14 " +
		"C 376 22 372 27 360 28 C 300 32 280 45 280 90 L 280 600 Z"
	roundedBox = "M 40 0 L 360 0 Q 400 0 400 40 L 400 260 Q 400 300 360 300 L 40 300 Q 0 300 0 260 L 0 40 Q 0 0 40 0 Z"
)

func letters(tb testing.TB) []bezier.Path {
	return []bezier.Path{parse(tb, letterN), parse(tb, letterS), parse(tb, serif), parse(tb, roundedBox), ellipse(230, 260, 0.6)}
}

// scribble returns a path of three random segments. On a coarse grid it has
// cusps, repeated nodes, handles of no length and overlaps.
func scribble(r *rand.Rand) bezier.Path {
	onGrid := r.IntN(2) == 0
	point := func() plane.Point {
		if onGrid {
			return plane.Point{X: float64(200 * r.IntN(4)), Y: float64(200 * r.IntN(4))}
		}
		return plane.Point{X: 600 * r.Float64(), Y: 600 * r.Float64()}
	}
	path := bezier.Path{Start: point(), Closed: r.IntN(2) == 0}
	for i := range 3 {
		s := bezier.Segment{Kind: bezier.Kind(min(1+r.IntN(5), 3)), C1: point(), C2: point(), End: point()}
		if i > 0 && r.IntN(2) == 0 {
			last := path.Segments[i-1]
			s.C1 = last.End.AddScaled(r.Float64(), last.End.Sub(last.C2))
		}
		path.Segments = append(path.Segments, s)
	}
	return closed(path)
}

// traced traces a path, and checks what every result promises by measures that
// the package does not use.
func traced(tb testing.TB, path bezier.Path, o Options) (spiro.Contour, *spiro.Spline) {
	tb.Helper()
	result, err := Path(path, o)
	require.NoError(tb, err, "%v at %v", path, o)
	c := result.Contour
	require.Equal(tb, path.Closed, c.Closed)
	spline, err := spiro.Solver{Libspiro: true}.Solve(c)
	require.NoError(tb, err, "%v", path)

	accuracy := max(o.Tolerance/50, path.ControlBox().Size()*1e-5)
	exact, err := spline.Path(bezier.Options{Tolerance: accuracy})
	require.NoError(tb, err)
	distance := max(bezier.Distance(path, exact, accuracy), bezier.Distance(path, spline.LibspiroPath(spiro.LibspiroCubics), accuracy))
	require.LessOrEqual(tb, result.Error, o.Tolerance)
	require.InDelta(tb, distance, result.Error, 3*accuracy, "%v at %v", path, o)

	for _, s := range spline.Segments() {
		leave, arrive := s.Tangents()
		chord := s.To.Sub(s.From).Angle()
		require.LessOrEqual(tb, max(math.Abs(leave-chord), math.Abs(arrive-chord)), 91*degree, "%v", path)
	}
	if o.Inkscape {
		require.NotContains(tb, types(c), "o")
		require.Contains(tb, "vc", types(c)[:1])
	}
	return c, spline
}

func types(c spiro.Contour) string {
	var letters []byte
	for _, p := range c.Points {
		letters = append(letters, byte(p.Type))
	}
	return string(letters)
}

// typesOf returns the types that some path data gets at a tolerance of 1.
func typesOf(tb testing.TB, data string) string {
	tb.Helper()
	c, _ := traced(tb, parse(tb, data), Options{Tolerance: 1})
	return types(c)
}

func position(p spiro.Point) plane.Point { return plane.Point{X: p.X, Y: p.Y} }

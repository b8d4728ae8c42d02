package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/typical"
)

const completeHelp = `Usage: spiro complete --from END --to END [flags]
       spiro complete - [flags]

Joins two points with one curve that leaves and arrives in given directions.
An END is X,Y,DEG in the plane, with degrees anticlockwise from the x axis, or
X,Y,Z,DX,DY,DZ in space. With - the two ends are lines of standard input.
With a curvature at an end, the curve is three Euler spirals.

Examples:
  spiro complete --from 0,0,60 --to 100,0,-30
  spiro complete --from 0,0,0 --to 50,50,90 --from-curvature 0 --to-curvature 0
  spiro complete --from 0,0,0 --to 50,50,120 --curve typical -o curve.svg
  spiro complete --from 0,0,0,1,0,0 --to 4,3,2,0,1,1 --format csv
`

// A completion is one run of complete.
type completion struct {
	from, to []float64
	// fromCurvature and toCurvature are given for a G2 join.
	fromCurvature, toCurvature optional
	kind                       string
	samples                    int
	drawing                    bezier.Options
	typical                    typical.Options
}

// The numbers in an end.
const (
	planeEnd = 3
	spaceEnd = 6
)

// notedDetour is the length, in chords, beyond which a curve is seldom meant. It is
// that of a circle whose tangents are under 2° from straight back.
const notedDetour = 100

func (c console) complete(args []string) error {
	var job completion
	l := c.newCommandLine("complete", completeHelp, "json", "svg", "csv")
	from := l.String("from", "", "the `END` where the curve starts")
	to := l.String("to", "", "the `END` where the curve arrives")
	l.Var(&job.fromCurvature, "from-curvature", "euler: start with the `CURVATURE` 1/radius, positive to the left")
	l.Var(&job.toCurvature, "to-curvature", "euler: arrive with this `CURVATURE`")
	l.StringVar(&job.kind, "curve", "euler", "the `KIND` of curve: euler or typical")
	l.offer("curve", "euler", "typical")
	l.Var((*positive)(&job.drawing.Tolerance), "tolerance",
		"the greatest `DISTANCE` of the Béziers from the curve (default: 1/10000 of its length)")
	l.BoolVar(&job.drawing.Quadratic, "quadratic", false, "write quadratics and not cubics")
	l.IntVar(&job.samples, "samples", 501, "csv, svg: sample `N` points")
	l.IntVar(&job.typical.MinDegree, "min-degree", 0, "typical: a degree of at least `N`")
	l.IntVar(&job.typical.MaxDegree, "max-degree", 0, "typical: a degree of at most `N` (default 100)")
	l.IntVar(&job.typical.Turns, "turns", 0, "typical: add `N` whole turns")
	l.BoolVar(&job.typical.Swap, "swap", false, "typical: exchange the ends")
	if err := l.parse(args); err != nil {
		return err
	}
	if err := job.readEnds(l, *from, *to); err != nil {
		return err
	}
	solve, err := job.solver()
	if err != nil {
		return l.misuse("%v", err)
	}
	result, err := solve()
	switch {
	case errors.Is(err, typical.ErrOption) || errors.Is(err, bezier.ErrTolerance) || errors.Is(err, space.ErrNoDirection):
		return l.misuse("%v", err)
	case err != nil:
		return undrawn{fmt.Errorf("no %s curve joins these ends, %s and %s: %w", job.kind, formatEnd(job.from), formatEnd(job.to), err)}
	}
	result.Given = []space.Vec{result.Samples[0].Point, result.Samples[job.samples-1].Point}
	if times := result.Detour(); times > notedDetour {
		c.warn("note: the curve is %.0f times as long as the way from end to end; check the two directions", times)
	}
	return l.write(func(w io.Writer) error { return result.encode(w, l.format) })
}

func (c *completion) readEnds(l *commandLine, from, to string) (err error) {
	names := [2]string{"--from", "--to"}
	switch {
	case l.NArg() == 1 && l.Arg(0) == "-" && from == "" && to == "":
		const mostBytes = 4 << 10 // far more than twelve numbers need
		text, err := io.ReadAll(transform.NewReader(io.LimitReader(l.stdin, mostBytes), unicode.BOMOverride(transform.Nop)))
		if err != nil {
			return err
		}
		lines := strings.FieldsFunc(strings.TrimSpace(string(text)), func(r rune) bool { return r == '\r' || r == '\n' })
		if len(lines) != 2 {
			return l.misuse("%s has %s, and needs one for each end", stdinName, count(len(lines), "line"))
		}
		from, to, names = lines[0], lines[1], [2]string{stdinName + ":1", stdinName + ":2"}
	case l.NArg() > 0 || from == "" || to == "":
		return l.misuse("complete takes --from and --to, or else - to read them")
	}
	c.from, err = parseEnd(from)
	if err != nil {
		return l.misuse("%s: %v", names[0], err)
	}
	c.to, err = parseEnd(to)
	if err != nil {
		return l.misuse("%s: %v", names[1], err)
	}
	return nil
}

func parseEnd(text string) ([]float64, error) {
	var end []float64
	for field := range strings.SplitSeq(text, ",") {
		v, err := parseFinite(field)
		if err != nil {
			return nil, err
		}
		end = append(end, v)
	}
	return end, nil
}

func formatEnd(end []float64) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(end), "[]"), " ", ",")
}

func parseFinite(text string) (float64, error) {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("%q is not a finite number", text)
	}
	return v, nil
}

// An optional is a flag's number, of any sign.
type optional struct {
	value float64
	given bool
}

func (o *optional) Set(text string) (err error) {
	o.value, err = parseFinite(text)
	o.given = true
	return err
}

func (o *optional) String() string { return fmt.Sprint(o.value) }
func (o *optional) Type() string   { return "number" }

// or returns the number if it was given, and otherwise a fallback.
func (o optional) or(fallback float64) float64 {
	if o.given {
		return o.value
	}
	return fallback
}

// solver checks that the flags go together, and returns the method that they ask for.
func (c *completion) solver() (func() (curve, error), error) {
	const mostSamples = 1_000_000
	withCurvature := c.fromCurvature.given || c.toCurvature.given
	switch n := len(c.from); {
	case n != len(c.to) || n != planeEnd && n != spaceEnd:
		return nil, fmt.Errorf("the ends have %d and %d numbers; both must be X,Y,DEG or both X,Y,Z,DX,DY,DZ", n, len(c.to))
	case c.samples < 2 || c.samples > mostSamples:
		return nil, fmt.Errorf("--samples must be from 2 to %d", mostSamples)
	case withCurvature && (c.kind != "euler" || n != planeEnd):
		return nil, errors.New("--from-curvature and --to-curvature need --curve euler, and ends in the plane")
	case c.kind == "typical" && n == planeEnd:
		return c.typicalCurve, nil
	case c.kind == "typical":
		return nil, errors.New("typical curves are flat; in space there is --curve euler")
	case c.kind != "euler":
		return nil, fmt.Errorf("--curve is euler or typical, and not %q", c.kind)
	case c.typical != typical.Options{}:
		return nil, errors.New("--min-degree, --max-degree, --turns and --swap need --curve typical")
	case withCurvature:
		return c.eulerJoin, nil
	case n == planeEnd:
		return c.eulerSpiral, nil
	}
	return c.spaceSpiral, nil
}

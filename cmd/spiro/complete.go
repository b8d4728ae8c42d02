package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/typical"
)

const completeHelp = `Usage: spiro complete --from END --to END [flags]
       spiro complete - [flags]

Joins two points with one curve that leaves and arrives in given directions.
An END is X,Y,DEG in the plane, with degrees anticlockwise from the x axis, or
X,Y,Z,DX,DY,DZ in space. With - the two ends are lines of standard input.

Examples:
  spiro complete --from 0,0,60 --to 100,0,-30
  spiro complete --from 0,0,0 --to 50,50,120 --curve typical -o curve.svg
  spiro complete --from 0,0,0,1,0,0 --to 4,3,2,0,1,1 --format csv
`

// A completion is one run of complete.
type completion struct {
	from, to []float64
	kind     string
	samples  int
	drawing  bezier.Options
	typical  typical.Options
}

// The numbers in an end.
const (
	planeEnd = 3
	spaceEnd = 6
)

func (c console) complete(args []string) error {
	var job completion
	l := c.newCommandLine("complete", completeHelp, "json", "svg", "csv")
	from := l.String("from", "", "the `END` where the curve starts")
	to := l.String("to", "", "the `END` where the curve arrives")
	l.StringVar(&job.kind, "curve", "euler", "the `KIND` of curve: euler or typical")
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
	if errors.Is(err, typical.ErrOption) || errors.Is(err, bezier.ErrTolerance) || errors.Is(err, space.ErrNoDirection) {
		return l.misuse("%v", err)
	} else if err != nil {
		return undrawn{fmt.Errorf("no %s curve joins these ends: %w", job.kind, err)}
	}
	result.Given = []space.Vec{result.Samples[0].Point, result.Samples[job.samples-1].Point}
	return l.write(func(w io.Writer) error { return result.encode(w, l.format) })
}

func (c *completion) readEnds(l *commandLine, from, to string) (err error) {
	names := [2]string{"--from", "--to"}
	switch {
	case l.NArg() == 1 && l.Arg(0) == "-" && from == "" && to == "":
		text, err := io.ReadAll(transform.NewReader(io.LimitReader(l.stdin, 4<<10), unicode.BOMOverride(transform.Nop)))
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
	if c.from, err = parseEnd(from); err != nil {
		return l.misuse("%s: %v", names[0], err)
	}
	if c.to, err = parseEnd(to); err != nil {
		return l.misuse("%s: %v", names[1], err)
	}
	return nil
}

func parseEnd(text string) ([]float64, error) {
	var end []float64
	for field := range strings.SplitSeq(text, ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("%q is not a finite number", field)
		}
		end = append(end, v)
	}
	return end, nil
}

func (c *completion) solver() (func() (curve, error), error) {
	const mostSamples = 1_000_000
	switch n := len(c.from); {
	case n != len(c.to) || n != planeEnd && n != spaceEnd:
		return nil, fmt.Errorf("the ends have %d and %d numbers; both must be X,Y,DEG or both X,Y,Z,DX,DY,DZ", n, len(c.to))
	case c.samples < 2 || c.samples > mostSamples:
		return nil, fmt.Errorf("--samples must be from 2 to %d", mostSamples)
	case c.kind == "typical" && n == planeEnd:
		return c.typicalCurve, nil
	case c.kind == "typical":
		return nil, errors.New("typical curves are flat; in space there is --curve euler")
	case c.kind != "euler":
		return nil, fmt.Errorf("--curve is euler or typical, and not %q", c.kind)
	case c.typical != typical.Options{}:
		return nil, errors.New("--min-degree, --max-degree, --turns and --swap need --curve typical")
	case n == planeEnd:
		return c.eulerSpiral, nil
	}
	return c.spaceSpiral, nil
}

func pose(end []float64) euler.Pose {
	return euler.Pose{X: end[0], Y: end[1], Angle: radians(math.Mod(end[2], 360))}
}

// plot samples a curve whose parameter runs from 0 to 1, and draws it.
func (c *completion) plot(at func(t float64) space.Sample, draw func(bezier.Options) (bezier.Path, error)) (p picture.Plot, err error) {
	p.Flat = len(c.from) == planeEnd
	for i := range c.samples {
		p.Samples = append(p.Samples, at(float64(i)/float64(c.samples-1)))
	}
	o := c.drawing
	o.Tolerance = cmp.Or(o.Tolerance, defaultTolerance*p.Samples[c.samples-1].Length)
	p.Path, err = draw(o)
	return p, err
}

func (c *completion) eulerSpiral() (curve, error) {
	s, err := euler.Fit(pose(c.from), pose(c.to))
	if err != nil {
		return curve{}, err
	}
	plot, err := c.plot(func(t float64) space.Sample {
		at := s.At(t * s.Length)
		return space.Sample{Length: t * s.Length, Point: space.Vec{X: at.Point.X, Y: at.Point.Y}, Curvature: at.Curvature}
	}, s.Path)
	plot.Title = fmt.Sprintf("An Euler spiral of length %.6g", s.Length)
	return curve{plot, struct {
		Curve     string     `json:"curve"`
		Length    float64    `json:"length"`
		Turn      float64    `json:"turn"`
		Curvature [2]float64 `json:"curvature"`
		Sharpness float64    `json:"sharpness"`
		K0        float64    `json:"k0"`
		K1        float64    `json:"k1"`
		Path      string     `json:"path"`
	}{
		"euler", s.Length, degrees(s.K0), [2]float64{s.At(0).Curvature, s.At(s.Length).Curvature},
		s.Sharpness(), s.K0, s.K1, plot.Path.String(),
	}}, err
}

// fitTypical takes directions more than a full turn apart at their word, where
// a curve turns by just that much.
func (c *completion) fitTypical() (typical.Curve, error) {
	from, to := typical.Pose(pose(c.from)), typical.Pose(pose(c.to))
	if turn := c.to[2] - c.from[2]; math.Abs(turn) > 360 && c.typical.Turns == 0 {
		o, whole := c.typical, int(math.Abs(turn)/360)
		for _, o.Turns = range []int{whole, whole - 1, -whole, -whole - 1, -whole - 2} {
			if fit, err := typical.Fit(from, to, o); err == nil && math.Abs(degrees(fit.Turn())-turn) < 180 {
				return fit, nil
			}
		}
	}
	return typical.Fit(from, to, c.typical)
}

func (c *completion) typicalCurve() (curve, error) {
	fit, err := c.fitTypical()
	if err != nil {
		return curve{}, err
	}
	// The graph needs arc length only as well as the chords give it.
	last, length := fit.From, 0.0
	plot, err := c.plot(func(t float64) space.Sample {
		p, _ := fit.At(t)
		last, length = p, length+math.Hypot(p.X-last.X, p.Y-last.Y)
		return space.Sample{Length: length, Point: space.Vec{X: p.X, Y: p.Y}, Curvature: fit.Curvature(t)}
	}, fit.Path)
	plot.Title = fmt.Sprintf("A typical curve of degree %d", fit.Degree)
	var controls [][2]float64
	for _, p := range fit.ControlPoints() {
		controls = append(controls, [2]float64{p.X, p.Y})
	}
	return curve{plot, struct {
		Curve     string       `json:"curve"`
		Degree    int          `json:"degree"`
		Scale     float64      `json:"scale"`
		Rotation  float64      `json:"rotation"`
		Turn      float64      `json:"turn"`
		Curvature [2]float64   `json:"curvature"`
		Controls  [][2]float64 `json:"controls"`
		Path      string       `json:"path"`
	}{
		"typical", fit.Degree, fit.Scale, degrees(fit.Rotation), degrees(fit.Turn()),
		[2]float64{fit.Curvature(0), fit.Curvature(1)}, controls, plot.Path.String(),
	}}, err
}

func (c *completion) spaceSpiral() (curve, error) {
	s, err := space.Complete(vec(c.from), vec(c.from[3:]), vec(c.to), vec(c.to[3:]))
	if err != nil {
		return curve{}, err
	}
	plot, err := c.plot(func(t float64) space.Sample { return s.At(t * s.Length) }, space.Curve{Spirals: []space.Spiral{s}}.Path)
	plot.Title = fmt.Sprintf("A 3D Euler spiral of length %.6g", s.Length)
	return curve{plot, struct {
		Curve string `json:"curve"`
		spiralJSON
	}{"euler", newSpiralJSON(s)}}, err
}

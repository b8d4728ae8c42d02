// Package testkit gives tests their contours.
package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gospiro/gospiro/spiro"
)

// Named is a contour of the corpus.
type Named struct {
	Font, Name string
	Contour    spiro.Contour
}

// Corpus returns the real contours in ../shared/corpus beside the checkout. If
// there are none it says so, and returns nil. With -short it returns a sample.
func Corpus(tb testing.TB) (all []Named) {
	tb.Helper()
	files, _ := filepath.Glob(filepath.Join(moduleRoot(tb), "../shared/corpus/contours/*.txt"))
	if len(files) == 0 {
		fmt.Printf("NOTE: %s runs without the corpus: ../shared/corpus is missing\n", tb.Name())
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			tb.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			fields := strings.Fields(line)
			font := strings.TrimSuffix(filepath.Base(file), ".txt")
			all = append(all, Named{font, fields[0], Parse(tb, strings.Join(fields[2:], " "))})
		}
	}
	if !testing.Short() {
		return all
	}
	var sample []Named
	for i := 0; i < len(all); i += shortFactor {
		sample = append(sample, all[i])
	}
	return sample
}

// Under -short, tests take fewer contours. That is for emulated CPUs, which are
// some fifty times slower.
const shortFactor = 10

// Rounds returns how many generated contours a test takes, of the n that it wants.
func Rounds(n int) int {
	if testing.Short() {
		return n / shortFactor
	}
	return n
}

func moduleRoot(tb testing.TB) string {
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	tb.Fatal("no go.mod above the test's folder: ", err)
	return ""
}

// Parse reads "TYPE X Y TYPE X Y …". An open contour runs from { to }.
func Parse(tb testing.TB, text string) spiro.Contour {
	tb.Helper()
	fields := strings.Fields(text)
	number := func(i int) float64 {
		value, err := strconv.ParseFloat(fields[i], 64)
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
	c := spiro.Contour{Closed: fields[0] != "{"}
	for i := 0; i < len(fields); i += 3 {
		p := spiro.Point{X: number(i + 1), Y: number(i + 2), Type: spiro.Type(fields[i][0])}
		if p.Type == '{' || p.Type == '}' {
			p.Type = spiro.Corner
		}
		c.Points = append(c.Points, p)
	}
	return c
}

// Outline returns n points round an uneven ring, as a designer might place
// them, with every type of point. One outline in four is open.
func Outline(r *rand.Rand, n int) spiro.Contour {
	c := spiro.Contour{Points: make([]spiro.Point, n), Closed: r.IntN(4) > 0}
	for i := range c.Points {
		angle := 2 * math.Pi * (float64(i) + 0.4*r.Float64()) / float64(n)
		radius := 40*float64(n) + 100*r.Float64()
		c.Points[i] = spiro.Point{X: radius * math.Cos(angle), Y: radius * math.Sin(angle), Type: smoothOrCorner(r)}
	}
	for i := 1; i+3 < n; i++ {
		switch r.IntN(12) {
		case 0:
			c.Points[i].Type, c.Points[i+1].Type = spiro.CurveToLine, spiro.LineToCurve
			i++
		case 1:
			c.Points[i].Type, c.Points[i+1].Type = spiro.Anchor, spiro.Handle
			i++
		}
	}
	return c
}

// Random returns n points anywhere in a square of 1,000 units. Half of these
// contours are open.
func Random(r *rand.Rand, n int) spiro.Contour {
	c := spiro.Contour{Points: make([]spiro.Point, n), Closed: r.IntN(2) > 0}
	for i := range c.Points {
		c.Points[i] = spiro.Point{X: 1000 * r.Float64(), Y: 1000 * r.Float64(), Type: smoothOrCorner(r)}
	}
	return c
}

func smoothOrCorner(r *rand.Rand) spiro.Type { return spiro.Type("ooooccv"[r.IntN(7)]) }

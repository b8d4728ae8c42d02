package format

import (
	"fmt"
	"math"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// A Matrix is an affine map, in the order of SVG's matrix(a b c d e f):
// x′ = a·x + c·y + e and y′ = b·x + d·y + f.
type Matrix [6]float64

var identity = Matrix{1, 0, 0, 1, 0, 0}

// Point returns the image of p.
func (m Matrix) Point(p bezier.Point) bezier.Point {
	return bezier.Point{X: m[0]*p.X + m[2]*p.Y + m[4], Y: m[1]*p.X + m[3]*p.Y + m[5]}
}

// Stretch returns the most by which m lengthens a distance.
func (m Matrix) Stretch() float64 {
	turning, mirroring := m.parts()
	return turning + mirroring
}

// parts returns the scales of the rotation and the reflection that add up to m.
func (m Matrix) parts() (turning, mirroring float64) {
	return math.Hypot(m[0]+m[3], m[1]-m[2]) / 2, math.Hypot(m[0]-m[3], m[1]+m[2]) / 2
}

// keepsShape reports whether m maps circles to circles, to the eight digits
// that Inkscape writes.
func (m Matrix) keepsShape() bool {
	turning, mirroring := m.parts()
	return min(turning, mirroring) <= 1e-8*max(turning, mirroring)
}

// times returns the map that applies n and then m.
func (m Matrix) times(n Matrix) Matrix {
	origin := m.Point(bezier.Point{X: n[4], Y: n[5]})
	return Matrix{
		m[0]*n[0] + m[2]*n[1], m[1]*n[0] + m[3]*n[1],
		m[0]*n[2] + m[2]*n[3], m[1]*n[2] + m[3]*n[3],
		origin.X, origin.Y,
	}
}

func translation(x, y float64) Matrix { return Matrix{1, 0, 0, 1, x, y} }

// parseTransform reads an SVG transform attribute.
func parseTransform(text string) (Matrix, error) {
	m := identity
	if strings.TrimSpace(text) == "none" {
		return m, nil
	}
	for rest := text; strings.Trim(rest, svgSeparators) != ""; {
		name, after, _ := strings.Cut(rest, "(")
		inside, after, closed := strings.Cut(after, ")")
		s := svgScanner{rest: inside}
		var args []float64
		for len(args) <= len(m) && s.more() && s.err == nil {
			args = append(args, s.number())
		}
		step, known := transformStep(strings.Trim(name, svgSeparators), args)
		if !closed || !known || s.err != nil {
			return m, fmt.Errorf("the transform %s is malformed", quote(text))
		}
		m, rest = m.times(step), after
	}
	return m, nil
}

func transformStep(name string, args []float64) (m Matrix, known bool) {
	var a [6]float64
	copy(a[:], args)
	sin, cos := math.Sincos(a[0] * math.Pi / 180)
	switch n := len(args); {
	case name == "matrix" && n == 6:
		return a, true
	case name == "translate" && (n == 1 || n == 2):
		return translation(a[0], a[1]), true
	case name == "scale" && (n == 1 || n == 2):
		return Matrix{a[0], 0, 0, a[n-1]}, true
	case name == "rotate" && (n == 1 || n == 3):
		return translation(a[1], a[2]).times(Matrix{cos, sin, -sin, cos}).times(translation(-a[1], -a[2])), true
	case name == "skewX" && n == 1:
		return Matrix{1, 0, sin / cos, 1}, true
	case name == "skewY" && n == 1:
		return Matrix{1, sin / cos, 0, 1}, true
	}
	return m, false
}

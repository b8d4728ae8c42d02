package svg

import (
	"fmt"
	"math"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

func translation(x, y float64) model.Matrix { return model.Matrix{1, 0, 0, 1, x, y} }

// invert returns the map that undoes m, if there is one.
func invert(m model.Matrix) (inverse model.Matrix, ok bool) {
	det := m[0]*m[3] - m[1]*m[2]
	linear := model.Matrix{m[3] / det, -m[1] / det, -m[2] / det, m[0] / det}
	return model.Compose(linear, translation(-m[4], -m[5])), linear.Stretch() <= text.Largest
}

// parseTransform reads an SVG transform attribute.
func parseTransform(list string) (model.Matrix, error) {
	m := model.Identity
	if strings.TrimSpace(list) == "none" {
		return m, nil
	}
	for rest := list; strings.Trim(rest, separators) != ""; {
		name, after, _ := strings.Cut(rest, "(")
		inside, after, closed := strings.Cut(after, ")")
		s := scanner{rest: inside}
		var args []float64
		for len(args) <= len(m) && s.more() && s.err == nil {
			args = append(args, s.number())
		}
		step, known := transformStep(strings.Trim(name, separators), args)
		if !closed || !known || s.err != nil {
			return m, fmt.Errorf("the transform %s is malformed", text.Quote(list))
		}
		m, rest = model.Compose(m, step), after
	}
	return m, nil
}

func transformStep(name string, args []float64) (m model.Matrix, known bool) {
	var a [6]float64
	copy(a[:], args)
	sin, cos := math.Sincos(a[0] * math.Pi / 180)
	switch n := len(args); {
	case name == "matrix" && n == 6:
		return a, true
	case name == "translate" && (n == 1 || n == 2):
		return translation(a[0], a[1]), true
	case name == "scale" && (n == 1 || n == 2):
		return model.Matrix{a[0], 0, 0, a[n-1]}, true
	case name == "rotate" && (n == 1 || n == 3):
		return model.Compose(model.Compose(translation(a[1], a[2]), model.Matrix{cos, sin, -sin, cos}), translation(-a[1], -a[2])), true
	case name == "skewX" && n == 1:
		return model.Matrix{1, 0, sin / cos, 1}, true
	case name == "skewY" && n == 1:
		return model.Matrix{1, sin / cos, 0, 1}, true
	}
	return m, false
}

package bezier

import (
	"math"
	"strconv"
)

// String returns the path as SVG path data, such as "M0 0 L10 0 Q10 10 0 0 Z".
// The commands are absolute, and the numbers read back exactly.
func (p Path) String() string {
	data := appendCommand(make([]byte, 0, 64*(len(p.Segments)+1)), "M", p.Start)
	for _, s := range p.Segments {
		switch s.Kind {
		case Cubic:
			data = appendCommand(data, " C", s.C1, s.C2, s.End)
		case Quadratic:
			data = appendCommand(data, " Q", s.C1, s.End)
		default:
			data = appendCommand(data, " L", s.End)
		}
	}
	if p.Closed {
		data = append(data, " Z"...)
	}
	return string(data)
}

func appendCommand(data []byte, command string, points ...Point) []byte {
	data = append(data, command...)
	for i, p := range points {
		if i > 0 {
			data = append(data, ' ')
		}
		data = appendNumber(append(appendNumber(data, p.X), ' '), p.Y)
	}
	return data
}

func appendNumber(data []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size == 0:
		return append(data, '0') // never -0
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(data, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(data, x, 'f', -1, 64)
}

package placed

import (
	"fmt"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Straight reports whether a spiral of some shape and length is to be drawn as a
// line. It is an error if the spiral bends too much to be drawn at all.
func Straight(shape spiral.Shape, length, tolerance float64) (bool, error) {
	// A solver's noise leaves up to this bend in a line, which may take the spiral's
	// place only if that uses little of the tolerance.
	const noiseBend, share = 1e-8, 0.01
	bend := shape.Bend()
	if bend == 0 || length == 0 {
		return true, nil
	}
	if !(bend <= MaxBend) {
		return false, fmt.Errorf("%w: a spiral bends by %.3g radians, and the limit is %d", bezier.ErrOutline, bend, MaxBend)
	}
	return bend <= noiseBend && bend*length <= share*tolerance, nil
}

// Span returns the spiral as a span to be drawn within a tolerance: a line, if it
// is one. From then on its positions are only as exact as that needs.
func (s *Spiral) Span(smooth bool, tolerance float64) (bezier.Span, error) {
	span, length := bezier.Span{End: plane.FromComplex(s.to), Smooth: smooth}, s.Length()
	if s.from == s.to {
		return span, nil
	}
	straight, err := Straight(s.shape, length, tolerance)
	if straight || err != nil {
		return span, err
	}
	// Noise in the positions would look like detail to the fit, so it stays under
	// these shares of the tolerance and of the length.
	const ofTolerance, ofLength = 1e-5, 1e-8
	s.accuracy, span.Curve = min(ofTolerance*tolerance/length, ofLength), s
	return span, nil
}

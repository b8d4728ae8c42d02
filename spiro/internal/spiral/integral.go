package spiral

import "math"

//go:generate go run ./seriesgen -order 12 -o series.go

// maxParts bounds the work on an absurd shape. It gives full accuracy up to
// some thousands of turns.
const maxParts = 1 << 16

// Chord returns the spiro integral, the vector from the spiral's start to its
// end:
//
//	∫ exp(iθ(s)) ds, s from -1/2 to 1/2
//
// Its absolute error is at most accuracy, or rounding if that is more. The
// bound is measured, not proved.
func (k Shape) Chord(accuracy float64) complex128 {
	return k.ChordInParts(k.partsFor(accuracy))
}

// Displacement returns the vector from the point at s0 to the point at s1,
// with an absolute error of at most accuracy·|s1 - s0|.
func (k Shape) Displacement(s0, s1, accuracy float64) complex128 {
	sin, cos := math.Sincos(k.Angle((s0 + s1) / 2))
	return complex((s1-s0)*cos, (s1-s0)*sin) * k.Part(s0, s1).Chord(accuracy)
}

// ChordInParts returns the spiro integral by the series on n equal parts.
func (k Shape) ChordInParts(n int) complex128 {
	if n == 1 {
		return complex(series(k[0], k[1], k[2], k[3]))
	}
	h := 1 / float64(n)
	var sum complex128
	for i := range n {
		s := (float64(i)+0.5)*h - 0.5
		part := k.Part(s-h/2, s+h/2)
		sin, cos := math.Sincos(k.Angle(s))
		sum += complex(cos, sin) * complex(series(part[0], part[1], part[2], part[3]))
	}
	return complex(real(sum)*h, imag(sum)*h)
}

// partsFor returns how many parts the series needs. On one part its error is
// about r⁶, by equation 1.14 of the toolbox paper, where
//
//	r = 0.006·k0² + 0.03·|k1| + 0.03·|k2|^(2/3) + 0.025·|k3|^(1/2)
//
// and r falls with the square of the number of parts. Each derivative is taken
// at its largest along the spiral, as the outer parts bend most.
func (k Shape) partsFor(accuracy float64) int {
	k3 := math.Abs(k[3])
	k2 := math.Abs(k[2]) + k3/2
	k1 := math.Abs(k[1]) + math.Abs(k[2])/2 + k3/8
	k0 := k.Bend()
	// The power 2/3 is at most this mean of the powers 1/2 and 3/4, which cost less.
	root := math.Sqrt(k2)
	r := 0.006*k0*k0 + 0.03*k1 + 0.01*root*(1+2*math.Sqrt(root)) + 0.025*math.Sqrt(k3)
	const margin = 4 // the formula is a fit, and is sometimes a little low
	allowed := max(accuracy, 1e-16) / margin
	// Most calls need few parts, and counting up is cheaper than a sixth root.
	for n := 1; n < maxParts; n += 1 + n/8 {
		part := r / float64(n*n)
		if cube := part * part * part; !(cube*cube > allowed) {
			return n
		}
	}
	return maxParts
}

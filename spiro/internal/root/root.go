// Package root finds where a function of one variable is zero.
package root

// Bisect returns a root of f above low and up to high, to the last bit. It reports
// false if f does not change sign there.
func Bisect(f func(float64) float64, low, high float64) (root float64, ok bool) {
	atLow, atHigh := f(low), f(high)
	switch {
	case atLow == 0:
		return 0, false
	case atHigh == 0:
		return high, true
	case (atLow < 0) == (atHigh < 0):
		return 0, false
	}
	for middle := (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2 {
		if (f(middle) < 0) == (atLow < 0) {
			low = middle
		} else {
			high = middle
		}
	}
	return high, true
}

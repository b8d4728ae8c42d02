package kernel

import "math"

// The polynomials are Taylor series, economised with Chebyshev polynomials on
// the range in their comments. The narrower the range, the fewer the terms.

// sinNarrow and cosNarrow hold for |x| ≤ 1, to 2e-10.
func sinNarrow(x float64) float64 {
	z := x * x
	return x * (1 + z*(-0.1666666664737495+z*(0.00833332715440388+
		z*(-0.00019838175720759534+z*2.706076748481343e-06))))
}

func cosNarrow(x float64) float64 {
	z := x * x
	return 1 + z*(-0.49999999999598366+z*(0.04166666646572825+
		z*(-0.001388887279919797+z*(2.4797075358728477e-05-z*2.7040104909270647e-07))))
}

// sinMedium and cosMedium hold for |x| ≤ 1.6, to 2e-10.
func sinMedium(x float64) float64 {
	z := x * x
	return x * (1 + z*(-0.16666666663331717+z*(0.008333332681097568+
		z*(-0.00019841065605052377+z*(2.753490548884163e-06-z*2.40447368382388e-08)))))
}

func cosMedium(x float64) float64 {
	z := x * x
	return 1 + z*(-0.4999999999984772+z*(0.04166666662379679+
		z*(-0.0013888886932533358+z*(2.4801260578585736e-05+z*(-2.753262205077622e-07+z*2.00133913630721e-09)))))
}

// sinWide and cosWide hold for |x| ≤ π, to 3e-14.
func sinWide(x float64) float64 {
	z := x * x
	return x * (1 + z*(-0.16666666666666655+z*(0.008333333333331345+
		z*(-0.0001984126984073207+z*(2.7557319167941153e-06+z*(-2.5052105457820427e-08+
			z*(1.6058957845774183e-10+z*(-7.64567748649228e-13+z*(2.7964340050243403e-15-z*7.394622743827556e-18)))))))))
}

func cosWide(x float64) float64 {
	z := x * x
	return 1 + z*(-0.4999999999999975+z*(0.041666666666625295+
		z*(-0.0013888888887769264+z*(2.4801587184883122e-05+z*(-2.755731312621373e-07+
			z*(2.087657782158816e-09+z*(-1.1467647367019803e-11+z*(4.7481333830018293e-14-z*1.3892954275800177e-16))))))))
}

// Wrap returns x less a whole number of periods, in [-period/2, period/2).
func Wrap(x, period float64) float64 {
	return x - period*math.Floor(x*(1/period)+0.5)
}

// direction returns the unit vector at any angle.
func direction(angle float64) vec {
	x := Wrap(angle, 2*math.Pi)
	return vec{cosWide(x), sinWide(x)}
}

// angle is math.Atan2(v.y, v.x) to 1e-14, and NaN for the zero vector.
func (v vec) angle() float64 {
	ax, ay := math.Abs(v.x), math.Abs(v.y)
	low, high := pick(ay < ax, ay, ax), pick(ay < ax, ax, ay)
	// Past π/8, measure from the diagonal.
	steep := high*(math.Sqrt2-1) < low
	t := pick(steep, low-high, low) / pick(steep, low+high, high)
	z := t * t
	z2 := z * z
	z4 := z2 * z2
	tail := -0.33333333333331 + z*0.1999999999778022 + z2*(-0.14285713937007502+z*0.11111089952102392) +
		z4*(-0.0909026275450867+z*0.07681128191760792+z2*(-0.06551468433944041+z*0.05170810954523529)-
			z4*0.027261156660841588)
	a := pick(steep, math.Pi/4, 0) + t + t*z*tail
	a = pick(ax < ay, math.Pi/2-a, a)
	return math.Copysign(pick(v.x < 0, math.Pi-a, a), v.y)
}

// pick is the only branch that a kernel may take on a lane's data.
func pick(condition bool, yes, no float64) float64 {
	if condition {
		return yes
	}
	return no
}

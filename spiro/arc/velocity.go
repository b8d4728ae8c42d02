package arc

import "math"

// web/wasm/kernelgen also compiles velocity, to WebAssembly with no Go runtime. So it
// may use only constants, +, -, *, math.RoundToEven and sine.

const (
	turnSteps = 256
	step      = 2 * math.Pi / turnSteps
)

var sines = func() (table [turnSteps]float64) {
	for i := range table {
		table[i] = math.Sin(float64(i) * step)
	}
	return table
}()

// sine returns the sine of a whole number of steps.
func sine(steps float64) float64 { return sines[int64(steps)&(turnSteps-1)] }

// velocity turns the velocity at the middle by the spiral's angle at t.
func velocity(k0, k1, k2, k3, middleX, middleY, t float64) (x, y float64) {
	s := t - 0.5
	angle := s*(k0+s*k1*(1.0/2)) + s*s*s*(k2*(1.0/6)+s*k3*(1.0/24))

	// Turn by the nearest whole number of steps.
	steps := math.RoundToEven(angle * (1 / step))
	stepsSin := sine(steps)
	stepsCos := sine(steps + turnSteps/4)
	nearX := middleX*stepsCos - middleY*stepsSin
	nearY := middleX*stepsSin + middleY*stepsCos

	// The rest is at most half a step, where these series are off by under 1e-14.
	rest := angle - steps*step
	square := rest * rest
	sin := rest - rest*square*(1.0/6-square*(1.0/120))
	cos := 1 - square*(1.0/2-square*(1.0/24))
	return nearX*cos - nearY*sin, nearX*sin + nearY*cos
}

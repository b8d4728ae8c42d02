package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The driver prints the error on a shape and on its middle half, against
// Simpson's rule.
const driver = `package main

import ("fmt"; "math"; "math/cmplx")

func main() {
	for _, h := range []float64{%g, %[1]g / 2} {
		k0, k1, k2, k3 := h, 2*h*h, 3*h*h*h, 4*h*h*h*h
		var sum complex128
		const n = 20000
		for i := 0; i <= n; i++ {
			s, weight := float64(i)/n-0.5, float64(2+2*(i%%2))
			if i == 0 || i == n { weight = 1 }
			sum += cmplx.Rect(weight/(3*n), s*(k0+s*(k1/2+s*(k2/6+s*k3/24))))
		}
		x, y := series(k0, k1, k2, k3)
		fmt.Println(math.Hypot(x-real(sum), y-imag(sum)))
	}
}`

func TestErrorFallsWithTheOrder(t *testing.T) {
	for order, size := range map[int]float64{2: 0.2, 4: 0.2, 8: 0.4, 12: 0.6, 18: 1.2} {
		dir := t.TempDir()
		source, err := generate("main", order)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(dir, "series.go"), source, 0o644))
		require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), fmt.Appendf(nil, driver, size), 0o644))
		run := exec.Command("go", "run", "main.go", "series.go")
		run.Dir = dir
		run.Env = append(os.Environ(), "GOARCH=") // the host's, also when this test is emulated
		out, err := run.CombinedOutput()
		require.NoError(t, err, "%s", out)
		var whole, half float64
		_, err = fmt.Fscan(strings.NewReader(string(out)), &whole, &half)
		require.NoError(t, err)
		require.InDelta(t, order, math.Log2(whole/half), 0.5, "order %d", order)
	}
}

func TestRefusesOddOrders(t *testing.T) {
	for _, order := range []int{-2, 0, 7} {
		_, err := generate("main", order)
		require.ErrorContains(t, err, "not even")
	}
}

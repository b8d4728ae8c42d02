package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
)

// A polynomial has pairs for coefficients, with the constant term first.
type polynomial [terms]pair

// interpolate returns the polynomial that equals f at the Chebyshev nodes of a range.
func interpolate(f function, low, high float64) polynomial {
	var nodes [terms]*big.Float
	var p polynomial
	for i := range nodes {
		// Any nodes nearby would do, and float32 hides the last bits of the cosine.
		cos := float64(float32(math.Cos(math.Pi * (float64(i) + 0.5) / terms)))
		nodes[i] = number((low + high + cos*(high-low)) / 2)
		p[i] = f(nodes[i])
	}
	for part := range 2 {
		// Newton's divided differences come first, and then his form is multiplied out.
		for order := 1; order < terms; order++ {
			for i := terms - 1; i >= order; i-- {
				p[i][part] = quo(sub(p[i][part], p[i-1][part]), sub(nodes[i], nodes[i-order]))
			}
		}
		for node := terms - 2; node >= 0; node-- {
			for i := node; i < terms-1; i++ {
				p[i][part] = sub(p[i][part], mul(nodes[node], p[i+1][part]))
			}
		}
	}
	return p
}

// greatestError compares p with f halfway between the nodes, where the error peaks.
func (p polynomial) greatestError(f function, low, high float64) (worst float64) {
	for i := 1; i < terms; i++ {
		x := number((low + high + math.Cos(math.Pi*float64(i)/terms)*(high-low)) / 2)
		for part, want := range f(x) {
			got := number(0)
			for _, c := range slices.Backward(p[:]) {
				got = add(mul(got, x), c[part])
			}
			miss, _ := sub(got, want).Float64()
			worst = max(worst, math.Abs(miss))
		}
	}
	return worst
}

// String returns a Go literal, with the coefficients rounded to float64.
func (p polynomial) String() string {
	var b strings.Builder
	b.WriteString("{\n")
	for _, c := range p {
		first, _ := c[0].Float64()
		second, _ := c[1].Float64()
		fmt.Fprintf(&b, "{%v, %v},\n", first, second)
	}
	return b.String() + "}"
}

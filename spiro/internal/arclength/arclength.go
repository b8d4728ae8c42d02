// Package arclength measures a curve that has some other parameter, so that it can
// be a [plane.Curve].
package arclength

import (
	"math"
	"sort"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A Parametric is a curve whose parameter t runs from 0 to 1.
type Parametric interface {
	// Speed returns the derivative of arc length by t.
	Speed(t float64) float64
	Sample(t float64) plane.Sample
}

// A Curve is a [Parametric] with a table of its arc lengths.
type Curve struct {
	parametric Parametric
	// table runs from t = 0 to t = 1, in steps on which one quadrature is exact.
	table []entry
}

type entry struct{ t, length float64 }

const (
	// accuracy is that of each step of the table, as a share of the whole length.
	accuracy = 1e-14
	// maxDepth ends the halving where t runs out of digits.
	maxDepth = 50
)

// New measures a curve by adaptive quadrature.
func New(p Parametric) *Curve {
	c := &Curve{parametric: p, table: make([]entry, 1, 16)}
	rough := c.between(0, 1)
	// Subnormal numbers have too few digits to reach the accuracy.
	c.extend(1, rough, max(accuracy*rough, 0x1p-1060), maxDepth)
	return c
}

// extend adds entries up to t. The estimate is the length of that stretch by one
// quadrature, and is checked against those of its halves.
func (c *Curve) extend(t, estimate, tolerance float64, depth int) {
	last := c.table[len(c.table)-1]
	middle := (last.t + t) / 2
	first, second := c.between(last.t, middle), c.between(middle, t)
	if depth > 0 && math.Abs(first+second-estimate) > tolerance {
		c.extend(middle, first, tolerance, depth-1)
		c.extend(t, second, tolerance, depth-1)
		return
	}
	c.table = append(c.table, entry{middle, last.length + first}, entry{t, last.length + (first + second)})
}

// lobatto holds the positive nodes of the Gauss–Lobatto rule of seven points on
// [-1, 1], with their weights. Gauss's rule has no node on the ends, and would
// miss a cusp close to one.
var lobatto = [...]struct{ node, weight float64 }{
	{0.46884879347071421380, 0.43174538120986262342},
	{0.83022389627856692987, 0.27682604736156594801},
	{1, 1.0 / 21},
}

// lobattoMiddle is the weight of the node at 0.
const lobattoMiddle = 256.0 / 525

// between returns the arc length from t0 to t1 by one quadrature.
func (c *Curve) between(t0, t1 float64) float64 {
	middle, half := (t0+t1)/2, (t1-t0)/2
	sum := lobattoMiddle * c.parametric.Speed(middle)
	for _, l := range lobatto {
		sum += l.weight * (c.parametric.Speed(middle-half*l.node) + c.parametric.Speed(middle+half*l.node))
	}
	return sum * half
}

// Length returns the arc length of the whole.
func (c *Curve) Length() float64 { return c.table[len(c.table)-1].length }

// LengthTo returns the arc length up to t, from 0 to 1.
func (c *Curve) LengthTo(t float64) float64 {
	from := c.table[sort.Search(len(c.table), func(i int) bool { return c.table[i].t > t })-1]
	return from.length + c.between(from.t, t)
}

// At returns the sample at an arc length, which it limits to the range from 0 to
// Length. NaN gives the start.
func (c *Curve) At(length float64) plane.Sample { return c.parametric.Sample(c.parameter(length)) }

// parameter inverts LengthTo by Newton's method, and bisects when a step leaves
// the bracket, as it does near a cusp.
func (c *Curve) parameter(length float64) float64 {
	if !(length > 0) {
		return 0
	}
	if !(length < c.Length()) {
		return 1
	}
	i := sort.Search(len(c.table), func(i int) bool { return c.table[i].length > length })
	from, to := c.table[i-1], c.table[i]
	low, high := from.t, to.t
	t := low + (high-low)*((length-from.length)/(to.length-from.length))
	for range maxDepth {
		excess := c.between(from.t, t) - (length - from.length)
		if math.Abs(excess) <= accuracy/10*c.Length() {
			break
		}
		if excess < 0 {
			low = t
		} else {
			high = t
		}
		t -= excess / c.parametric.Speed(t)
		if !(t > low && t < high) {
			t = (low + high) / 2
		}
	}
	return t
}

package paper

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// DefaultEpsilon is the ε of the paper's examples.
const DefaultEpsilon = 0.1

// A series is curvature or torsion along a run, with a weight for each value.
type series struct{ at, value, weight []float64 }

// endNoise is how many times more variance an estimate has at an end. It is empirical.
const endNoise = 100

// series returns the curvature and the torsion. A value weighs as much as the
// length of curve that it stands for, so that spacing does not matter.
func (v *survey) series() [2]series {
	var curvature, torsion series
	for i, e := range v.samples {
		span := (v.samples[min(i+1, len(v.samples)-1)].Length - v.samples[max(i-1, 0)].Length) / 2
		// Near an end the fit is lopsided, and its noise many times greater.
		lopsided := 1 - min(float64(min(i, len(v.samples)-1-i))/float64(v.reach), 1)
		span /= 1 + endNoise*lopsided*lopsided
		curvature.at = append(curvature.at, e.Length)
		curvature.value, torsion.value = append(curvature.value, e.Curvature), append(torsion.value, e.Torsion)
		curvature.weight, torsion.weight = append(curvature.weight, span), append(torsion.weight, span*v.trust[i])
	}
	torsion.at = curvature.at
	return [2]series{curvature, torsion}
}

// A regression is a weighted line fit that takes one value at a time. It keeps
// means and central moments, which do not cancel as plain sums would.
type regression struct{ weight, x, y, xx, xy, yy float64 }

func (r *regression) add(s *series, i int) {
	w := s.weight[i]
	if w == 0 {
		return
	}
	dx, dy := s.at[i]-r.x, s.value[i]-r.y
	share := w / (r.weight + w)
	gain := r.weight * share
	r.weight, r.x, r.y = r.weight+w, r.x+share*dx, r.y+share*dy
	r.xx, r.xy, r.yy = r.xx+gain*dx*dx, r.xy+gain*dx*dy, r.yy+gain*dy*dy
}

// miss returns the squared error of the best line.
func (r *regression) miss() float64 {
	if r.xx == 0 {
		return 0
	}
	return max(r.yy-r.xy*r.xy/r.xx, 0)
}

// missBetweenExtrema returns the error of one line from each extremum to the
// next.
func (s *series) missBetweenExtrema() float64 {
	total := 0.0
	var r regression
	for i, y := range s.value {
		r.add(s, i)
		if i > 0 && i+1 < len(s.value) && (y-s.value[i-1])*(s.value[i+1]-y) < 0 {
			total, r = total+r.miss(), regression{}
			r.add(s, i)
		}
	}
	return total + r.miss()
}

// price returns the cost of one more segment. The paper's is ε times the error
// between extrema. That sum grows with the curve, and would leave a long one
// with hardly a knot, so only two turns' worth of it counts here. It is also
// zero on a helix, so the doubt in the estimates is added.
func (v *survey) price(both [2]series, epsilon float64) float64 {
	length := v.samples[len(v.samples)-1].Length
	share := min(4*math.Pi/(v.typical*length), 1)
	miss := both[0].missBetweenExtrema() + both[1].missBetweenExtrema()
	// No estimate is better than about a percent, even from clean points. And a turn
	// that is too small to see, in radians, earns a straight line no knot.
	const bestAccuracy, unseenTurn = 0.01, 1e-4
	floor := math.Pow(bestAccuracy*v.typical, 2)*length*share + unseenTurn*unseenTurn/length
	return epsilon * (share*miss + (v.doubt+floor)/DefaultEpsilon)
}

// chooseKnots is step 3 of the paper. It returns the knots, with both ends, that
// minimise the error of lines through curvature and torsion plus a price for
// each segment. The two share their knots, since a knot in either ends a spiral.
//
// The recurrence is best(j) = min over i of best(i) + error(i, j) + price. A
// start i is dropped once it can never win, and old starts are thinned so that
// a knot is placed to within 1/32 of the segment after it. That takes the time
// from quadratic to n log n even where one segment spans everything.
func chooseKnots(j *stroke.Job, both [2]series, price float64) ([]int, error) {
	type start struct {
		index int
		cost  float64 // of all before it
		lines [2]regression
	}
	n := len(both[0].at)
	previous := make([]int, n)
	var starts []start
	best := 0.0
	for end := range n {
		if err := j.Ctx.Err(); err != nil {
			return nil, err
		}
		if end > 0 {
			best = math.Inf(1)
		}
		for i := range starts {
			s := &starts[i]
			s.lines[0].add(&both[0], end)
			s.lines[1].add(&both[1], end)
			if cost := s.cost + s.lines[0].miss() + s.lines[1].miss() + price; cost < best {
				best, previous[end] = cost, s.index
			}
		}
		kept := starts[:0]
		for _, s := range starts {
			stride := 1 << bits.Len(uint(end-s.index)/64)
			if s.index == previous[end] || s.index%stride == 0 && s.cost+s.lines[0].miss()+s.lines[1].miss() < best {
				kept = append(kept, s)
			}
		}
		fresh := start{index: end, cost: best}
		fresh.lines[0].add(&both[0], end)
		fresh.lines[1].add(&both[1], end)
		starts = append(kept, fresh)
	}
	knots := []int{n - 1}
	for knot := n - 1; knot > 0; knot = previous[knot] {
		knots = append(knots, previous[knot])
	}
	slices.Reverse(knots)
	return knots, nil
}

// connect is the paper's continuity solve. It returns the values at the knots
// of the connected lines that fit the series best. With those values as the
// unknowns, continuity needs no constraint and the system is tridiagonal.
func (s *series) connect(knots []int) []float64 {
	n := len(knots)
	band, values := make([]float64, 2*n), make([]float64, n)
	for k := range n - 1 {
		from, to := knots[k], knots[k+1]
		span := s.at[to] - s.at[from]
		for i := from; i <= to; i++ {
			u, w := (s.at[i]-s.at[from])/span, s.weight[i]
			if i == from && k > 0 {
				continue // the segment before has counted it
			}
			band[2*k] += w * (1 - u) * (1 - u)
			band[2*k+1] += w * (1 - u) * u
			band[2*k+2] += w * u * u
			values[k] += w * (1 - u) * s.value[i]
			values[k+1] += w * u * s.value[i]
		}
		// A value that nothing determines comes out as 0.
		const pull = 1e-9 // of the segment's weight: too little to bias the others
		band[2*k] += pull * span
		band[2*k+2] += pull * span
	}
	factor, _ := lapack64.Pbtrf(blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: 1, Stride: 2, Data: band})
	lapack64.Pbtrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: values})
	return values
}

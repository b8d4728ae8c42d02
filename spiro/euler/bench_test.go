package euler_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/gospiro/gospiro/spiro/euler"
)

// BenchmarkRatios reports the time of each operation as a multiple of one Fit.
// They take turns in short rounds, and each round's best time counts, so that a
// busy machine disturbs the ratios little.
func BenchmarkRatios(b *testing.B) {
	// There are too many cases for the CPU to learn their branches.
	const rounds, perRound = 32, 512
	const cases = rounds * perRound
	r := rand.New(rand.NewPCG(1, 1))
	poses, shares := randomPoses(r, cases, math.Pi), make([]float64, cases)
	spirals, ends := make([]euler.Spiral, cases), make([][2]euler.Sample, cases)
	for i, p := range poses {
		spirals[i], _ = euler.Fit(p[0], p[1])
		shares[i] = r.Float64()
		ends[i] = [2]euler.Sample{sample(p[0], 10*r.Float64()-5), sample(p[1], 10*r.Float64()-5)}
	}
	operations := []struct {
		name string
		run  func(i int)
		best [rounds]time.Duration
	}{
		{name: "Fit", run: func(i int) { euler.Fit(poses[i][0], poses[i][1]) }},
		{name: "At", run: func(i int) { spirals[i].At(shares[i] * spirals[i].Length) }},
		{name: "Fresnel<1.5", run: func(i int) { euler.Fresnel(1.5 * shares[i]) }},
		{name: "Fresnel>1.5", run: func(i int) { euler.Fresnel(1.5 + 20*shares[i]) }},
		{name: "FitG2", run: func(i int) { euler.FitG2(ends[i][0], ends[i][1]) }},
	}
	for b.Loop() {
		for round := range rounds {
			for i := range operations {
				o, start := &operations[i], time.Now()
				for j := range perRound {
					o.run(round*perRound + j)
				}
				if spent := time.Since(start); o.best[round] == 0 || spent < o.best[round] {
					o.best[round] = spent
				}
			}
		}
	}
	each := func(i int) (nanoseconds float64) {
		for _, best := range operations[i].best {
			nanoseconds += float64(best) / cases
		}
		return nanoseconds
	}
	b.ReportMetric(each(0), "ns/op") // of one Fit
	for i := 1; i < len(operations); i++ {
		b.ReportMetric(each(i)/each(0), operations[i].name+"/Fit")
	}
}

// randomPoses returns pairs of poses on a chord of length 1, whose directions are
// within an angle of the chord's.
func randomPoses(r *rand.Rand, n int, widest float64) (cases [][2]euler.Pose) {
	for range n {
		y, x := math.Sincos(2 * math.Pi * r.Float64())
		angle := func() float64 { return math.Atan2(y, x) + widest*(2*r.Float64()-1) }
		cases = append(cases, [2]euler.Pose{pose(0, 0, angle()), pose(x, y, angle())})
	}
	return cases
}

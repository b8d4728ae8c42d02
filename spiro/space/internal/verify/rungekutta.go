package verify

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// frenet is a point with its tangent, normal and binormal.
type frenet [4]geom.Vec

// RungeKutta integrates the Frenet equations in n classical steps. It shares
// nothing with the package's series, so that it can judge them.
func RungeKutta(s geom.Spiral, n int) []frenet {
	slope := func(u float64, f frenet) frenet {
		k := s.Curvature[0] + u*(s.Curvature[1]-s.Curvature[0])
		w := s.Torsion[0] + u*(s.Torsion[1]-s.Torsion[0])
		return frenet{f[1], f[2].Scale(k), f[3].Scale(w).AddScaled(-k, f[1]), f[2].Scale(-w)}
	}
	plus := func(f frenet, h float64, d frenet) frenet {
		return frenet{f[0].AddScaled(h, d[0]), f[1].AddScaled(h, d[1]), f[2].AddScaled(h, d[2]), f[3].AddScaled(h, d[3])}
	}
	du, h := 1/float64(n), s.Length/float64(n)
	path := append(make([]frenet, 0, n+1), frenet{{}, s.Tangent, s.Normal, s.Tangent.Cross(s.Normal)})
	for i := range n {
		f, u := path[i], float64(i)*du
		a := slope(u, f)
		b := slope(u+du/2, plus(f, h/2, a))
		c := slope(u+du/2, plus(f, h/2, b))
		d := slope(u+du, plus(f, h, c))
		path = append(path, plus(f, h/6, plus(plus(a, 1, d), 2, plus(b, 1, c))))
	}
	for i := range path {
		path[i][0] = path[i][0].Add(s.Start)
	}
	return path
}

// distanceToPolyline is by brute force, but for vertices too far to matter.
func distanceToPolyline(p geom.Vec, line []geom.Vec, along []float64) float64 {
	best := math.Inf(1)
	for i := 0; i < len(line); i += 64 {
		best = min(best, p.Distance(line[i]))
	}
	for i := 0; i+1 < len(line); {
		if far, _ := slices.BinarySearch(along, along[i]+p.Distance(line[i])-best); far-1 > i {
			i = far - 1
			continue
		}
		edge, u := line[i+1].Sub(line[i]), 0.0
		if edge.Dot(edge) > 0 {
			u = min(max(p.Sub(line[i]).Dot(edge)/edge.Dot(edge), 0), 1)
		}
		best = min(best, p.Distance(line[i].AddScaled(u, edge)))
		i++
	}
	return best
}

// RunningLength returns the length of a polyline up to each vertex.
func RunningLength(line []geom.Vec) []float64 {
	along := make([]float64, len(line))
	for i := 1; i < len(line); i++ {
		along[i] = along[i-1] + line[i].Distance(line[i-1])
	}
	return along
}

package geom

import "gonum.org/v1/gonum/mat"

// Mean returns the centroid of one or more points.
func Mean(points []Vec) Vec {
	var sum Vec
	for _, p := range points {
		sum = sum.Add(p.Sub(points[0]))
	}
	return points[0].AddScaled(1/float64(len(points)), sum)
}

// SingularVectors factors Σ (a − aboutA)(b − aboutB)ᵀ. The vectors are
// columns, with the strongest first.
func SingularVectors(a, b []Vec, aboutA, aboutB Vec) (left, right *mat.Dense) {
	var x, y, z Vec
	for i := range a {
		p, q := a[i].Sub(aboutA), b[i].Sub(aboutB)
		x, y, z = x.AddScaled(p.X, q), y.AddScaled(p.Y, q), z.AddScaled(p.Z, q)
	}
	var svd mat.SVD
	svd.Factorize(mat.NewDense(3, 3, []float64{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}), mat.SVDFull)
	left, right = new(mat.Dense), new(mat.Dense)
	svd.UTo(left)
	svd.VTo(right)
	return left, right
}

package geom

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// Mean returns the centroid of one or more points.
func Mean(points []Vec) Vec {
	var sum Vec
	for _, p := range points {
		sum = sum.Add(p.Sub(points[0]))
	}
	return points[0].AddScaled(1/float64(len(points)), sum)
}

// PrincipalAxes returns the directions in which points spread about a centre,
// the widest first.
func PrincipalAxes(points []Vec, centre Vec) Axes {
	m := moments(points, points, centre, centre)
	var spreads [3]float64
	var work [8]float64
	lapack64.Syev(lapack.EVCompute, blas64.Symmetric{Uplo: blas.Upper, N: 3, Stride: 3, Data: m[:]}, spreads[:], work[:], len(work))
	widest, next := Vec{m[2], m[5], m[8]}, Vec{m[1], m[4], m[7]}
	return Axes{widest, next, widest.Cross(next)}
}

// moments returns Σ (a − aboutA)(b − aboutB)ᵀ, by rows.
func moments(a, b []Vec, aboutA, aboutB Vec) [9]float64 {
	var x, y, z Vec
	for i := range a {
		p, q := a[i].Sub(aboutA), b[i].Sub(aboutB)
		x, y, z = x.AddScaled(p.X, q), y.AddScaled(p.Y, q), z.AddScaled(p.Z, q)
	}
	return [9]float64{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}
}

// SingularAxes factors Σ (a − aboutA)(b − aboutB)ᵀ. It returns its singular
// vectors as right-handed axes, with the strongest first.
func SingularAxes(a, b []Vec, aboutA, aboutB Vec) (left, right Axes) {
	m := moments(a, b, aboutA, aboutB)
	var svd mat.SVD
	svd.Factorize(mat.NewDense(3, 3, m[:]), mat.SVDFull)
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	return rightHanded(&u), rightHanded(&v)
}

// rightHanded returns the first two columns of m, and their cross product.
func rightHanded(m *mat.Dense) Axes {
	a, b := Vec{X: m.At(0, 0), Y: m.At(1, 0), Z: m.At(2, 0)}, Vec{X: m.At(0, 1), Y: m.At(1, 1), Z: m.At(2, 1)}
	return Axes{a, b, a.Cross(b)}
}

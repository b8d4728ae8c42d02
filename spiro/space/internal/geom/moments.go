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

// PrincipalAxes returns the directions in which points spread about a centre,
// the widest first.
func PrincipalAxes(points []Vec, centre Vec) Axes {
	axes, _ := SingularAxes(points, points, centre, centre)
	return axes
}

// SingularAxes factors Σ (a − aboutA)(b − aboutB)ᵀ. It returns its singular
// vectors as right-handed axes, with the strongest first.
func SingularAxes(a, b []Vec, aboutA, aboutB Vec) (left, right Axes) {
	var x, y, z Vec
	for i := range a {
		p, q := a[i].Sub(aboutA), b[i].Sub(aboutB)
		x, y, z = x.AddScaled(p.X, q), y.AddScaled(p.Y, q), z.AddScaled(p.Z, q)
	}
	var svd mat.SVD
	svd.Factorize(mat.NewDense(3, 3, []float64{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}), mat.SVDFull)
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

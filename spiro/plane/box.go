package plane

import "math"

// A Box is a rectangle whose sides run along the axes. The zero value holds the
// origin, so begin with [EmptyBox] or with Box{Low: p, High: p}.
type Box struct{ Low, High Point }

// EmptyBox returns the box that holds no point.
func EmptyBox() Box {
	far := math.Inf(1)
	return Box{Point{far, far}, Point{-far, -far}}
}

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Low.X > b.High.X || b.Low.Y > b.High.Y }

// Add grows the box to hold p. A coordinate that is NaN is ignored.
func (b *Box) Add(p Point) {
	b.Low.X, b.Low.Y, b.High.X, b.High.Y = lesser(p.X, b.Low.X), lesser(p.Y, b.Low.Y), greater(p.X, b.High.X), greater(p.Y, b.High.Y)
}

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box {
	return Box{
		Point{lesser(c.Low.X, b.Low.X), lesser(c.Low.Y, b.Low.Y)},
		Point{greater(c.High.X, b.High.X), greater(c.High.Y, b.High.Y)},
	}
}

// Width returns the extent along x.
func (b Box) Width() float64 { return b.High.X - b.Low.X }

// Height returns the extent along y.
func (b Box) Height() float64 { return b.High.Y - b.Low.Y }

// Size returns the longer side.
func (b Box) Size() float64 { return max(b.Width(), b.Height()) }

// Centre returns the point halfway between the corners.
func (b Box) Centre() Point { return b.Low.Scale(0.5).AddScaled(0.5, b.High) }

// lesser and greater are min and max without their costly care for NaN and −0.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

package spiro

import "github.com/gospiro/gospiro/spiro/bezier"

type box struct{ low, high bezier.Point }

func (b *box) add(p bezier.Point) {
	b.low.X, b.low.Y, b.high.X, b.high.Y = lesser(p.X, b.low.X), lesser(p.Y, b.low.Y), greater(p.X, b.high.X), greater(p.Y, b.high.Y)
}

func (b *box) size() float64 { return max(b.high.X-b.low.X, b.high.Y-b.low.Y) }

// boundsOf returns the box round the knots of at least one segment.
func boundsOf(segments []Segment) box {
	end := segments[len(segments)-1].To
	b := box{end, end}
	for i := range segments {
		b.add(segments[i].From)
	}
	return b
}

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

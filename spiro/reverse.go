package spiro

// Reverse returns a copy of the contour that runs the other way. CurveToLine
// and LineToCurve swap. An anchor stays before its handle, and the handle is
// mirrored through it. It fails only on a broken pair.
func (c Contour) Reverse() (Contour, error) {
	n := len(c.Points)
	reversed := make([]Point, n)
	for i, p := range c.Points {
		switch p.Type {
		case CurveToLine:
			p.Type = LineToCurve
		case LineToCurve:
			p.Type = CurveToLine
		}
		reversed[n-1-i] = p
	}
	for i, anchor := range c.Points {
		switch c.typeAt(i) {
		case Handle:
			if err := c.checkHandle(i); err != nil {
				return Contour{}, err
			}
		case Anchor:
			j, err := c.handleOf(i)
			if err != nil {
				return Contour{}, err
			}
			reversed[n-1-j] = Point{anchor.X, anchor.Y, Anchor}
			reversed[n-1-i] = Point{anchor.X - (c.Points[j].X - anchor.X), anchor.Y - (c.Points[j].Y - anchor.Y), Handle}
		}
	}
	return Contour{reversed, c.Closed}, nil
}

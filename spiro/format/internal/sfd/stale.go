package sfd

import (
	"fmt"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
)

// Shares of the em.
const (
	// staleShare is how far a stored outline may be from its Spiro curve. It is
	// well above what libspiro's Béziers and rounding to whole units leave.
	staleShare = 0.005
	// measureShare is the accuracy of that distance.
	measureShare = staleShare / 100
)

// A Comparison says how the stored outline of a contour stands to its Spiro curve.
type Comparison struct {
	// Missing says that the contour has no stored outline.
	Missing bool
	// Stale is nil unless the outline is over 0.5% of the em from the curve, or
	// cannot be read. It then says so.
	Stale error
	// Polygon says that the stale outline only joins the Spiro points with lines,
	// which is what FontForge stores when libspiro gives it no curve.
	Polygon bool
}

// Compare judges the stored outline of c against curve, which is c solved.
func (f *Font) Compare(c *model.Contour, curve *spiro.Spline) Comparison {
	stored, err := f.find(c)
	if err != nil {
		return Comparison{Stale: err}
	}
	o, fault := stored.parse()
	if fault != nil {
		return Comparison{Stale: fmt.Errorf("stale: its stored outline is damaged on line %d: %w", fault.Line, fault.Err)}
	}
	if stored.nodes == "" || len(o.Segments) == 0 && len(c.Points) > 1 {
		return Comparison{Missing: true}
	}
	em := f.em
	if em <= 0 {
		em = 1000 // FontForge's default
	}
	drawn, err := curve.Path(bezier.Options{Tolerance: measureShare * em})
	if err != nil {
		return Comparison{Stale: fmt.Errorf("stale: its Spiro curve is too large to compare with its stored outline: %w", err)}
	}
	distance := bezier.Distance(o.Path, drawn, measureShare*em)
	switch {
	case distance <= staleShare*em:
		return Comparison{}
	case o.joins(c.Points, staleShare*em):
		return Comparison{Polygon: true, Stale: fmt.Errorf("stale: its stored outline is a polygon, %.1f units from its Spiro curve", distance)}
	}
	return Comparison{Stale: fmt.Errorf("stale: its stored outline is %.1f units from its Spiro curve", distance)}
}

// joins reports whether the outline is the polygon through the points.
func (o outline) joins(points []spiro.Point, within float64) bool {
	if len(o.Segments) != len(points) && len(o.Segments) != len(points)-1 {
		return false
	}
	for i, s := range o.Segments {
		p := points[(i+1)%len(points)]
		if s.Kind != bezier.Line || s.End.Sub(bezier.Point{X: p.X, Y: p.Y}).Length() > within {
			return false
		}
	}
	return true
}

package picture

import "github.com/gospiro/gospiro/spiro/plane"

// isOverlay reports whether the sheet is one drawing on its own page. It then has
// no background, so that it can be laid over the original.
func (s Sheet) isOverlay() bool { return len(s.Cells) == 1 && s.Cells[0].Page != nil }

// overlay sizes the marks to the drawing, and puts the legend beside it if the
// page has room, or else in the page's corner.
func (s Sheet) overlay() layout {
	const across = 600 // pixels
	cell := s.Cells[0]
	drawn := cell.bounds()
	page := cell.Page.Box
	if page.Width() == 0 {
		page = drawn
	}
	// A small drawing on a large page still gets marks that can be seen.
	pixel := min(span(page), max(span(drawn), span(page)/2)) / across
	legend := pt(drawn.High.X+25*pixel, max(drawn.Low.Y, page.Low.Y+15*pixel))
	if legend.X+legendWidth*pixel > page.High.X {
		legend = pt(page.High.X-legendWidth*pixel, page.Low.Y+15*pixel)
	}
	return layout{
		page: page, pixel: pixel, attributes: cell.Page.Attributes(),
		frames: []plane.Box{page}, views: []view{{scale: pt(1, 1)}}, legend: legend, perRow: 1,
	}
}

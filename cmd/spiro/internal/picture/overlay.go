package picture

// isOverlay reports whether the sheet is one drawing on its own page. It then has
// no background, so that it can be laid over the original.
func (s Sheet) isOverlay() bool { return len(s.Cells) == 1 && s.Cells[0].Page != nil }

// overlay sizes the marks to the drawing, and puts the legend beside it if the
// page has room, or else in the page's corner.
func (s Sheet) overlay() layout {
	const across = 600 // pixels
	cell := s.Cells[0]
	drawn := cell.bounds()
	page := box{cell.Page.Box.Low, cell.Page.Box.High}
	if page.width() == 0 {
		page = drawn
	}
	// A small drawing on a large page still gets marks that can be seen.
	pixel := min(page.size(), max(drawn.size(), page.size()/2)) / across
	legend := pt(drawn.high.X+25*pixel, max(drawn.low.Y, page.low.Y+15*pixel))
	if legend.X+legendWidth*pixel > page.high.X {
		legend = pt(page.high.X-legendWidth*pixel, page.low.Y+15*pixel)
	}
	return layout{
		page: page, pixel: pixel, attributes: cell.Page.Attributes(),
		frames: []box{page}, views: []view{{scale: pt(1, 1)}}, legend: legend, perRow: 1,
	}
}

package picture

import (
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// A mark is a small symbol. Its shape is in pixels.
type mark struct{ id, label, shape string }

const (
	ink     = "#1f2d3d"
	faint   = "#d5d9de"
	combInk = "#c58bd6"
)

// The marks differ in shape as well as in colour.
var (
	cornerMark  = &mark{"corner", "v corner", `<rect x="-2.6" y="-2.6" width="5.2" height="5.2" fill="#0072b2"/>`}
	g4Mark      = &mark{"g4", "o G4", `<circle r="2.9" fill="#009e73"/>`}
	g2Mark      = &mark{"g2", "c G2", `<circle r="2.5" fill="#fff" stroke="#009e73" stroke-width="1.4"/>`}
	leftMark    = &mark{"left", "[ curve to line", `<polygon points="-4,0 3,-3.6 3,3.6" fill="#e69f00"/>`}
	rightMark   = &mark{"right", "] line to curve", `<polygon points="4,0 -3,-3.6 -3,3.6" fill="#d55e00"/>`}
	anchorMark  = &mark{"anchor", "a anchor", `<polygon points="-4,0 0,-4 4,0 0,4" fill="#7b4fb5"/>`}
	handleMark  = &mark{"handle", "h handle", `<polygon points="-3,0 0,-3 3,0 0,3" fill="#fff" stroke="#7b4fb5"/>`}
	endMark     = &mark{"end", "open end", `<rect x="-2.3" y="-2.3" width="4.6" height="4.6" fill="#fff" stroke="#0072b2" stroke-width="1.4"/>`}
	troubleMark = &mark{"trouble", "trouble", `<circle r="8" fill="#e0002433" stroke="#e00024" stroke-width="1.5"/>`}

	pointMarks = []*mark{cornerMark, g4Mark, g2Mark, leftMark, rightMark, anchorMark, handleMark, endMark, troubleMark}

	marksByType = map[spiro.Type]*mark{
		spiro.G4: g4Mark, spiro.G2: g2Mark, spiro.CurveToLine: leftMark, spiro.LineToCurve: rightMark,
		spiro.Anchor: anchorMark, spiro.Handle: handleMark,
	}
)

func markOf(c spiro.Contour, i int) *mark {
	if !c.Closed && (i == 0 || i == len(c.Points)-1) {
		return endMark
	}
	if m, ok := marksByType[c.Points[i].Type]; ok {
		return m
	}
	return cornerMark
}

// define must come before the marks are put anywhere.
func (c canvas) define(marks []*mark) {
	c.printf("<defs>")
	for _, m := range marks {
		c.printf(`<g id="%s" transform="scale(%s)">%s</g>`, m.id, rounded(c.pixel, c.pixel/100), m.shape)
	}
	c.printf("</defs>")
}

// put draws a mark. A browser shows the note, if there is one, under the pointer.
func (c canvas) put(m *mark, at bezier.Point, note string) {
	if note == "" {
		c.printf(`<use href="#%s" x="%v" y="%v"/>`, m.id, at.X, at.Y)
	} else {
		c.printf(`<use href="#%s" x="%v" y="%v"><title>%s</title></use>`, m.id, at.X, at.Y, escape(note))
	}
}

// legendWidth is the room for one entry, in pixels.
const legendWidth = 120

// legend names the marks, in rows of at most perRow.
func (c canvas) legend(marks []*mark, at bezier.Point, perRow int) {
	for i, m := range marks {
		x, y := at.X+float64(i%perRow)*legendWidth*c.pixel, at.Y+float64(i/perRow)*legendLine*c.pixel
		c.put(m, pt(x, y), "")
		c.text(x+13*c.pixel, y+4*c.pixel, "start", m.label)
	}
}

const legendLine = 22

package glif_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestMatchMasters(t *testing.T) {
	const square = "0,0,line 0,4,line 4,4,line 4,0,line"
	match := func(a, b *format.Glif) error {
		return format.MatchMasters([]*format.Glif{a, b}, []string{"thin", "bold"})
	}
	for want, other := range map[string]*format.Glif{
		"the number of contours is 1 in thin, and 2 in bold":                   glyphOf(t, square, square),
		"contour 0 is closed in thin, and is open in bold":                     glyphOf(t, "0,0,move"),
		"contour 0 has 4 segments in thin, and 5 in bold":                      glyphOf(t, square+" 2,0,line"),
		"contour 0 runs clockwise in thin, and runs anticlockwise in bold":     glyphOf(t, "0,0,line 4,0,line 4,4,line 0,4,line"),
		"contour 0 has as segment 1 a line in thin, and a quadratic in bold":   glyphOf(t, "0,0,line 0,4,line 2,5 4,4,qcurve 4,0,line"),
		"contour 0 starts at (0, 0) in thin, and elsewhere, at (0, 4) in bold": glyphOf(t, "0,4,line 9,4,line 9,0,line 0,0,line"),
		"the components are none in thin, and b in bold":                       {Contours: glyphOf(t, square).Contours, Components: []glif.Component{{Base: "b"}}},
		"the anchors are none in thin, and top in bold":                        {Contours: glyphOf(t, square).Contours, Anchors: []glif.Anchor{{Name: "top"}}},
	} {
		assert.EqualError(t, match(glyphOf(t, square), other), want)
	}
	// Another start suits a square that is turned by 56° better, and by 76° far better.
	assert.NoError(t, match(glyphOf(t, square), glyphOf(t, "0,6,line 6,10,line 10,4,line 4,0,line")))
	assert.Error(t, match(glyphOf(t, square), glyphOf(t, "0,8,line 8,10,line 10,2,line 2,0,line")))
	assert.Error(t, format.MatchMasters(nil, []string{"thin"}))

	even, uneven := glyphOf(t, "0,0,qcurve 0,4 4,4 4,0"), glyphOf(t, "0,0,qcurve 0,4 1,4,qcurve 4,4 4,0")
	require.NoError(t, match(even, uneven))
	for _, g := range []*format.Glif{even, uneven} {
		assert.Equal(t, 5, strings.Count(encode(t, g, 2), "<point"), "a node that one master needs is in both")
	}
}

func TestDenseNodesMaySlide(t *testing.T) {
	// ring has 24 nodes, and perhaps a corner at the top.
	ring := func(start int, corner bool) *format.Glif {
		node := func(i int) bezier.Point { return plane.Direction(2 * math.Pi * float64((start+i)%24) / 24) }
		p := bezier.Path{Start: node(0), Closed: true}
		for i := 1; i <= 24; i++ {
			control := node(i).Add(node(i - 1)).Scale(0.5)
			p.Segments = append(p.Segments, bezier.Segment{Kind: bezier.Quadratic, C1: control, End: node(i), Smooth: !corner || start+i != 6})
		}
		return &format.Glif{Contours: []bezier.Path{p}}
	}
	match := func(start int, corner bool) error {
		return format.MatchMasters([]*format.Glif{ring(0, corner), ring(start, corner)}, []string{"a", "b"})
	}
	assert.NoError(t, match(1, false))
	assert.Error(t, match(3, false))
	assert.Error(t, match(1, true))
}

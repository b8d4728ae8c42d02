package glif_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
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

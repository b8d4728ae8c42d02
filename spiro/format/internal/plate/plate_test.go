package plate_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestPlate(t *testing.T) {
	doc := formattest.Read(t, "a.plate", formattest.PlateSample)
	assert.Equal(t, []string{"contour#0 closed v0,0 o100.1,200.123 [300,0", "contour#1 open o0,800 c100,750 ]200,800"}, formattest.Summary(doc))
	assert.Equal(t, 200.123, doc.Contours[0].Points[1].Y, "the flip adds no digits")

	closed, open := doc.Contours[0].Contour, doc.Contours[1].Contour
	var text strings.Builder
	require.NoError(t, format.WritePlate(&text, []spiro.Contour{open, closed, open}))
	const tail = "  (o 0 0)\n  (c 100 50)\n  (] 200 0)\n)\n"
	assert.Equal(t, "(plate\n  (v 0 800)\n  (o 100.1 599.877)\n  ([ 300 800)\n  (z)\n"+tail+"(plate\n"+tail, text.String())

	again := formattest.Read(t, "-", text.String()).Contours
	require.Len(t, again, 3)
	assert.Equal(t, []spiro.Contour{closed, open, open}, []spiro.Contour{again[0].Contour, again[1].Contour, again[2].Contour})
}

func TestPlateFaultStaysWithItsContour(t *testing.T) {
	assert.Equal(t, []string{
		`contour#0 a.plate:2: "q" is not a type of point (v o c [ ] a h)`,
		`contour#1 a.plate:3: "v 1" is not a type, x and y`,
		"contour#2 closed v1.5,800",
	}, formattest.Summary(formattest.Read(t, "a.plate", "(plate\n(q 0 0)(z)\n(v 1)(z)(z)\n(V 1,5 0)(Z))")))
}

func TestPlateIsKnownHoweverItIsSpaced(t *testing.T) {
	for _, opening := range []string{"( plate", "(\n\tPLATE", "# a note\n(plate"} {
		doc := formattest.Read(t, "-", opening+"\n(v 0 0)\n(v 9 0))")
		assert.Equal(t, []string{"contour#0 open v0,800 v9,800"}, formattest.Summary(doc), opening)
	}
}

func FuzzPlate(f *testing.F) {
	formattest.Fuzz(f, "a.plate", formattest.PlateSample, "\xff\xfe(\x00p\x00")
}

func TestEdgesOfAnItem(t *testing.T) {
	assert.Equal(t, []string{`contour#0 a.plate:1: "" is not a type, x and y`}, formattest.Summary(formattest.Read(t, "a.plate", "(plate ())")))
	for _, text := range []string{"(plate (v 0 0 (v 1 1))", "(plate (v 0 0", "(plate (v 1 2 3 4 5 6 7 8 9))"} {
		_, err := format.Read(strings.NewReader(text), "a.plate", format.Options{})
		assert.ErrorContains(t, err, `the point has no ")"`, text)
	}
}

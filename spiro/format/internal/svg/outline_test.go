package svg_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/plane"
)

func readOutlines(body string) (*format.Document, error) {
	return format.Read(strings.NewReader(formattest.Drawing(body)), "a.svg", format.Options{Outlines: true})
}

func TestOutlines(t *testing.T) {
	for body, want := range map[string]string{
		`<path d="m1 1h2v2q1 1 0 2t0 2zc1 0 2 1 2 2s0 1 1 1" transform="translate(-1 -1)"/>`: "M0 0 L2 0 L2 2 Q3 3 2 4 Q1 5 2 6 L0 0 Z; M0 0 C1 0 2 1 2 2 C2 3 2 3 3 3",
		`<path d="M0 0H4V4L0 1e-7Z"/>`:                                                  "M0 0 L4 0 L4 4 L0 0 Z",
		`<path d="M0 0H4V4L0 1e-5Z"/>`:                                                  "M0 0 L4 0 L4 4 L0 0.00001 L0 0 Z",
		`<path d="M0 0A0 1 0 0 0 2 2A1 1 0 0 0 2 2"/>`:                                  "M0 0 L2 2",
		`<rect x="1" width="2" height="3"/><rect width="2"/>`:                           "M1 0 L3 0 L3 3 L1 3 L1 0 Z",
		`<line x2="3" y1="4"/><circle r="0"/><polygon/>`:                                "M0 4 L3 0",
		`<polygon points="0,0 1,0 1,1"/><polyline points="0,0 1,1"/>`:                   "M0 0 L1 0 L1 1 L0 0 Z; M0 0 L1 1",
		`<path inkscape:path-effect="#s" inkscape:original-d="M0 0 9 9" d="M0 0 1 1"/>`: "M0 0 L1 1",
		formattest.SpiroPath("p", "M0 0 9 9"):                                           "a.svg:2: the result of the path's effects is not stored; save the drawing in Inkscape",
		`<path d="M0 0 1e99 0" transform="scale(99)"/>`:                                 "a.svg:2: a coordinate is not finite, or is too large",
		`<circle r="big"/>`:                                                             `a.svg:2: the r "big" of a circle is not a known length`,
	} {
		doc, err := readOutlines(body)
		require.NoError(t, err)
		var got []string
		for _, c := range doc.Contours {
			if c.Err != nil {
				got = append(got, c.Err.Error())
			} else {
				got = append(got, c.Path.String())
			}
		}
		assert.Equal(t, want, strings.Join(got, "; "), body)
	}
	doc, err := readOutlines("<text>a</text><defs><text/></defs>")
	require.NoError(t, err)
	assert.Equal(t, "[a.svg:2: the text is left out; turn it into a path first]", fmt.Sprint(doc.Notes))
}

func TestRoundShapes(t *testing.T) {
	for body, want := range map[string]struct {
		area     float64
		segments int
	}{
		`<circle cx="5" r="2"/>`: {4 * math.Pi, 12}, `<ellipse rx="2" ry="3"/>`: {6 * math.Pi, 12},
		`<rect width="4" height="6" ry="1"/>`: {20 + math.Pi, 16}, `<rect width="4" height="6" rx="9" ry="1"/>`: {16 + 2*math.Pi, 14},
		`<svg width="10" height="70"><circle r="2%"/></svg>`: {math.Pi, 12},
		`<path d="M0 0A1 2 0 0 1 4 0z"/>`:                    {4 * math.Pi, 7},
	} {
		doc, err := readOutlines(body)
		require.NoError(t, err)
		assert.InEpsilon(t, want.area, doc.Contours[0].Path.Area(), 1e-6, body)
		assert.Len(t, doc.Contours[0].Path.Segments, want.segments, body)
	}
}

func TestArcsAreAccurate(t *testing.T) {
	const rx, ry, degrees, start = 5, 2, 30, 0.3
	axis := cmplx.Rect(1, degrees*math.Pi/180)
	at := func(t float64) complex128 { return complex(rx*math.Cos(t), ry*math.Sin(t)) * axis }
	flag := map[bool]int{true: 1}
	for _, sweep := range []float64{1, 4, -1, -4, 1e-3, 6.2} {
		from, to := at(start), at(start+sweep)
		doc, err := readOutlines(fmt.Sprintf(`<path d="M%v %vA%v %v %v %d %d %v %v"/>`,
			real(from), imag(from), rx, ry, degrees, flag[math.Abs(sweep) > math.Pi], flag[sweep > 0], real(to), imag(to)))
		require.NoError(t, err)
		index := plane.NewIndex(doc.Contours[0].Path.ByLength())
		for i := range 50 {
			assert.InDelta(t, 0, index.Nearest(plane.FromComplex(at(start+sweep*float64(i)/49))).Distance, 4e-7*rx, sweep)
		}
	}
}

func TestArcsCountAsTheirCubics(t *testing.T) {
	for data, want := range map[string]int{"M0 0A100 100 0 0 1 100.01 100": 3, "M0 0A100 100 0 0 1 101 100": 4} {
		doc, err := readOutlines(`<path d="` + data + `"/>`)
		require.NoError(t, err)
		assert.Len(t, doc.Contours[0].Path.Segments, want, data)
	}
	// A malformed end shows that the limit is met in the path, before any cubic is made.
	_, err := readOutlines(`<path d="M0 0a` + strings.Repeat("9 9 0 1 1 1 0 ", 2_000_000/12+1) + `?"/>`)
	assert.ErrorIs(t, err, format.ErrLimit)
}

func FuzzOutlines(f *testing.F) {
	f.Add(`<path d="M0 0a3 4 5 0110 0z" transform="skewX(5)"/><rect id="r" width="4" height="6" rx="1"/><use href="#r" x="1em"/>`)
	f.Fuzz(func(t *testing.T, body string) {
		doc, err := readOutlines(body)
		if err != nil {
			require.ErrorContains(t, err, "a.svg")
			return
		}
		for _, c := range doc.Contours {
			require.NotContains(t, c.Path.String(), "N", "NaN")
			require.NotContains(t, c.Path.String(), "Inf")
			if c.Path.Closed {
				require.Equal(t, c.Path.Start, c.Path.Segments[len(c.Path.Segments)-1].End)
			}
		}
	})
}

package format

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
)

// checkRead holds for any input: an error names the file, and what is read is
// finite and survives being written as a plate.
func checkRead(t *testing.T, name, text string) {
	doc, err := Read(strings.NewReader(text), name, Options{})
	if err != nil {
		var located *Error
		require.ErrorAs(t, err, &located)
		require.Equal(t, name, located.File)
		return
	}
	var sound []spiro.Contour
	for _, c := range doc.Contours {
		require.NotEmpty(t, c.Name)
		for _, p := range c.Points {
			require.False(t, math.IsNaN(p.X-p.X+p.Y-p.Y), "%v", p)
		}
		if c.Err == nil && c.Transform == nil && len(c.Points) > 0 {
			sound = append(sound, c.Contour)
		}
	}
	var plate strings.Builder
	require.NoError(t, WritePlate(&plate, sound))
	again := read(t, "a.plate", plate.String())
	require.Len(t, again.Contours, len(sound))
	for _, c := range again.Contours {
		require.Nil(t, c.Err)
	}
}

func fuzzFile(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, name, text) })
}

func FuzzFont(f *testing.F)     { fuzzFile(f, "a.sfd", fontSample) }
func FuzzPlate(f *testing.F)    { fuzzFile(f, "a.plate", plateSample, "\xff\xfe(\x00p\x00") }
func FuzzInkscape(f *testing.F) { fuzzFile(f, "a.svg", drawingSample) }
func FuzzTable(f *testing.F) {
	fuzzFile(f, "a.csv", tableSample, "title\n1,5;2.000,5;v\n", "# x y\n1 2\n")
}

func FuzzPathAndTransform(f *testing.F) {
	f.Add("m0 0h10c5 0 10 5 10 10s-5 10-10 10q-5 0-5-5t1 1a3 4 5 0110 0z", "rotate(30 1 2) skewX(5)")
	f.Fuzz(func(t *testing.T, data, transform string) {
		checkRead(t, "a.svg", drawing(`<path inkscape:path-effect="#s" d="`+data+`" transform="`+transform+`"/>`))
	})
}

func FuzzPoints(f *testing.F) {
	f.Add("x,y,z\n1,2,3\n")
	f.Add("1 234,5\t2\n")
	f.Fuzz(func(t *testing.T, text string) {
		points, err := ReadPoints(strings.NewReader(text), "a.csv", Options{})
		if err != nil {
			require.ErrorContains(t, err, "a.csv")
			return
		}
		for _, p := range points.XYZ {
			require.LessOrEqual(t, max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])), largest)
		}
	})
}

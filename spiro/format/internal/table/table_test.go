package table_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	want := [][3]float64{{0, 0.5, 1}, {1200.25, -3, 2}, {2, 4, 3}}
	for name, text := range map[string]string{
		"clean":                    "x,y,z\n0,0.5,1\n1200.25,-3,2\n2,4,3\n",
		"no header":                "0,0.5,1\n1200.25,-3,2\n2,4,3",
		"spaces after commas":      "x, y, z\n0, 0.5, 1\n1200.25, -3, 2\n2, 4, 3\n",
		"bare spaces after commas": "0, 0.5, 1\n1200.25, -3, 2\n2, 4, 3\n",
		"spaces before commas":     "0 ,0.5 ,1\n1200.25 ,-3 ,2\n2 ,4 ,3\n",
		"upper case":               "X , Y , Z\n0 , 0.5 , 1\n1200.25 , -3 , 2\n2 , 4 , 3\n",
		"semicolons":               "x;y;z\n0;0,5;1\n1200,25;-3;2\n2;4;3\n",
		"bare semicolons":          "0,0;0,5;1,0\n1200,25;-3,0;2,0\n2,0;4,0;3,0\n",
		"three decimals":           "x;y;z\n0;,5;1,000\n1200,250;-3,000;2,000\n2,000;4,000;3,000\n",
		"tabs":                     "x\ty\tz\n0\t0,5\t1\n1200,25\t-3\t2\n2\t4\t3\n",
		"spaces":                   "# x (m) y (m) z (m)\n  0   5e-1 1\n1.20025E+03 -3 2 \n +2 4 3\n",
		"bare spaces":              "0 0,5 1\n1200,25 -3 2\n2 4 3\n",
		"quoted commas":            "\"x\",\"y\",\"z\"\n0,\"0,5\",1\n\"1200,25\",-3,2\n2,4,3\n",
		"grouped":                  "x,y,z\n0,0.5,1\n\"1,200.25\",-3,2\n2,4,3\n",
		"grouped by dots":          "x;y;z\n0;0,5;1\n1.200,25;−3;2\n2;4;3\n",
		"grouped by space":         "x;y;z\n0;0,5;1\n1\u202f200,25;-3;2\n2;4;3\n",
		"title":                    "The 12\" rail, 2024, 7\nx, y and z in mm\n\nx,y,z\n0,0.5,1\n1200.25,-3,2\n2,4,3\n",
		"title alone":              "Survey 7, part 2\n0,0.5,1\n1200.25,-3,2\n2,4,3\n",
		"separator line":           "sep=;\nx;y;z\n0;0.5;1\n1200.25;-3;2\n2;4;3\n",
		"empty cells":              ",,,,\n,x,y,z,\n,0,0.5,1,\n,,,,\n,1200.25,-3,2,\n,2,4,3,\n",
		"other columns":            "#,Elevation,time,Pos Y [m],x_m\n1,1,9:00,0.5,0\n2,2,9:01,-3,1200.25\n3,3,9:02,4,2\n",
		"units, comments":          "x,y,z\n(mm),(mm),(mm)\n0,0.5,1\n# a pause\n1200.25,-3,2\nx,y,z\n2,4,3\n",
		"wide digits":              "x,y,z\n-,-,-\n０,０．５,１\n1200.25,－３,2\n2,4,3\n",
		"labels":                   "P1,0,0.5,1,9:00\nP2,1200.25,-3,2,9:01\nP3,2,4,3,9:02\n",
	} {
		points, err := format.ReadPoints(strings.NewReader(text), "a.csv", format.Options{})
		if assert.NoError(t, err, name) {
			assert.Equal(t, want, points.XYZ, name)
			assert.False(t, points.Flat, name)
		}
	}
}

func TestPaddedCommasAreNotDecimalMarks(t *testing.T) {
	for text, want := range map[string][3]float64{
		"0, 5.5, 1\n3, 4.5, 2\n":          {0, 5.5, 1},
		"x, y, z\n0, 5.5, 1\n3, 4.5, 2\n": {0, 5.5, 1},
		"1   ,2   ,3\n4   ,5   ,6\n":      {1, 2, 3},
		"1 2 Bern, CH\n3 4 Chur, CH\n":    {1, 2},
		"1,5 2,5 3\n4,5 5,5 6\n":          {1.5, 2.5, 3},
	} {
		points, err := format.ReadPoints(strings.NewReader(text), "a.csv", format.Options{})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, points.XYZ[0], text)
		}
	}
}

func TestBrokenRowsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n1,2\n\n3,abc\n":               `a.csv:4: y: "abc" is not a number`,
		"x,y\n1,2\n#DIV/0!,3\n":             `a.csv:3: x: "#DIV/0!" is not a number`,
		"x,y,z\n1,2,\n3,4,5\n":              "a.csv:3: z is given here, and missing in the rows above",
		"id,x,y\n1,1,2\n2,3,4\nTotal,4,6\n": "a.csv:4: the last row looks like a total or a mean, and not a point; remove or rename it",
		"x,y\n1,2\n3\n":                     "a.csv:3: y is missing",
		"x,y\n1,2\nNaN,1\n":                 `a.csv:3: x: "NaN" is not finite, or is too large`,
		"x,y\n1,2\n0x10,1\n":                `a.csv:3: x: "0x10" is not a number`,
		"x,y\n1,5,2,5\n":                    "a.csv:2: the row has 4 cells, and the table 2 columns",
		"1,oops\n1,2\n3,4\n":                `a.csv:1: y: "oops" is not a number`,
		"1,2,3\n4,5\n0,7,8\n":               "a.csv:2: z is missing",
		"x;y\n1,5;2,5\n3.5;4\n":             `a.csv:3: x: "3.5" does not have the table's decimal mark, ','`,
		"(plate\n(v 0 0)\n(v 1 1))":         "a.csv: this is not a table of points",
		"x,y\n1,2\n3,4\nEnd,6\n\n":          `a.csv:4: x: "End" is not a number`,
	} {
		_, err := format.ReadPoints(strings.NewReader(text), "a.csv", format.Options{})
		assert.EqualError(t, err, want)
	}
}

func TestDecimalOption(t *testing.T) {
	for mark, want := range map[byte]float64{',': 1.234, '.': 1234} {
		points, err := format.ReadPoints(strings.NewReader("1,234\t5\n"), "a.tsv", format.Options{Decimal: mark})
		require.NoError(t, err)
		assert.Equal(t, &format.Points{XYZ: [][3]float64{{want, 5}}, Flat: true}, points)
	}
}

func TestEmptyColumnOfZ(t *testing.T) {
	points, err := format.ReadPoints(strings.NewReader("x,y,z\n1,2,\n3,4,\n"), "a.csv", format.Options{})
	require.NoError(t, err)
	assert.Equal(t, &format.Points{XYZ: [][3]float64{{1, 2}, {3, 4}}, Flat: true}, points)
}

func TestUnknownHeadingsAreNoted(t *testing.T) {
	points, err := format.ReadPoints(strings.NewReader("u,v\n1,2\n"), "a.csv", format.Options{})
	require.NoError(t, err)
	require.Len(t, points.Notes, 1)
	assert.EqualError(t, points.Notes[0], `a.csv:1: x is "u", y is "v"; --columns chooses others`)
}

func TestTableContours(t *testing.T) {
	for text, want := range map[string][]string{
		formattest.TableSample:                             {"bé closed v0,0.5 o1200.25,-3 c2,4", "tail open v0,0 v1.5,2"},
		"0,0\n1,1\n2,0\n":                                  {"contour#0 open o0,0 o1,1 o2,0"},
		"0,0\n1,1\n2,0\n0,0\n":                             {"contour#0 closed o0,0 o1,1 o2,0"},
		"0,0\n1,1\n2,0\n0,5\n":                             {"contour#0 open o0,0 o1,1 o2,0 o0,5"},
		"0,0\n1,1\n2,0\n5,0\n":                             {"contour#0 open o0,0 o1,1 o2,0 o5,0"},
		"0,0\n0,0\n":                                       {"contour#0 open o0,0 o0,0"},
		"V,0,0\nO,1,1\nC,2,0\n":                            {"contour#0 closed v0,0 o1,1 c2,0"},
		"a,0,0\na,1,1\nc,2,0\n":                            {"a open o0,0 o1,1", "c open o2,0"},
		"0,0,v,p\n1,1,G4,\n2,0,c,q":                        {"p closed v0,0 o1,1", "q closed c2,0"},
		"x,y,type\n0,0,v\n1,1,corner\n,,z\n5,5,o\n6,6,o\n": {"contour#0 closed v0,0 v1,1", "contour#1 open o5,5 o6,6"},
		"contour,x,y\n1,0,0\n2,1,1\n1,2,2\n":               {"1#0 open o0,0", "2 open o1,1", "1#1 open o2,2"},
		"name,x,y,type\np,0,0,q\np,1,?,o\nr,1,1,v\n":       {`p a.csv:2: "q" is not a type of point (v o c [ ] a h)`, "r closed v1,1"},
	} {
		assert.Equal(t, want, formattest.Summary(formattest.Read(t, "a.csv", text)), text)
	}
}

func TestTableKeepsNamesAsText(t *testing.T) {
	for name, cell := range map[string]string{
		"=1+1": "'=1+1", "@a": "'@a", "'-a": "''-a", "'a": "'a", "a,\"b\"\nc": "\"a,\"\"b\"\"\nc\"", "#1": "#1",
	} {
		contours := formattest.Read(t, "-", formattest.TableSample).Contours
		contours[0].Name = name
		var text strings.Builder
		require.NoError(t, format.WriteTable(&text, contours))
		assert.Contains(t, text.String(), "\n"+cell+",0,0.5,v\n")
		assert.Equal(t, formattest.Summary(&format.Document{Contours: contours}), formattest.Summary(formattest.Read(t, "-", text.String())))
	}
}

func FuzzTable(f *testing.F) {
	formattest.Fuzz(f, "a.csv", formattest.TableSample, "title\n1,5;2.000,5;v\n", "# x y\n1 2\n")
}

func FuzzPoints(f *testing.F) {
	f.Add("x,y,z\n1,2,3\n", "", false, uint8(0))
	f.Add("1 234,5\t2\n", "2,1", false, uint8(1))
	f.Add("# t,lat,lon (deg)\n0 47°1'N 8.5\n#1 47 8\n", "", true, uint8(0))
	f.Add(",0,1\nm,km,m\n0,1,2\n1,5,3\n2,1,1\n", "", false, uint8(0))
	f.Add("title\n\"a\" \"b\"\n\"1\" 2 3\n", "b,y=a", false, uint8(3))
	f.Fuzz(func(t *testing.T, text, columns string, degrees bool, firstLine uint8) {
		points, err := readPoints(text, format.Options{Columns: columns, Degrees: degrees, FirstLine: int(firstLine)})
		if err != nil {
			require.ErrorContains(t, err, "a.csv")
			return
		}
		for _, p := range points.XYZ {
			require.LessOrEqual(t, max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])), 1e100)
		}
	})
}

package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestNamesThatPartContours(t *testing.T) {
	for text, want := range map[string][]string{
		"name,x,y\nA,0,0\nB,5,4\nC,9,0\n":               {"contour#0 open o0,0 o5,4 o9,0"},
		"name,x,y\nA,0,0\nB,5,4\nC,9,0\nA,0,0\n":        {"contour#0 closed o0,0 o5,4 o9,0"},
		"name,x,y\nA,0,0\nB,5,4\nC,9,0\nA,1,1\nD,2,2\n": {"A#0 open o0,0", "B open o5,4", "C open o9,0", "A#1 open o1,1", "D open o2,2"},
		"name,x,y\nA,0,0\n":                             {"A open o0,0"},
		"name,x,y\né,0,0\ne\u0301,5,4\nf,9,0\n":         {"é open o0,0 o5,4", "f open o9,0"},
		"name,x,y\na,0,0\n# a,7,7\n#b,8,8\na,5,4\n":     {"a open o0,0 o5,4"},
		"x,y,Typ\n0,0,v\n5,4,c\n":                       {"contour#0 closed v0,0 c5,4"},
		"contour,u,v\n1,0,0\n1,5,4\n2,9,0\n":            {"1 open o0,0 o5,4", "2 open o9,0"},

		// Written tables may have contours of one point, and names that start with #.
		"contour,x,y,type\na,0,0,{\nb,5,4,v\n":            {"a open v0,0", "b closed v5,4"},
		"contour,x,y,type\na,0,0,v\n# b,5,4,v\n":          {"a closed v0,0", "# b closed v5,4"},
		"contour,x,y,type\na,0,0,v\n# a,7,7,v\na,5,4,v\n": {"a closed v0,0 v5,4"},
	} {
		assert.Equal(t, want, formattest.Summary(formattest.Read(t, "a.csv", text)), text)
	}
}

func TestColumnsOfTypesAndNamesCanBeAskedFor(t *testing.T) {
	const text = "1,0,0,v,p\n1,5,4,c,p\n2,9,0,v,p\n"
	for columns, want := range map[string][]string{
		"2,3,name=1": {"1 closed v0,0 c5,4", "2 closed v9,0"}, "2,3,5,4": {"p closed v0,0 c5,4 v9,0"},
	} {
		doc, err := format.Read(strings.NewReader(text), "a.csv", format.Options{Columns: columns})
		require.NoError(t, err)
		assert.Equal(t, want, formattest.Summary(doc))
	}
	_, err := format.Read(strings.NewReader(text), "a.csv", format.Options{})
	assert.ErrorContains(t, err, "--columns", "beside a type, a third number is no z")
}

func TestContoursOfOneNameStayApart(t *testing.T) {
	points := []spiro.Point{{Type: spiro.Corner}, {X: 5, Y: 4, Type: spiro.G2}, {X: 9, Type: spiro.Corner}}
	shapes := []spiro.Contour{{Points: points, Closed: true}, {Points: points}, {Points: points[:1]}}
	for _, names := range [][2]string{{"a", "a"}, {"a", ""}, {"", ""}, {"a", "a "}, {"é", "e\u0301"}, {"a\x01", "a\x02"}, {"a", "b"}} {
		for i := range len(shapes) * len(shapes) {
			first, second := shapes[i/len(shapes)], shapes[i%len(shapes)]
			var text strings.Builder
			require.NoError(t, format.WriteTable(&text, []format.Contour{
				{Name: names[0], Contour: first}, {Name: names[1], Contour: second}, {Name: "last", Contour: shapes[0]},
			}))
			var got []spiro.Contour
			for _, c := range formattest.Read(t, "a.csv", text.String()).Contours {
				got = append(got, c.Contour)
			}
			assert.Equal(t, []spiro.Contour{first, second, shapes[0]}, got, text.String())
			if names[1] == "b" {
				assert.NotContains(t, text.String(), ",z", "rows of z are only for where they are needed")
			}
		}
	}
}

func TestNamesCannotSteerATerminal(t *testing.T) {
	assert.Equal(t, "a\ufffd[2J\ufffd\tb\n", format.GuardCell("a\x1b[2J\u202e\tb\n"))
}

func TestEmptyContourGetsNoRow(t *testing.T) {
	dot := format.Contour{Name: "a", Contour: spiro.Contour{Points: []spiro.Point{{Type: spiro.Corner}}, Closed: true}}
	var text strings.Builder
	require.NoError(t, format.WriteTable(&text, []format.Contour{dot, {Name: "empty"}, dot}))
	assert.Equal(t, "contour,x,y,type\na,0,0,v\na,,,z\na,0,0,v\na,,,z\n", text.String())
}

package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

// Each pair of tables lies on the two sides of one rule: the first is read, and
// the second is refused.
func TestEdgesOfTheRules(t *testing.T) {
	const longest = 64 << 10
	remark := func(bytes int) string { return "1,2\n#" + strings.Repeat("a", bytes-2) + "\n3,4\n" }
	titles := func(rows int) string { return strings.Repeat("title\n", rows) + "x,y\n3,4\n" }
	for rule, pair := range map[string][2]string{
		"colours follow three coordinates": {tableOf("", "X Y Z 1 2 3"), tableOf("", "X Y Z 1 2")},
		"row names among commas":           {tableOf(`"x","y"`, "I,X,Y"), tableOf("x,y", "I,X,Y")},
		"row names count from 1":           {tableOf("x y", "I X Y"), tableOf("x y", "Z X Y")},
		"a missing number is no title":     {tableOf("Run,3", "X,Y"), tableOf("NA,3", "X,Y")},
		"a label is no angle":              {tableOf("", "X,Y,Z,NI"), tableOf("", "X,Y,Z,I.5N")},
		"a total is a last row":            {"name,x,y\nsum,1,2\nsum,3,4\n", "name,x,y\na,1,2\nsum,3,4\n"},
		"a mean is a last row":             {"id,x,y\n1,1,2\nmeant,3,4\n", "id,x,y\n1,1,2\nMean,3,4\n"},
		"0,1 starts the curve":             {"0,1\n10,5.9\n20,5.9\n", "0,1\n10,6.1\n20,6.1\n"},
		"0,1 and one more point":           {"0,1\n1,1\n2,1\n", "0,1\n1,1\n"},
		"an index before x":                {tableOf("id,x", "T,X"), tableOf("id,x", "I,X")},
		"a Unix time":                      {tableOf("", "X,Y,Z,100000000I"), tableOf("", "X,Y,Z,99999999I")},
		"a Unix time rises":                {tableOf("", "X,Y,Z,200000000I"), tableOf("", "X,Y,Z,2000000000")},
		"row names in quotes":              {tableOf("x y", `"I0" X Y`), tableOf("x y", "I0 X Y")},
		"row names that are words":         {tableOf("x y", "pI X Y"), tableOf("x y", "Z X Y")},
		"a comma that may group":           {"1,234\t5\n1,5\t6\n", "1,234\t5\n1,500\t6\n"},
		"a comma among semicolons":         {"1,234;5\n", "1,234|5\n"},
		"a quotation mark":                 {"x,y,note\n1,2,\"a\nb\"\n3,4,c\n", "x,y,note\n1,2,\"a\n3,4,c\n"},
		"a row of units has no number":     {"x,y\nmm,mm\n1,2\n", "x,y\n3mm,4mm\n1,2\n"},
		"a row of degree signs":            {"lat,lon\n(°),°\n1,2\n", "lat,lon\n?,?\n1,2\n"},
		"a header again, in place":         {"id,x,y\n1,1,2\nid,x,y\n", "id,x,y\n1,1,2\nx,y\n"},
		"seven columns, or eight":          {tableOf("", "I X Y Z 1 2 3"), tableOf("", "I X Y Z 1 2 3 4")},
		"a count, and then no colours":     {tableOf("", "I X Y Z 1 2 3"), tableOf("", "I X Y Z 1 2")},
		"the length of a line":             {remark(longest), remark(longest + 1)},
		"the rows of the sample":           {titles(199), titles(200)},
		"a sentence is no heading":         {tableOf("a b c d e x,a b c d e y,p,q", "X,Y,Z,Z"), tableOf("a b c d e f x,a b c d e f y,p,q", "X,Y,Z,Z")},
	} {
		_, err := readPoints(pair[0], format.Options{})
		assert.NoError(t, err, rule)
		_, err = readPoints(pair[1], format.Options{})
		assert.Error(t, err, rule)
	}
}

func TestMessagesNameTheFirstDoubt(t *testing.T) {
	for _, test := range []struct {
		text string
		o    format.Options
		want string
	}{
		{"1,234\t5\n2,345\t6\n", format.Options{}, `a.csv:1: the comma in "1,234" may mark decimals or thousands`},
		{"1,2\n3,4\n", format.Options{Columns: "a,b"}, `asks for "a", and no header has that`},
		{"N47°,E8°\n47.1,8\n47.2,8\n", format.Options{}, `a.csv:1: x: "N47°" is not a number`},
		{"1,2\nx,y\n\"3,4\n5,6\n", format.Options{}, "a.csv:3: a quotation mark is never closed"},
		{"x,y,z\n1,2,3\n,,mm\n", format.Options{}, "a.csv:3: x is missing"},
		{"x,y\n1,2\n,y\n", format.Options{}, "a.csv:3: x is missing"},
	} {
		_, err := readPoints(test.text, test.o)
		assert.ErrorContains(t, err, test.want)
	}
}

func TestWhichRowsArePoints(t *testing.T) {
	for text, want := range map[string][][3]float64{
		"0,1\n":                                    {{0, 1}},
		"9,9,9\n9,9,9\n9,9,9\nx,y\n1,2\n":          {{1, 2}},
		"#a,9,9,9\n#b,9,9,9\n1,2\n":                {{1, 2}},
		"x,y,a,b\n1,2,x,y\n3,4,x,y\n":              {{1, 2}, {3, 4}},
		"y,x,1,2\n5,6,0,0\n":                       {{6, 5}},
		"y,x\n1,2\n#3,4\n":                         {{2, 1}},
		"a;b;c\n1,000;5;1\n2,000;1;7\n3,000;4;2\n": {{5, 1}, {1, 7}, {4, 2}},
	} {
		points, err := readPoints(text, format.Options{})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, points.XYZ, text)
		}
	}
}

func TestRowsAboveTheFirstLineAreNoPoints(t *testing.T) {
	points, err := readPoints("1,1,1\n1,1,1\n7,8\n", format.Options{FirstLine: 3})
	require.NoError(t, err)
	assert.Equal(t, [][3]float64{{7, 8}}, points.XYZ)
}

func TestNotesOnWhatIsNotUsed(t *testing.T) {
	for text, noted := range map[string]bool{"x,y,z\n1,2,3\n": true, "x,y\n1,2\n": false} {
		assert.Equal(t, noted, strings.Contains(notesOf(formattest.Read(t, "a.csv", text).Notes), "z is left out"), text)
	}
	for second, noted := range map[string]bool{"b": true, "a": false, "": false} {
		points, err := readPoints("name,x,y\na,0,0\na,1,1\n"+second+",2,0\n", format.Options{})
		require.NoError(t, err)
		assert.Equal(t, noted, strings.Contains(notesOf(points.Notes), "the name changes"), second)
	}
}

func TestLimitOnRows(t *testing.T) {
	const most = 2_000_000
	// The long line ends the reading of a table that is within the limit.
	rows, long := strings.Repeat("1\n", most-1), strings.Repeat("a", 64<<10+1)
	_, err := readPoints(rows+"\n1\n"+long, format.Options{})
	assert.ErrorContains(t, err, "the length of the line")
	_, err = readPoints(rows+"1\n1\n"+long, format.Options{})
	assert.ErrorContains(t, err, "a.csv:2000001: ")
}

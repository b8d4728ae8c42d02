package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/format"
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

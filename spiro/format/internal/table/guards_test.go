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

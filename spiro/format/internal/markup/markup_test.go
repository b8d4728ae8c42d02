package markup

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// content returns the text and the values of the attributes in a file.
func content(file string) (string, error) {
	var all strings.Builder
	for d := NewDecoder(&text.Source{Name: "a.xml", Text: file}); ; {
		token, err := d.Next()
		switch token := token.(type) {
		case nil:
			return all.String(), err
		case xml.CharData:
			all.Write(token)
		case xml.StartElement:
			for _, a := range token.Attr {
				all.WriteString(a.Value)
			}
		}
	}
}

func withEntities(declarations, body string) string {
	return "<!DOCTYPE a [" + declarations + "]><a>" + body + "</a>"
}

// chain declares e0 as x, and each entity up to the nth as copies of the one before.
func chain(n, copies int) string {
	declarations := `<!ENTITY e0 "x">`
	for i := range n {
		declarations += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), copies))
	}
	return declarations
}

func TestEntities(t *testing.T) {
	got, err := content(withEntities(`<!ENTITY b '"&c;&#65;&amp;'><!-- <!ENTITY c "no"> --><!ENTITY c "1"><!ENTITY c "2">
		<!ENTITY unused SYSTEM "other.xml"><!ENTITY % p "3">`, `<b v="&c;">&b;&eacute;</b>`))
	require.NoError(t, err)
	assert.Equal(t, `1"1A&é`, got)

	for declaration, want := range map[string]string{
		`<!ENTITY b SYSTEM "other.xml">`:      `the entity "b" is outside the file, and is not loaded`,
		`<!ENTITY b "<c/>">`:                  "holds elements",
		`<!ENTITY b "&b;">`:                   "the nesting of entities is past the limit",
		`<!ENTITY c "">`:                      "invalid character entity &b;",
		`<!ENTITY b "">]><!A [<!ENTITY c "">`: "a second DOCTYPE",
	} {
		_, err := content(withEntities(declaration, "&b;"))
		assert.ErrorContains(t, err, want)
	}
}

func TestLimits(t *testing.T) {
	for name, file := range map[string]func(extra int) string{
		"depth": func(extra int) string {
			return strings.Repeat("<a>", MaxDepth+extra) + strings.Repeat("</a>", MaxDepth+extra)
		},
		"attributes": func(extra int) string {
			return `<!-- ` + strings.Repeat(`""`, 2*maxAttributes) + ` --><a` + strings.Repeat(` b='">'`, maxAttributes+extra) + "/>"
		},
		"entities": func(extra int) string { return withEntities(strings.Repeat(`<!ENTITY b "">`, maxEntities+extra), "") },
		"nesting": func(extra int) string {
			return withEntities(chain(MaxDepth-1+extra, 1), fmt.Sprintf("&e%d;", MaxDepth-1+extra))
		},
		"uses": func(extra int) string {
			return withEntities(`<!ENTITY b "`+strings.Repeat("x", 1<<10)+`">`, "<!--"+strings.Repeat("&b;", maxExpansion>>10+extra)+"-->")
		},
		"growth": func(extra int) string { return withEntities(chain(30, 10), fmt.Sprintf("&e%d;", 3+27*extra)) },
	} {
		_, err := content(file(0))
		assert.NoError(t, err, name)
		_, err = content(file(1))
		assert.ErrorIs(t, err, text.ErrLimit, name)
	}
}

func TestRoot(t *testing.T) {
	for file, want := range map[string]string{"\n<?xml version='1.0'?><!-- a --><g:gpx/>": "gpx", "x,y\n<b>": "", "<": ""} {
		assert.Equal(t, want, Root(&text.Source{Text: file}), file)
	}
}

func FuzzEntities(f *testing.F) {
	f.Add(chain(3, 2), `<b c="&e3;">&e1;</b>`)
	f.Fuzz(func(t *testing.T, declarations, body string) {
		file := withEntities(declarations, body)
		got, _ := content(file)
		require.LessOrEqual(t, len(got), maxExpansion+len(file))
	})
}

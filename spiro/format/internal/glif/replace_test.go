package glif_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
)

func TestReplaceOutline(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.glif")
	g := &format.Glif{
		Name: "a", Width: 9.5, CodePoints: []rune{2, 1}, Anchors: []glif.Anchor{{Name: "exit", At: bezier.Point{X: 1.4}}},
		Components: []glif.Component{{Base: "b", Transform: format.Matrix{1, 0, 0, 1, 5}}},
	}
	replace := func(old string) *glif.Replacement {
		require.NoError(t, os.WriteFile(path, []byte(old), 0o644))
		r, err := g.ReplaceOutline(path)
		require.NoError(t, err)
		return r
	}
	const (
		head      = "\ufeff<glyph name='a' format='2'>\r\n\t<advance width='9'/><unicode hex='1'/><unicode hex='2'/><anchor x='1' y='0'/><!-- <outline> -->\r\n\t"
		tail      = "\r\n\t<lib><outline/></lib>\r\n</glyph>"
		component = `<component base="b" xOffset="5"/>`
	)
	want := &glif.Replacement{Data: []byte(head + "<outline>\r\n\t\t" + component + "\r\n\t</outline>" + tail)}
	assert.Equal(t, want, replace(head+"<outline/>"+tail))
	assert.Equal(t, want, replace(head+"<outline><contour/></outline>"+tail))
	assert.Equal(t, []string{"width", "code points", "anchors"}, replace(`<glyph><advance width="8.5"/><anchor x="0.3" y="0"/></glyph>`).Differs)

	const added = "  <outline>\n    " + component + "\n  </outline>\n</glyph>"
	assert.Equal(t, "<glyph>\n"+added, string(replace("<glyph>\n</glyph>").Data))
	assert.Equal(t, "<glyph >\n"+added, string(replace("<glyph />").Data))

	garbled := replace("<glyph><note>\v\xff</note>\n</glyph>")
	assert.Equal(t, []any{true, "<glyph><note>\v\xff</note>\n" + added}, []any{garbled.Garbled, string(garbled.Data)})

	// Format 1 keeps its anchors in the outline.
	old := encode(t, &format.Glif{Name: "a", Anchors: []glif.Anchor{{Name: "top"}}}, 1)
	assert.Contains(t, old, `<point x="0" y="0" type="move" name="top"/>`)
	assert.Equal(t, strings.Replace(old, "  </outline>", "    "+component+"\n  </outline>", 1), string(replace(old).Data))

	for _, broken := range []string{"<svg/>", "\xff\xfe<\x00g\x00"} {
		require.NoError(t, os.WriteFile(path, []byte(broken), 0o644))
		_, err := g.ReplaceOutline(path)
		assert.ErrorContains(t, err, path)
	}
}

func TestOnlyAFileInUTF8IsChanged(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.glif")
	for name, refused := range map[string]bool{"\xe9": true, "é": false} {
		require.NoError(t, os.WriteFile(path, []byte(`<?xml version="1.0" encoding="ISO-8859-1"?><glyph name="`+name+`"/>`), 0o644))
		_, err := glyphOf(t).ReplaceOutline(path)
		assert.Equal(t, refused, err != nil, "%v", err)
	}
}

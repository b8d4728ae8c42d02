package glif_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestGlif(t *testing.T) {
	var text strings.Builder
	open := bezier.Path{Segments: formattest.Dome.Segments[:1]}
	require.NoError(t, format.WriteGlif(&text, format.Glyph{Name: `<"&>`, Unicode: 'n', Width: 4}, []bezier.Path{formattest.Dome, open}))
	assert.Equal(t, xml.Header+`<glyph name="&lt;&#34;&amp;&gt;" format="2">
  <advance width="4"/>
  <unicode hex="006E"/>
  <outline>
    <contour>
      <point x="0" y="0" type="curve"/>
      <point x="4" y="0" type="line"/>
      <point x="4" y="2"/>
      <point x="2" y="2" type="qcurve" smooth="yes"/>
      <point x="1" y="2"/>
      <point x="0" y="1.5"/>
    </contour>
    <contour>
      <point x="0" y="0" type="move"/>
      <point x="4" y="0" type="line"/>
    </contour>
  </outline>
</glyph>
`, text.String())
}

package format_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestJSON(t *testing.T) {
	var text strings.Builder
	require.NoError(t, format.WriteJSON(&text, []format.Outline{{Name: `"a"`, Path: formattest.Dome}}))
	assert.JSONEq(t, `{"contours":[{"name":"\"a\"","closed":true,"path":"M0 0 L4 0 Q4 2 2 2 C1 2 0 1.5 0 0 Z"}]}`, text.String())
}

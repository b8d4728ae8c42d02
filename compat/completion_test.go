package compat

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each of these takes a completion script and a line, and prints what Tab offers at its end.
var completers = map[string]string{
	"bash": `source "$1"; read -ra COMP_WORDS <<<"${2/=/ = }"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		compopt() { compgen -f -- "${COMP_WORDS[COMP_CWORD]}"; }
		_spiro; echo "${COMPREPLY[@]}"`,
	"fish": `source $argv[2]; complete -C $argv[3] | cut -f1`,
	// zsh completes only on a terminal. Ctrl+A and the echo make it print the finished line.
	"zsh": `zmodload zsh/zpty; zpty shell zsh -fi
		zpty -w shell "bindkey -e; autoload -U compinit; compinit -uD; source ${(q)1}"
		zpty -w shell "$2"$'\t\x01echo BE""GIN \x05 E""ND'
		zpty -r shell line '*BEGIN*END*'; line=${line##*BEGIN}; echo ${${=line%%END*}[-1]}`,
}

func TestShellsComplete(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "font.sfd"), nil, 0o644))
	for shell, completer := range completers {
		for line, want := range map[string]string{
			"spiro conv":                "convert",
			"spiro convert --ext":       "--extrema",
			"spiro fit --clo":           "--closed",
			"spiro import --format ink": "inkscape",
			"spiro complete --curve=t":  "typical",
			"spiro completion f":        "fish",
			"spiro check fo":            "font.sfd",
			"spiro convert -o fo":       "font.sfd",
		} {
			script := inRepo(t, "cmd/spiro/generated/spiro."+shell)
			offered := run(t, []string{"HOME=" + folder, "TERM=dumb"}, "env", "-C", folder, "timeout", "60", shell, "-c", completer, shell, script, line)
			assert.Equal(t, want, strings.TrimPrefix(strings.TrimSpace(offered), "--curve="), "%s: %s", shell, line)
		}
	}
}

func TestManPageHasNoWarnings(t *testing.T) {
	t.Parallel()
	assert.Empty(t, run(t, nil, "sh", "-c", `groff -man -ww -z "$0" 2>&1`, inRepo(t, "cmd/spiro/generated/spiro.1")))
}

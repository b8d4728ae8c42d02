package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/cmd/spiro/internal/manual"
)

// compat/completion_test.go tries the files in the real shells.

var generate = flag.Bool("generate", false, "write the man page and the completions")

// program asks each command in the usage for its help, so that what is written of a
// command is what it really takes.
func program(t *testing.T) manual.Program {
	p := manual.Program{Help: manual.ParseHelp(usage)}
	listed := regexp.MustCompile(`^spiro ([a-z]+).*  (.+)`)
	for _, line := range p.Help.Usage {
		match := listed.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		helped, ok := errors.AsType[helpShown](console{stdout: io.Discard}.dispatch([]string{match[1], "--help"}))
		require.True(t, ok, "the usage lists %s, which has no help", match[1])
		l := helped.line
		p.Commands = append(p.Commands, manual.Command{
			Name: l.Name(), Summary: match[2], Help: manual.ParseHelp(l.help), Flags: manual.Flags(l.FlagSet), Words: l.words,
		})
	}
	return p
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	for extension, command := range map[string]string{
		"1": "manual", "bash": "completion bash", "zsh": "completion zsh", "fish": "completion fish",
	} {
		var want strings.Builder
		require.NoError(t, manual.Write(&want, extension, program(t)))
		if *generate {
			require.NoError(t, os.WriteFile("generated/spiro."+extension, []byte(want.String()), 0o644))
			continue
		}
		assert.Equal(t, want.String(), succeed(t, strings.Fields(command)...), "run go generate ./cmd/spiro")
	}
}

func TestEveryCommandAndFlagIsDescribed(t *testing.T) {
	var names []string
	for _, command := range program(t).Commands {
		names = append(names, command.Name)
		var described, shown []string
		for _, f := range command.Flags {
			described = append(described, f.Name)
		}
		for _, match := range regexp.MustCompile(`(?m)^  (?:-., |    )--(\S+)`).FindAllStringSubmatch(succeed(t, command.Name, "--help"), -1) {
			shown = append(shown, match[1])
		}
		assert.Equal(t, shown, described, command.Name)
		assert.NotEmpty(t, command.Help.Usage, command.Name)
		assert.NotEmpty(t, command.Help.Examples, command.Name)
	}
	_, known, found := strings.Cut(strings.TrimSpace(runWith("", "nonesuch").stderr), "there are ")
	require.True(t, found)
	assert.ElementsMatch(t, regexp.MustCompile(`, | and `).Split(known, -1), names)
}

func TestManualAndCompletionRefuseOtherArguments(t *testing.T) {
	for _, args := range [][]string{{"manual", "fit"}, {"completion"}, {"completion", "csh"}, {"completion", "man"}, {"completion", "zsh", "fish"}} {
		r := runWith("", args...)
		assert.Equal(t, exitFault, r.status, args)
		assert.Contains(t, r.stderr, args[0]+" takes", args)
		assert.Empty(t, r.stdout, args)
	}
}

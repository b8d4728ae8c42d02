package main

import (
	"embed"
	"slices"
)

// The man page and the completions are made from the commands' help and flags. A test
// writes them, because linking its templates would make the command a third larger.
//
//go:generate go test -count=1 -run ^TestGeneratedFilesAreCurrent$ . -generate
//go:embed generated
var generated embed.FS

const manualHelp = `Usage: spiro manual

Prints the man page spiro(1).

Examples:
  spiro manual | man -l -
`

const completionHelp = `Usage: spiro completion bash|zsh|fish

Prints a script with which the shell completes spiro's commands and flags.

Examples:
  eval "$(spiro completion bash)"
  spiro completion fish | source
`

var shells = []string{"bash", "zsh", "fish"}

func (c console) manual(args []string) error {
	l := c.newBareCommandLine("manual", manualHelp)
	if err := l.parseFlags(args); err != nil {
		return err
	}
	if l.NArg() > 0 {
		return l.misuse("manual takes no arguments")
	}
	return c.printGenerated("1")
}

func (c console) completion(args []string) error {
	l := c.newBareCommandLine("completion", completionHelp)
	l.words = shells
	if err := l.parseFlags(args); err != nil {
		return err
	}
	if l.NArg() != 1 || !slices.Contains(shells, l.Arg(0)) {
		return l.misuse("completion takes bash, zsh or fish")
	}
	return c.printGenerated(l.Arg(0))
}

func (c console) printGenerated(extension string) error {
	text, err := generated.ReadFile("generated/spiro." + extension)
	if err == nil {
		_, err = c.stdout.Write(text)
	}
	return err
}

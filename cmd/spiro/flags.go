package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/gospiro/gospiro/cmd/spiro/internal/manual"
)

// A commandLine is the flags of one command, with those that all of them take.
type commandLine struct {
	*pflag.FlagSet
	output
	help    string
	formats []string // the first is the default
	words   []string // what its argument may be, if that is no file
	version bool
}

// A helpShown is the [pflag.ErrHelp] of a command line that has answered --help.
type helpShown struct {
	error
	line *commandLine
}

func (h helpShown) Unwrap() error { return h.error }

// newBareCommandLine is for a command that only prints a text.
func (c console) newBareCommandLine(name, help string) *commandLine {
	l := &commandLine{FlagSet: pflag.NewFlagSet(name, pflag.ContinueOnError), help: help}
	l.console = c
	l.SortFlags = false
	l.SetOutput(io.Discard)
	l.BoolVar(&l.version, "version", false, "")
	l.Lookup("version").Hidden = true
	return l
}

func (c console) newCommandLine(name, help string, formats ...string) *commandLine {
	l := c.newBareCommandLine(name, help)
	l.formats = formats
	l.StringVarP(&l.path, "output", "o", "", "write to `FILE` and not to standard output")
	l.StringVar(&l.format, "format", "",
		fmt.Sprintf("`FORMAT` is one of %s (default: the extension of -o, or %s)", strings.Join(formats, ", "), formats[0]))
	l.offer("format", formats...)
	return l
}

// offer tells the shells which values a flag takes.
func (l *commandLine) offer(flag string, values ...string) {
	l.Lookup(flag).Annotations = map[string][]string{manual.Choices: values}
}

// parseFlags returns pflag.ErrHelp once it has answered --help or --version.
func (l *commandLine) parseFlags(args []string) error {
	if err := l.checkSpelling(args); err != nil {
		return l.misuse("%v", err)
	}
	switch err := l.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		io.WriteString(l.stdout, l.help)
		if l.HasAvailableFlags() {
			fmt.Fprintf(l.stdout, "\nFlags:\n%s", l.FlagUsagesWrapped(80))
		}
		return helpShown{err, l}
	case err != nil:
		return l.misuse("%v", err)
	case l.version:
		return cmp.Or(l.printVersion(), pflag.ErrHelp)
	}
	return nil
}

// parse is parseFlags, and then settles the output's file and format.
func (l *commandLine) parse(args []string) error {
	if err := l.parseFlags(args); err != nil {
		return err
	}
	if l.path == "-" {
		l.path = ""
	}
	named := "--format " + l.format
	if l.format == "" {
		named = "the extension of " + l.path
		l.format = l.formats[0]
		if ext := filepath.Ext(l.path); ext != "" && !l.isFolder() {
			l.format = ext[1:]
		}
	}
	l.format = strings.ToLower(l.format)
	if l.format == "txt" {
		l.format = "text"
	}
	if !slices.Contains(l.formats, l.format) {
		return l.misuse("%s is not a format that %s writes; give --format %s", named, l.Name(), strings.Join(l.formats, "|"))
	}
	l.inputs = l.Args()
	return nil
}

func (l *commandLine) misuse(format string, args ...any) error {
	return fmt.Errorf("%s (see spiro %s --help)", fmt.Sprintf(format, args...), l.Name())
}

// file returns the command's one argument.
func (l *commandLine) file() (string, error) {
	if l.NArg() != 1 {
		return "", l.misuse("%s takes one file, or - for standard input", l.Name())
	}
	return l.Arg(0), nil
}

// A positive is a flag's number, which stays 0 if the flag is not given.
type positive float64

func (p *positive) Set(text string) error {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil && strings.Contains(text, ",") {
		return errors.New("a number has no comma; write its decimals after a point, as in 0.5")
	}
	if err != nil || !(v > 0) || math.IsInf(v, 0) {
		return errors.New("a number above 0 is needed")
	}
	*p = positive(v)
	return nil
}

func (p *positive) String() string { return fmt.Sprint(float64(*p)) }
func (p *positive) Type() string   { return "number" }

// A lineNumber is a flag's line of a file, which stays 0 if the flag is not given.
type lineNumber int

func (n *lineNumber) Set(text string) error {
	v, err := strconv.Atoi(text)
	if err != nil || v < 1 {
		return errors.New("a line's number is needed, from 1")
	}
	*n = lineNumber(v)
	return nil
}

func (n *lineNumber) String() string { return strconv.Itoa(int(*n)) }
func (n *lineNumber) Type() string   { return "line" }

// A decimalMark is a flag's choice of '.' or ','.
type decimalMark byte

func (m *decimalMark) Set(text string) error {
	switch text {
	case ".", "point":
		*m = '.'
	case ",", "comma":
		*m = ','
	default:
		return errors.New("point or comma is needed")
	}
	return nil
}

func (m *decimalMark) String() string { return strings.TrimLeft(string(rune(*m)), "\x00") }
func (m *decimalMark) Type() string   { return "mark" }

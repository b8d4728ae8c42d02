// Package manual writes the man page and the shells' completions, from the help and
// the flags of each command.
package manual

import (
	"embed"
	"fmt"
	"io"
	"regexp"
	"strings"
	"text/template"

	"github.com/spf13/pflag"
)

// Choices is the key of a flag's annotation that lists its values.
const Choices = "choices"

// A Program is the whole of spiro.
type Program struct {
	Help     Help
	Commands []Command
}

// A Command is one of its commands.
type Command struct {
	Name, Summary string
	Help          Help
	Flags         []Flag
	// Words are what its argument may be. If there are none, it may be a file.
	Words []string
}

// A Flag is one that the help shows.
type Flag struct {
	Name, Short, Usage string
	Value              string // such as FILE; empty if the flag takes none
	Choices            []string
}

// Flags returns the flags of a set in the order of its help.
func Flags(set *pflag.FlagSet) (flags []Flag) {
	set.VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		value, usage := pflag.UnquoteUsage(f)
		if f.DefValue != "" && f.DefValue != "0" && f.DefValue != "false" && f.DefValue != "[]" {
			usage += " (default: " + f.DefValue + ")"
		}
		flags = append(flags, Flag{f.Name, f.Shorthand, usage, value, f.Annotations[Choices]})
	})
	return flags
}

// A Help is the text of --help, in its parts.
type Help struct {
	Usage, Paragraphs, Examples []string
}

// ParseHelp cuts a text at its blank lines, and knows "Usage:" and "Examples:".
func ParseHelp(text string) (h Help) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		heading, rest, _ := strings.Cut(paragraph, ":")
		switch heading {
		case "Usage":
			h.Usage = lines(rest)
		case "Examples":
			h.Examples = lines(rest)
		default:
			h.Paragraphs = append(h.Paragraphs, paragraph)
		}
	}
	return h
}

func lines(text string) (trimmed []string) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		trimmed = append(trimmed, strings.TrimSpace(line))
	}
	return trimmed
}

//go:embed *.tmpl
var files embed.FS

// roff escapes text, so that it prints as it is and can be pasted into a shell.
func roff(text string) string {
	text = strings.NewReplacer(`\`, `\e`, "-", `\-`).Replace(text)
	text = regexp.MustCompile(`(?m)^[.']`).ReplaceAllString(text, `\&$0`)
	return regexp.MustCompile(`[^[:ascii:]]`).ReplaceAllStringFunc(text, func(letter string) string {
		return fmt.Sprintf(`\[u%04X]`, []rune(letter)[0])
	})
}

var functions = template.FuncMap{
	"join":  func(words []string) string { return strings.Join(words, " ") },
	"upper": strings.ToUpper,
	// A menu has room only for what comes before a flag's default.
	"brief": func(usage string) string {
		brief, _, _ := strings.Cut(usage, " (default")
		return brief
	},
	"roff": roff,
	// These two escape text that stands between single quotes.
	"zsh":  strings.NewReplacer(`'`, `'\''`, `\`, `\\`, "[", `\[`, "]", `\]`, ":", `\:`).Replace,
	"fish": strings.NewReplacer(`'`, `\'`, `\`, `\\`).Replace,
}

// Write writes the file with this extension: "1" for the man page, or a shell's name.
func Write(w io.Writer, extension string, p Program) error {
	name := "spiro." + extension + ".tmpl"
	t, err := template.New(name).Funcs(functions).ParseFS(files, name)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

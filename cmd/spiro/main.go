// Spiro turns the files that hold Spiro points into Béziers and pictures, and
// Béziers into Spiro points. It finds the contours that libspiro cannot draw, and
// completes and fits curves.
//
// Run spiro --help for its use.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/gospiro/gospiro/spiro/format"
)

// version is set by the linker in a packaged build.
var version string

const usage = `spiro draws Spiro curves, and completes and fits other fair curves.

Usage:
  spiro convert FILE                  Spiro points to Béziers, or to a picture
  spiro import FILE                   Béziers to Spiro points
  spiro check FILE...                 list the contours that libspiro cannot draw
  spiro complete --from END --to END  join two points with given directions
  spiro fit POINTS.csv --tolerance T  fit spirals to 2D or 3D points
  spiro doctor                        tell which libspiro your programs would use
  spiro manual                        print the man page
  spiro completion SHELL              print a shell's completion script
  spiro COMMAND --help                a command's flags
  spiro --version

Examples:
  spiro convert font.sfd -o sheet.svg
  spiro convert drawing.svg --format json
  spiro import drawing.svg -o points.csv
  spiro check font.sfd
  spiro complete --from 0,0,60 --to 100,0,-30 --curve euler
  spiro fit track.csv --tolerance 5 -o track.svg

Output goes to standard output, or to -o FILE in the format of its extension.
A FILE of - is standard input. The exit status is 1 if a contour or a curve
cannot be drawn, and 2 for a fault in the command line or in a whole file.
`

// The exit statuses.
const (
	exitUndrawn = 1
	exitFault   = 2
)

// An undrawn error is about the geometry or the programs that draw it, and not the command line or a file.
type undrawn struct{ error }

// A console is where a run reads and writes.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

func main() {
	os.Exit(console{os.Stdin, os.Stdout, os.Stderr}.run(os.Args[1:]))
}

func (c console) run(args []string) (status int) {
	err := c.dispatch(args)
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return 0
	}
	c.warn("%v", err)
	if errors.As(err, new(undrawn)) {
		return exitUndrawn
	}
	return exitFault
}

func (c console) dispatch(args []string) error {
	if len(args) == 0 {
		io.WriteString(c.stderr, usage+"\n")
		return errors.New("a command is needed")
	}
	switch name, rest := args[0], args[1:]; name {
	case "convert":
		return c.convert(rest)
	case "import":
		return c.importOutlines(rest)
	case "check":
		return c.check(rest)
	case "complete":
		return c.complete(rest)
	case "fit":
		return c.fit(rest)
	case "doctor":
		return c.doctor(rest)
	case "manual":
		return c.manual(rest)
	case "completion":
		return c.completion(rest)
	case "help", "--help", "-help", "-h":
		if name == "help" && len(rest) > 0 {
			return c.dispatch([]string{rest[0], "--help"})
		}
		_, err := io.WriteString(c.stdout, usage)
		return err
	case "version", "--version", "-version":
		return c.printVersion()
	default:
		return fmt.Errorf("%q is not a command; there are convert, import, check, complete, fit, doctor, manual and completion", name)
	}
}

func (c console) printVersion() error {
	v := version
	if info, ok := debug.ReadBuildInfo(); ok && v == "" {
		v = info.Main.Version
	}
	_, err := fmt.Fprintln(c.stdout, "spiro", v)
	return err
}

func (c console) warn(format string, args ...any) {
	fmt.Fprintln(c.stderr, "spiro:", printable(fmt.Sprintf(format, args...)))
}

func (c console) notes(notes []*format.Error) {
	for _, note := range notes {
		c.warn("note: %v", note)
	}
}

// printable keeps a name from a file from breaking a line or steering a terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// count writes a number with its noun.
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

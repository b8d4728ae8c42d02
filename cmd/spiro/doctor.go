package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/gospiro/gospiro/cmd/spiro/internal/doctor"
)

const doctorHelp = `Usage: spiro doctor [flags]

Tells which libspiro FontForge and Ipe would load from this shell, whether
FontForge draws Spiros as curves, whether Inkscape takes the shim, which kernel
is in use, and what is wrong with any SPIRO_ variable. To find out, it starts
FontForge and Inkscape with no window. The exit status is 1 if there is a problem.

Examples:
  spiro doctor
  LD_LIBRARY_PATH=/opt/gospiro/lib spiro doctor --format json
`

func (c console) doctor(args []string) error {
	l := c.newCommandLine("doctor", doctorHelp, "text", "json")
	if err := l.parse(args); err != nil {
		return err
	}
	if l.NArg() > 0 {
		return l.misuse("doctor takes no files")
	}
	findings := doctor.Examine()
	err := l.write(func(w io.Writer) error {
		if l.format == "json" {
			return writeJSON(w, map[string]any{"findings": findings})
		}
		return writeDiagnosis(w, findings)
	})
	if err != nil {
		return err
	}
	problems := 0
	for _, f := range findings {
		if f.Status == doctor.Problem {
			problems++
		}
	}
	if problems > 0 {
		return undrawn{fmt.Errorf("found %s", count(problems, "problem"))}
	}
	return nil
}

func writeDiagnosis(w io.Writer, findings []doctor.Finding) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, f := range findings {
		fmt.Fprintf(table, "%s\t%s\t%s\n", f.Status, f.Subject, printable(f.Text))
		if f.Advice != "" {
			fmt.Fprintf(table, "\t\t%s\n", printable(f.Advice))
		}
	}
	return table.Flush()
}

// Package doctor finds out what the programs on this machine would do with
// Spiro curves. Where it can, it asks the program or the loader, and does not guess.
package doctor

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/gospiro/gospiro/capi/environment"
	"github.com/gospiro/gospiro/spiro"
)

// A Status says whether the user has something to mend.
type Status string

// The statuses. A Note is worth knowing, or is a question that has no answer here.
const (
	OK      Status = "ok"
	Note    Status = "note"
	Problem Status = "problem"
)

// A Finding is one fact, with what to do about it if anything.
type Finding struct {
	Subject string `json:"subject"`
	Status  Status `json:"status"`
	Text    string `json:"text"`
	Advice  string `json:"advice,omitempty"`
}

// Examine looks at the programs on the PATH, as they would run in this process's environment.
func Examine() []Finding {
	kernel := Finding{Subject: "Kernel", Status: OK, Text: spiro.Kernel()}
	return slices.Concat(fontForge(), []Finding{ipe(), inkscape(), kernel}, variables())
}

func variables() []Finding {
	const subject = "Variables"
	var findings []Finding
	for _, fault := range environment.Check(os.Getenv) {
		findings = append(findings, Finding{subject, Problem, fault.Error(), ""})
	}
	var set []string
	for _, entry := range slices.Sorted(slices.Values(os.Environ())) {
		name, value, _ := strings.Cut(entry, "=")
		if value == "" {
			continue
		}
		if slices.Contains(environment.Names, name) {
			set = append(set, entry)
		} else if strings.HasPrefix(name, "SPIRO_") {
			advice := "The library reads " + strings.Join(environment.Names, ", ") + "."
			findings = append(findings, Finding{subject, Problem, name + " is unknown, and does nothing", advice})
		}
	}
	switch {
	case len(findings) > 0:
		return findings
	case len(set) == 0:
		return []Finding{{subject, OK, "none is set", ""}}
	}
	return []Finding{{subject, OK, strings.Join(set, " "), ""}}
}

// patience is far more than any of the programs takes to start from a cold disk.
var patience = time.Minute

// ask runs a program with more variables, and returns all that it prints.
func ask(env []string, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.WaitDelay = time.Second // a child of the program may keep its output open
	output, err := cmd.CombinedOutput()
	return string(output), err
}

// firstProgram returns the path of the first that exists, or "".
func firstProgram(names ...string) string {
	for _, name := range names {
		path, err := exec.LookPath(name)
		if err == nil {
			return path
		}
	}
	return ""
}

func notFound(subject string) Finding { return Finding{subject, Note, "is not on the PATH", ""} }

const seeManual = "docs/swapping.md says how to give it gospiro."

package doctor

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// solverSymbol is Spiro::run_spiro, Inkscape's own solver, which the shim defines too.
const solverSymbol = "_ZN5Spiro9run_spiroEPKNS_8spiro_cpEi"

// findLauncher returns the path of spiro-inkscape, which is installed beside this program.
func findLauncher() string {
	self, _ := os.Executable()
	return firstProgram(filepath.Join(filepath.Dir(self), "spiro-inkscape"), "spiro-inkscape")
}

func inkscape() Finding {
	const subject = "Inkscape"
	program := firstProgram(cmp.Or(os.Getenv("INKSCAPE"), "inkscape"))
	if program == "" {
		return notFound(subject)
	}
	if runtime.GOOS != "linux" {
		return Finding{subject, Note, "keeps its own solver: the shim works only on Linux", ""}
	}

	// The loader says where it finds each symbol. It never looks for one that was bound at link time.
	launcher := findLauncher()
	log, err := ask([]string{"LD_BIND_NOW=1", "LD_DEBUG=bindings"}, cmp.Or(launcher, program), "--version")
	binding := ""
	for line := range strings.Lines(log) {
		if strings.Contains(line, solverSymbol) {
			binding = line
		}
	}
	switch {
	case strings.Contains(binding, "libspiro-inkscape.so"):
		return Finding{subject, OK, "the shim takes effect when it is started by " + cmp.Or(launcher, program), ""}
	case binding != "" && launcher == "":
		return Finding{subject, Note, "the shim would take effect, but spiro-inkscape is not on the PATH", seeManual}
	case err != nil:
		return Finding{subject, Problem, cmp.Or(launcher, program) + " --version failed: " + err.Error(), ""}
	}
	return Finding{subject, Problem, "the shim has no effect on " + program,
		"It binds its solver at link time (-Bsymbolic-functions, as on Ubuntu), or runs in a sandbox."}
}

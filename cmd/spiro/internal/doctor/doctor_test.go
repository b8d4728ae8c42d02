//go:build linux

package doctor

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// machine leaves only these shell scripts on the PATH, and no variable of ours.
// compat/doctor_test.go tries the real programs.
func machine(t *testing.T, scripts map[string]string) {
	dir := t.TempDir()
	for name, script := range scripts {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script), 0o755))
	}
	for _, entry := range os.Environ() {
		if name, _, _ := strings.Cut(entry, "="); strings.Contains(name, "SPIRO_") || name == "INKSCAPE" {
			t.Setenv(name, "")
		}
	}
	t.Setenv("PATH", dir)
	all := pythons
	pythons = []string{"python3"}
	t.Cleanup(func() { pythons = all })
}

func assertFinding(t *testing.T, f Finding, status Status, text string) {
	t.Helper()
	assert.Equal(t, status, f.Status, f.Text)
	assert.Contains(t, f.Text, text)
}

func TestAnEmptyMachineHasNoProblem(t *testing.T) {
	machine(t, nil)
	findings := Examine()
	require.Len(t, findings, 5)
	for _, f := range findings[:3] {
		assertFinding(t, f, Note, "is not on the PATH")
	}
	assert.Contains(t, []string{"avx512", "avx2", "go"}, findings[3].Text)
	assertFinding(t, findings[4], OK, "none is set")
}

func TestTheLibraryIsTheLoadersChoice(t *testing.T) {
	for _, c := range []struct {
		listing string
		status  Status
		text    string
	}{
		{"libspiro-inkscape.so => /a/shim.so (0x1)\nlibspiro.so.1 => /my libs/libspiro.so.1 (0x2)", Note, "from /my libs/libspiro.so.1"},
		{"/preloaded/libspiro.so.1.0.5 (0x1)\nlibspiro.so.1 => /lib/libspiro.so.1 (0x2)", Note, "from /preloaded/libspiro.so.1.0.5"},
		{"libspiro.so.1 => not found", Problem, "the loader finds none"},
		{"not a dynamic executable", Note, "shows no libspiro"},
	} {
		machine(t, map[string]string{"ipetoipe": "", "ldd": "echo '\t" + c.listing + "'"})
		assertFinding(t, ipe(), c.status, c.text)
	}
	machine(t, map[string]string{"ipe": ""})
	assertFinding(t, ipe(), Note, "no ldd")
}

func TestFontForgeIsAskedToDraw(t *testing.T) {
	for script, want := range map[string]Status{"echo 'drew polygon '": Problem, "echo 'drew curve '": OK, "exit 1": Note} {
		machine(t, map[string]string{"fontforge": script})
		assert.Equal(t, want, fontForge()[1].Status, script)
	}

	machine(t, map[string]string{"python3": "echo drew curve /module.so", "ldd": `echo "libspiro.so.1 => $1.needs (0x1)"`})
	assertFinding(t, fontForge()[0], Note, "from /module.so.needs")
}

func TestInkscapeIsJudgedByItsBindings(t *testing.T) {
	bindsTo := func(library string) string { return "echo 'to " + library + ": " + solverSymbol + "' >&2" }
	for _, c := range []struct {
		scripts map[string]string
		status  Status
		text    string
	}{
		{map[string]string{"inkscape": "", "spiro-inkscape": bindsTo("libspiro-inkscape.so")}, OK, "takes effect"},
		{map[string]string{"inkscape": "", "spiro-inkscape": bindsTo("libinkscape_base.so")}, Problem, "no effect"},
		{map[string]string{"inkscape": bindsTo("libinkscape_base.so")}, Note, "would take effect"},
		{map[string]string{"inkscape": ""}, Problem, "no effect"},
		{map[string]string{"inkscape": "exit 3"}, Problem, "exit status 3"},
	} {
		machine(t, c.scripts)
		assertFinding(t, inkscape(), c.status, c.text)
	}
}

func TestAProgramThatHangsIsStopped(t *testing.T) {
	machine(t, map[string]string{"inkscape": "exec /bin/sleep 600"})
	defer func(usual time.Duration) { patience = usual }(patience)
	patience = 10 * time.Millisecond
	assertFinding(t, inkscape(), Problem, "killed")
}

func TestVariablesAreNamedIfBadOrUnknown(t *testing.T) {
	machine(t, nil)
	t.Setenv("SPIRO_ROBUST", "1")
	t.Setenv("SPIRO_TOLERANCE", "0.5")
	assert.Equal(t, []Finding{{"Variables", OK, "SPIRO_ROBUST=1 SPIRO_TOLERANCE=0.5", ""}}, variables())

	t.Setenv("SPIRO_TOLERANCE", "0,5")
	t.Setenv("SPIRO_ROBSUT", "1")
	findings := variables()
	require.Len(t, findings, 2)
	assertFinding(t, findings[0], Problem, `SPIRO_TOLERANCE="0,5"`)
	assertFinding(t, findings[1], Problem, "SPIRO_ROBSUT is unknown")
}

package compat

import (
	"debug/elf"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// hostFile returns the path of something built from tests/c/host.
func hostFile(t *testing.T, name string) string {
	t.Helper()
	return built(t, "tests", "c", "host", name)
}

// skipIfCannotRun skips the test, and says so, if the machine is too small for its scenario.
func skipIfCannotRun(t *testing.T, host *exec.Cmd, output []byte) {
	const exitCannotRun = 77 // as in tests/c/host/host.h
	if host.ProcessState.ExitCode() == exitCannotRun {
		fmt.Printf("%s: %s", t.Name(), output)
		t.SkipNow()
	}
}

func assertScenarioPasses(t *testing.T, library, scenario string) {
	cmd := command(t, nil, hostFile(t, "spiro-host"), library, scenario)
	cmd.Dir = t.TempDir()
	output, err := cmd.CombinedOutput()
	skipIfCannotRun(t, cmd, output)
	assert.NoError(t, err)
	assert.Empty(t, string(output))
}

func TestHostScenarios(t *testing.T) {
	host := hostFile(t, "spiro-host")
	scenarios := strings.Fields(run(t, nil, host, "--list"))
	require.NotEmpty(t, scenarios)
	for _, scenario := range scenarios {
		t.Run(scenario, func(t *testing.T) {
			t.Parallel()
			assertScenarioPasses(t, library(t), scenario)
		})
	}
}

func TestStaticLibraryHasTheGuards(t *testing.T) {
	t.Parallel()
	for _, scenario := range []string{
		"idle", "limits/refusal-is-not-final", "limits/unchanged", "environment/arithmetic", "fork/after-use",
		"signals/storm", "signals/unchanged", "collector/boehm",
	} {
		assert.Empty(t, run(t, nil, hostFile(t, "spiro-host-static"), "", scenario))
	}
}

func TestScenariosFailWithoutTheirGuard(t *testing.T) {
	for _, c := range []struct{ library, scenario string }{
		{"plain.so", "idle"},
		{"plain.so", "limits/unchanged"},
		{"plain.so", "limits/vast-contour"},
		{"plain.so", "environment/arithmetic"},
		{"without-pthread_atfork.so", "fork/after-use"},
		{"without-runtime_reserve_stack.so", "signals/storm"},
		{"without-runtime_leave_signals_alone.so", "signals/blocked-and-awaited"},
		{"without-runtime_leave_signals_alone.so", "signals/unchanged"},
		{"without-runtime_affordable_processors.so", "limits/address-space"},
		{"without-runtime_unpin_thread.so", "pinned/first-call"},
		{"without-runtime_unpin_thread.so", "pinned/from-the-start"},
		{"without-gospiro_malloc.so", "collector/stopped-inside-malloc"},
	} {
		t.Run(c.library+"/"+c.scenario, func(t *testing.T) {
			t.Parallel()
			host, library := hostFile(t, "spiro-host"), hostFile(t, c.library)
			// The library works where the guard is not needed.
			run(t, nil, host, library, "callback/reentrant")

			cmd := command(t, []string{"SPIRO_HOST_PATIENCE=3"}, host, library, c.scenario)
			output, _ := cmd.CombinedOutput()
			skipIfCannotRun(t, cmd, output)
			assert.Equal(t, 1, cmd.ProcessState.ExitCode(), "%s", output)
		})
	}
}

func TestCollectorScenariosFailWithoutDeferring(t *testing.T) {
	t.Parallel()
	for _, scenario := range []string{"collector/boehm", "collector/boehm-started-later", "collector/boehm-loaded-later"} {
		status, output := outcomeOf(t, []string{"SPIRO_DEFER_SIGNALS=0"}, hostFile(t, "spiro-host"), library(t), scenario)
		assert.Equal(t, 1, status)
		assert.Contains(t, output, "Segmentation fault")
	}
}

// digests returns a summary of the curves that a library draws, after anything
// that it prints.
func digests(t *testing.T, library string, env ...string) string {
	t.Helper()
	output, _ := command(t, env, hostFile(t, "spiro-host"), library, "--digests").CombinedOutput()
	return string(output)
}

func TestGoSettingsDoNothing(t *testing.T) {
	want := digests(t, library(t))
	require.Regexp(t, `^([0-9a-f]{16}\n){3}$`, want)
	for _, env := range [][]string{
		{"GOGC=1", "GOMAXPROCS=1", "GODEBUG=gctrace=1,cpu.all=off"},
		{"GOGC=off", "GOMAXPROCS=900", "GOMEMLIMIT=nonsense"},
	} {
		assert.Equal(t, want, digests(t, library(t), env...), env)
		assert.NotEqual(t, want, digests(t, hostFile(t, "plain.so"), env...), "a plain build should mind %s", env)
	}
}

// Kernels differ in their rounding, and a plain build reads the environment itself.
func TestKernelSettingReachesGo(t *testing.T) {
	for _, setting := range []string{"GOSPIRO_KERNEL=", "GOSPIRO_KERNEL=go"} {
		assert.Equal(t, digests(t, hostFile(t, "plain.so"), setting), digests(t, library(t), setting), setting)
	}
}

// A Go release could put variables in a section that capi/cmake/expose-runtime.sh
// does not gather, and a forked child would then start from stale ones.
func TestNoGoVariablesEscapeTheRewind(t *testing.T) {
	file, err := elf.Open(library(t))
	require.NoError(t, err)
	defer file.Close()
	var writable []string
	for _, section := range file.Sections {
		if section.Flags&elf.SHF_WRITE != 0 {
			writable = append(writable, section.Name)
		}
	}
	rewound := []string{"runtime_data", "runtime_bss"}
	constant := []string{".go.buildinfo", ".go.fipsinfo", ".data.rel.ro"}
	ofC := []string{".data", ".bss", ".tbss", ".got", ".dynamic", ".init_array", ".fini_array"}
	assert.Subset(t, writable, rewound)
	assert.Subset(t, slices.Concat(rewound, constant, ofC), writable)
}

func TestCallbackThrows(t *testing.T) {
	assert.Equal(t, "caught 20000, memory flat, then returned 1 with 8 curves\n", run(t, nil, hostFile(t, "spiro-throw")))
}

func TestFontForgeDrawsInForkedWorkers(t *testing.T) {
	t.Parallel()
	env := []string{"LD_LIBRARY_PATH=" + buildDir(t)}
	for range 100 {
		output := run(t, env, "/usr/bin/python3", inRepo(t, "compat", "testdata", "fontforge_pool.py"))
		require.Equal(t, "24 points on the circle; 8 of 8 drawings agree\n", output)
	}
}

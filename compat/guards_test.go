package compat

import (
	"debug/elf"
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

func TestHostScenarios(t *testing.T) {
	host := hostFile(t, "spiro-host")
	scenarios := strings.Fields(run(t, nil, host, "--list"))
	require.NotEmpty(t, scenarios)
	for _, scenario := range scenarios {
		t.Run(scenario, func(t *testing.T) {
			t.Parallel()
			cmd := command(t, nil, host, library(t), scenario)
			cmd.Dir = t.TempDir()
			output, err := cmd.CombinedOutput()
			assert.NoError(t, err)
			assert.Empty(t, string(output))
		})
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
	} {
		t.Run(c.library+"/"+c.scenario, func(t *testing.T) {
			t.Parallel()
			host, library := hostFile(t, "spiro-host"), hostFile(t, c.library)
			// The library works where the guard is not needed.
			run(t, nil, host, library, "callback/reentrant")

			cmd := command(t, []string{"SPIRO_HOST_PATIENCE=3"}, host, library, c.scenario)
			output, _ := cmd.CombinedOutput()
			assert.Equal(t, 1, cmd.ProcessState.ExitCode(), "%s", output)
		})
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

// A Go release could put variables in a section that capi/cmake/link.sh does not
// gather, and a forked child would then start from stale ones.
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
	constant := []string{"runtime_init", ".go.buildinfo", ".go.fipsinfo", ".data.rel.ro"}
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

//go:build toolchains

// Builds with other compilers, linkers, flags and releases of Go, which
// make test-toolchains runs. They use spiro-host from the ordinary build.

package compat

import (
	"debug/buildinfo"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// nextGo is a later release than go.mod's, with which the guards are known to work.
const nextGo = "go1.27.3"

// A variant is a build folder of its own, and the environment of its commands.
type variant struct {
	*testing.T
	dir string
	env []string
}

func newVariant(t *testing.T, env ...string) variant {
	t.Parallel()
	return variant{t, t.TempDir(), env}
}

func (v variant) file(name string) string { return filepath.Join(v.dir, name) }

// configure returns what CMake prints.
func (v variant) configure(flags ...string) string {
	v.Helper()
	status, output := outcomeOf(v.T, v.env, "cmake", append([]string{"-S", inRepo(v), "-B", v.dir, "-DBUILD_TESTING=OFF"}, flags...)...)
	require.Zero(v, status, output)
	return output
}

// build builds both libraries, and returns the shared one's path.
func (v variant) build(flags ...string) string {
	v.Helper()
	v.configure(flags...)
	run(v, v.env, "cmake", "--build", v.dir, "--target", "libspiro-static")
	return v.file("libspiro.so.1")
}

// assertPasses runs the scenarios whose names match a pattern.
func assertPasses(t *testing.T, path, pattern string) {
	t.Helper()
	host := hostFile(t, "spiro-host")
	scenarios := regexp.MustCompile(`(?m)^(`+pattern+`).*$`).FindAllString(run(t, nil, host, "--list"), -1)
	require.NotEmpty(t, scenarios)
	for _, scenario := range scenarios {
		t.Run(scenario, func(t *testing.T) { assertScenarioPasses(t, path, scenario) })
	}
	wantName, want := exports(t, library(t))
	name, got := exports(t, path)
	assert.Equal(t, wantName, name)
	assert.ElementsMatch(t, want, got)
}

// assertLinksAndDraws builds the example program with a compiler and its arguments.
func assertLinksAndDraws(t *testing.T, compiler string, args ...string) {
	t.Helper()
	program := filepath.Join(t.TempDir(), "circle")
	source := inRepo(t, "compat", "testdata", "consumer", "circle.c")
	run(t, nil, compiler, append([]string{"-I", inRepo(t, "include"), "-o", program, source}, args...)...)
	assert.Equal(t, "libspiro 1.5 drew 8 cubics\n", run(t, nil, program))
}

func TestToolchainCompilersAndLinkers(t *testing.T) {
	// What each leaves in the library. GNU ld is known by leaving no mark.
	compilerMarks := map[string]string{"gcc": "GCC: ", "clang": "clang version"}
	linkerMarks := map[string]string{"bfd": "", "gold": "gold 1", "lld": "LLD", "mold": "mold "}
	anyLinkerMark := regexp.MustCompile(`gold 1|LLD|mold `)
	for compiler, compilerMark := range compilerMarks {
		t.Run(compiler, func(t *testing.T) {
			// One folder serves every linker, so that Go builds its archive once.
			v := newVariant(t, "CC="+compiler)
			for linker, linkerMark := range linkerMarks {
				t.Run(linker, func(t *testing.T) {
					v.T = t
					path := v.build("-DCMAKE_SHARED_LINKER_FLAGS=-fuse-ld=" + linker)
					notes := run(t, nil, "readelf", "--notes", "--string-dump=.comment", path)
					assert.Contains(t, notes, compilerMark)
					assert.Equal(t, linkerMark, anyLinkerMark.FindString(notes))
					assertPasses(t, path, "idle|fork/|signals/|dlclose")
					assertLinksAndDraws(t, compiler, "-fuse-ld="+linker, v.file("libspiro.a"), "-pthread")
				})
			}
		})
	}
}

func TestToolchainNextGo(t *testing.T) {
	path := newVariant(t, "GOTOOLCHAIN="+nextGo).build()
	info, err := buildinfo.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, nextGo, info.GoVersion)
	assertPasses(t, path, ".")
}

func TestToolchainFlagsReachTheLibrary(t *testing.T) {
	// Ubuntu adds link-time optimisation. The run path is a mark that only
	// LDFLAGS can leave. Go's own C does not pass -Wextra.
	options := []string{
		"DEB_BUILD_MAINT_OPTIONS=optimize=+lto", "DEB_LDFLAGS_MAINT_APPEND=-Wl,-rpath,/from/ldflags",
		"DEB_CFLAGS_MAINT_APPEND=-Wall -Wextra -Werror",
	}
	var env []string
	for _, name := range []string{"CFLAGS", "CPPFLAGS", "LDFLAGS"} {
		env = append(env, name+"="+strings.TrimSpace(run(t, options, "dpkg-buildflags", "--get", name)))
	}
	v := newVariant(t, env...)
	hardened := run(t, nil, "readelf", "--wide", "--dynamic", "--dyn-syms", v.build())
	ordinary := run(t, nil, "readelf", "--wide", "--dynamic", "--dyn-syms", library(t))
	for _, mark := range []string{"__stack_chk_fail", "__snprintf_chk", "/from/ldflags"} {
		assert.Contains(t, hardened, mark)
		if !strings.Contains(run(t, nil, "cc", "-dM", "-E", "-O2", "-xc", os.DevNull), "__SSP") {
			assert.NotContains(t, ordinary, mark)
		}
	}
	assertLinksAndDraws(t, "cc", v.file("libspiro.a"), "-pthread")
}

func TestToolchainMusl(t *testing.T) {
	v := newVariant(t, "CC=musl-gcc")
	assertLinksAndDraws(t, "musl-gcc", v.build(), "-Wl,-rpath,"+v.dir)
	assertLinksAndDraws(t, "musl-gcc", "-static", v.file("libspiro.a"))
}

func TestToolchainValgrind(t *testing.T) {
	t.Parallel()
	args := []string{"--quiet", "--error-exitcode=9", "--leak-check=full", built(t, "tests", "c", "example-glyph")}
	status, _ := outcomeOf(t, nil, "valgrind", args...)
	assert.Equal(t, 9, status, "there should be something to suppress")
	run(t, nil, "valgrind", append([]string{"--suppressions=" + inRepo(t, "capi", "valgrind.supp")}, args...)...)
}

func TestToolchainWithoutGuards(t *testing.T) {
	v := newVariant(t)
	path := v.build("-DGOSPIRO_GUARDS=OFF")
	assertPasses(t, path, "callback/|dlclose|threads/500")
	status, _ := outcomeOf(t, nil, hostFile(t, "spiro-host"), path, "idle")
	assert.Equal(t, 1, status, "the runtime starts at load")
	assertLinksAndDraws(t, "cc", v.file("libspiro.a"), "-pthread")

	// This archive is as Go made it, so it can stand for a release of Go that differs.
	for change, complaint := range map[string]string{
		"--rename-section .noptrbss=.newbss":                                                           "unknown section .newbss",
		"--rename-section .noptrdata=.data.rel.ro.moved":                                               "no section .noptrdata",
		"--rename-section .init_array=.ctors":                                                          ".init_array does not hold exactly one constructor",
		"--redefine-sym runtime.sigtable=runtime.signals":                                              "no symbol runtime.sigtable",
		"--redefine-sym runtime.tlsg=runtime.g":                                                        "no symbol runtime.tlsg",
		"--redefine-sym runtime.sigtable=runtime.signals --redefine-sym runtime.allm=runtime.sigtable": "another size",
	} {
		archive := filepath.Join(t.TempDir(), "changed.a")
		run(t, nil, "objcopy", append(strings.Fields(change), v.file("link/go-archive.a"), archive)...)
		tools := []string{"GOOS=linux", "GOARCH=amd64", "AR=ar", "NM=nm", "OBJCOPY=objcopy", "READELF=readelf"}
		status, output := outcomeOf(t, tools, "sh", inRepo(t, "capi", "cmake", "expose-runtime.sh"), archive)
		assert.Equal(t, 1, status)
		assert.Contains(t, output, complaint)
		assert.NoFileExists(t, archive)
	}
}

func TestToolchainThatBreaksAGuardFailsTheBuild(t *testing.T) {
	// The library then links, but its fork handlers are never set.
	v := newVariant(t, "SPIRO_HOST_PATIENCE=3")
	v.configure("-DCMAKE_SHARED_LINKER_FLAGS=-Wl,--wrap=pthread_atfork,--defsym=__wrap_pthread_atfork=gospiro_version")
	status, output := outcomeOf(t, v.env, "cmake", "--build", v.dir, "--target", "libspiro-static")
	assert.NotZero(t, status)
	assert.Contains(t, output, "The library failed the scenario fork/after-use")
	assert.NoFileExists(t, v.file("libspiro.so.1.0.5"))
	assert.NoFileExists(t, v.file("libspiro.a"))
}

// Nothing here can build for these systems, so this only configures.
func TestToolchainForASystemWithNoGuardsWarns(t *testing.T) {
	for system, name := range map[string]string{"Darwin": "libspiro.1.dylib", "FreeBSD": "libspiro.so.1"} {
		t.Run(system, func(t *testing.T) {
			v := newVariant(t)
			output := v.configure("-DCMAKE_SYSTEM_NAME="+system, "-DCMAKE_SYSTEM_PROCESSOR=x86_64",
				"-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY", "-DCMAKE_INSTALL_NAME_TOOL=false")
			assert.Contains(t, output, "There are no guards for "+strings.ToLower(system)+"/amd64")
			assert.Contains(t, run(t, nil, "cat", v.file("CMakeFiles/libspiro.dir/link.txt")), "-o "+name)
			assert.NotContains(t, v.configure("-DGOSPIRO_GUARDS=OFF"), "Warning")
		})
	}
}

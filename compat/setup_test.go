package compat

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/capi/environment"
)

// inRepo returns the absolute path of a file in the checkout.
func inRepo(t testing.TB, elem ...string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("..", filepath.Join(elem...)))
	require.NoError(t, err)
	return path
}

// buildDir returns CMake's build folder: $GOSPIRO_BUILD, or build.
func buildDir(t testing.TB) string {
	t.Helper()
	dir, err := filepath.Abs(cmp.Or(os.Getenv("GOSPIRO_BUILD"), inRepo(t, "build")))
	require.NoError(t, err)
	return dir
}

// built returns the path of something that CMake builds.
func built(t testing.TB, elem ...string) string {
	t.Helper()
	path := filepath.Join(buildDir(t), filepath.Join(elem...))
	require.FileExists(t, path, "run make test, or build with CMake and set GOSPIRO_BUILD")
	return path
}

// library returns the path of our libspiro.so.1.
func library(t testing.TB) string {
	t.Helper()
	return built(t, "libspiro.so.1")
}

// oracle returns the path of the original library: $GOSPIRO_ORACLE, or Debian's.
func oracle(t testing.TB) string {
	t.Helper()
	if path := os.Getenv("GOSPIRO_ORACLE"); path != "" {
		return path
	}
	paths, err := filepath.Glob("/usr/lib/*/libspiro.so.1")
	require.NoError(t, err)
	require.NotEmpty(t, paths, "install libspiro1, or set GOSPIRO_ORACLE")
	return paths[0]
}

// corpus returns the files of the real corpus that match a pattern such as
// "contours/*.txt". If there are none, it says so.
func corpus(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(inRepo(t, "..", "shared", "corpus", pattern))
	require.NoError(t, err)
	if len(paths) == 0 {
		fmt.Printf("%s: no corpus (%s), so only the project's own drawings are used\n", t.Name(), pattern)
	}
	return paths
}

// command prepares a program, with env added to an environment in which
// nothing steers the library. The program is killed when the test ends.
func command(t testing.TB, env []string, program string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	require.NoError(t, cmd.Err, "make test installs what the tests need")
	cmd.Env = os.Environ()
	for _, name := range environment.Names {
		cmd.Env = append(cmd.Env, name+"=")
	}
	cmd.Env = append(cmd.Env, env...)
	return cmd
}

// run runs a program that must succeed, and returns its standard output.
func run(t testing.TB, env []string, program string, args ...string) string {
	t.Helper()
	cmd := command(t, env, program, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	require.NoError(t, err, "%s %s\n%s%s", strings.Join(env, " "), cmd, stdout, &stderr)
	return string(stdout)
}

// oracleFirst returns an environment entry under which a host loads the oracle.
func oracleFirst(t testing.TB) string {
	t.Helper()
	return "LD_LIBRARY_PATH=" + filepath.Dir(oracle(t))
}

// compile runs the C compiler with our headers, and returns the output's path.
func compile(t testing.TB, output string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), output)
	flags := []string{"-O1", "-g", "-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE", "-I", inRepo(t, "include"), "-o", path}
	run(t, nil, "cc", append(flags, args...)...)
	return path
}

// double builds a library from tests/c/doubles, which stands in front of the oracle.
func double(t testing.TB, name string) string {
	t.Helper()
	source := inRepo(t, "tests", "c", "doubles", name+".c")
	return compile(t, name+".so", "-shared", "-fPIC", source, "-Wl,--no-as-needed", oracle(t), "-lm", "-ldl")
}

package compat

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var installedFiles = []string{
	"bin/spiro",
	"bin/spiro-inkscape",
	"include/bezctx.h",
	"include/gospiro.h",
	"include/spiro.h",
	"include/spiroentrypoints.h",
	"lib/cmake/gospiro/gospiro-config-version.cmake",
	"lib/cmake/gospiro/gospiro-config.cmake",
	"lib/libspiro-inkscape.so",
	"lib/libspiro.a",
	"lib/libspiro.so",
	"lib/libspiro.so.1",
	"lib/libspiro.so.1.0.5",
	"lib/pkgconfig/libspiro.pc",
	"share/bash-completion/completions/spiro",
	"share/doc/gospiro/LICENSE",
	"share/fish/vendor_completions.d/spiro.fish",
	"share/gospiro/valgrind.supp",
	"share/man/man1/spiro.1",
	"share/man/man3/libspiro.3",
	"share/zsh/site-functions/_spiro",
}

// assertInstalled checks that root holds the installed files under prefix, and nothing else.
func assertInstalled(t *testing.T, root, prefix string) {
	t.Helper()
	var want []string
	for _, name := range installedFiles {
		want = append(want, filepath.Join(prefix, name))
		_, err := os.Stat(filepath.Join(root, prefix, name))
		assert.NoError(t, err, "a link leads nowhere")
	}
	assert.ElementsMatch(t, want, strings.Fields(run(t, nil, "find", root, "-not", "-type", "d", "-printf", "%P\n")))
}

// pack has CPack make a package, and returns its path.
func pack(t *testing.T, generator, pattern string) string {
	t.Helper()
	dir := t.TempDir()
	run(t, nil, "cpack", "--config", built(t, "CPackConfig.cmake"), "-G", generator, "-B", dir)
	packages, err := filepath.Glob(filepath.Join(dir, pattern))
	require.NoError(t, err)
	require.Len(t, packages, 1)
	return packages[0]
}

func TestInstallKeepsClearOfTheSystemLibrary(t *testing.T) {
	root := t.TempDir()
	run(t, []string{"DESTDIR=" + root}, "cmake", "--install", buildDir(t))
	assertInstalled(t, root, "opt/gospiro")
}

func TestStaticLibraryDefinesOnlyTheExports(t *testing.T) {
	_, want := exports(t, library(t))
	got := run(t, nil, "nm", "--extern-only", "--defined-only", "--format=just-symbols", built(t, "libspiro.a"))
	assert.ElementsMatch(t, want, strings.Fields(got))
}

func TestDebianPackage(t *testing.T) {
	deb, root := pack(t, "DEB", "gospiro_*.deb"), t.TempDir()
	run(t, nil, "dpkg-deb", "--extract", deb, root)
	assertInstalled(t, root, "opt/gospiro")
	assert.Regexp(t, `^libc6 \(>= 2\.\d+\)\n$`, run(t, nil, "dpkg-deb", "--field", deb, "Depends"))
}

func TestProgramsUseTheUnpackedTarball(t *testing.T) {
	// Debian's library says 1.3.
	const drawing = "libspiro 1.5 drew 8 cubics\n"
	prefix, source := t.TempDir(), t.TempDir()
	run(t, nil, "tar", "-xf", pack(t, "TGZ", "gospiro-*.tar.gz"), "-C", prefix, "--strip-components=1")
	assertInstalled(t, prefix, "")
	require.NoError(t, os.CopyFS(source, os.DirFS(inRepo(t, "compat", "testdata", "consumer"))))

	t.Run("pkg-config", func(t *testing.T) {
		env := []string{"PKG_CONFIG_PATH=" + prefix + "/lib/pkgconfig", "LD_LIBRARY_PATH=" + prefix + "/lib"}
		flags := strings.Fields(run(t, env, "pkg-config", "--cflags", "--libs", "libspiro >= 20240903"))
		program := filepath.Join(t.TempDir(), "circle")
		run(t, nil, "cc", append([]string{"-o", program, filepath.Join(source, "circle.c")}, flags...)...)
		assert.Equal(t, drawing, run(t, env, program))
	})
	t.Run("static", func(t *testing.T) {
		env := []string{"PKG_CONFIG_PATH=" + prefix + "/lib/pkgconfig"}
		flags := strings.Fields(run(t, env, "pkg-config", "--static", "--cflags", "--libs", "libspiro"))
		program := compile(t, "circle", append([]string{"-static", filepath.Join(source, "circle.c")}, flags...)...)
		assert.Equal(t, drawing, run(t, nil, program))
	})
	t.Run("find_package", func(t *testing.T) {
		build := t.TempDir()
		run(t, nil, "cmake", "-S", source, "-B", build, "-DCMAKE_PREFIX_PATH="+prefix)
		run(t, nil, "cmake", "--build", build)
		assert.Equal(t, drawing, run(t, nil, filepath.Join(build, "circle")))
	})
	t.Run("command", func(t *testing.T) {
		assert.Regexp(t, `\d+\.\d+\.\d+`, run(t, nil, filepath.Join(prefix, "bin", "spiro"), "--version"))
	})
	t.Run("launcher", func(t *testing.T) {
		// With ldd in Inkscape's place, it shows what would be loaded.
		loaded := run(t, []string{"INKSCAPE=ldd"}, filepath.Join(prefix, "bin", "spiro-inkscape"), "/bin/sh")
		assert.Contains(t, loaded, prefix+"/bin/../lib/libspiro-inkscape.so")
		assert.Contains(t, loaded, prefix+"/bin/../lib/libspiro.so.1")
	})
}

func TestGoProgramFetchesTheModuleWithGit(t *testing.T) {
	t.Parallel()
	const module = "github.com/gospiro/gospiro"
	origin, program := t.TempDir(), t.TempDir()
	env := []string{
		"GIT_CONFIG_GLOBAL=" + os.DevNull,
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + origin + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
		"GOPRIVATE=" + module,
		"GOWORK=off",
		"GOFLAGS=-modcacherw -trimpath -buildvcs=false",
		"GOMODCACHE=" + t.TempDir(),
		// The dependencies come from this machine's module cache, if they can.
		"GOPROXY=file://" + strings.TrimSpace(run(t, nil, "go", "env", "GOMODCACHE")) + "/cache/download," +
			strings.TrimSpace(run(t, nil, "go", "env", "GOPROXY")),
		"GOSUMDB=off",
	}

	run(t, nil, "cp", "-R", inRepo(t, "go.mod"), inRepo(t, "go.sum"), inRepo(t, "spiro"), origin)
	git := func(args ...string) {
		run(t, env, "git", append([]string{"-C", origin, "-c", "user.name=test", "-c", "user.email=test@localhost"}, args...)...)
	}
	git("init")
	git("add", ".")
	git("commit", "-m", "Release")
	git("tag", "v1.0.0")

	run(t, nil, "cp", inRepo(t, "compat", "testdata", "circle.go"), program)
	run(t, env, "go", "-C", program, "mod", "init", "circle")
	run(t, env, "go", "-C", program, "get", module+"/spiro@v1.0.0")
	assert.Equal(t, "628.3 long, in 8 cubics\n", run(t, env, "go", "-C", program, "run", "."))
}

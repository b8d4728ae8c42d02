//go:build wine

// The tests of the Windows build, which make test-windows runs under Wine.

package compat

import (
	"archive/zip"
	"debug/pe"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// windowsFile returns the path of something in the Windows build folder.
func windowsFile(t *testing.T, elem ...string) string {
	t.Helper()
	path := filepath.Join(os.Getenv("GOSPIRO_WINDOWS_BUILD"), filepath.Join(elem...))
	require.FileExists(t, path, "run make test-windows")
	return path
}

func dll(t *testing.T) string { return windowsFile(t, "libspiro-1.dll") }

// startWine starts Wine for the length of the test, in a prefix in the build folder.
func startWine(t *testing.T) {
	prefix := filepath.Join(filepath.Dir(dll(t)), "wine")
	require.NoError(t, os.MkdirAll(prefix, 0o755))
	t.Setenv("WINEPREFIX", prefix)
	t.Setenv("WINEDEBUG", "-all")
	// Wine would offer to fetch .NET and a browser, and would wait in a debugger after a crash.
	t.Setenv("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=")

	// Wine's services outlive these commands, so they must inherit no pipe.
	server := command(t, nil, "wineserver", "--foreground", "--persistent")
	server.Cancel = func() error { return server.Process.Signal(os.Interrupt) }
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	require.NoError(t, command(t, nil, "wine", "wineboot").Run())
	run(t, nil, "cp", windowsFile(t, "tests", "c", "windows", "bcryptprimitives.dll"),
		filepath.Join(prefix, "drive_c", "windows", "system32"))
}

// passesEach runs each of the names that a program lists, which must print nothing.
func passesEach(t *testing.T, list, each []string) {
	names := strings.Fields(run(t, nil, "wine", list...))
	require.NotEmpty(t, names)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			status, output := outcomeOf(t, nil, "wine", append(each, name)...)
			assert.Zero(t, status)
			assert.Empty(t, output)
		})
	}
}

func TestWindowsUnderWine(t *testing.T) {
	startWine(t)
	host := windowsFile(t, "spiro-host.exe")

	t.Run("interface", func(t *testing.T) {
		api := []string{windowsFile(t, "spiro-api.exe")}
		passesEach(t, api, api)
	})
	t.Run("scenarios", func(t *testing.T) {
		passesEach(t, []string{host, "--list"}, []string{host, dll(t)})
	})
	t.Run("scenarios fail without the guards", func(t *testing.T) {
		for _, scenario := range []string{"idle", "settings/unchanged", "environment/foreign", "environment/arithmetic"} {
			status, _ := outcomeOf(t, nil, "wine", host, windowsFile(t, "unguarded.dll"), scenario)
			assert.NotZero(t, status, scenario)
		}
		run(t, nil, "wine", host, windowsFile(t, "unguarded.dll"), "dlclose")
	})
	t.Run("kernel setting", func(t *testing.T) {
		for _, setting := range [][]string{{"GOSPIRO_KERNEL="}, {"GOSPIRO_KERNEL=go"}} {
			assert.Equal(t, run(t, setting, "wine", host, windowsFile(t, "unguarded.dll"), "--digests"),
				run(t, setting, "wine", host, dll(t), "--digests"), setting)
		}
	})
	t.Run("agreement", func(t *testing.T) {
		args := []string{
			"--through", fmt.Sprintf("wine %q", windowsFile(t, "spiro-proxy.exe")), oracle(t), dll(t),
			ownDrawings(t), undrawable(t), "--generate", "all-c:50", "--generate", "extremes:50",
		}
		fmt.Print(run(t, nil, harness(t), append(args, corpus(t, "contours/*.txt")...)...))
	})
	t.Run("doctor", func(t *testing.T) {
		// Any program will do for FontForge, with the DLL beside it.
		folder := t.TempDir()
		run(t, nil, "cp", dll(t), folder)
		run(t, nil, "cp", host, filepath.Join(folder, "fontforge.exe"))
		output := run(t, []string{"WINEPATH=Z:" + strings.ReplaceAll(folder, "/", `\`)}, "wine", windowsFile(t, "spiro.exe"), "doctor")
		assert.Regexp(t, `ok +FontForge +loads gospiro from .*libspiro-1.dll`, output)
	})
	t.Run("command", func(t *testing.T) {
		font := filepath.Join("..", "cmd", "spiro", "testdata", "pebble.sfd")
		assert.Contains(t, run(t, nil, "wine", windowsFile(t, "spiro.exe"), "convert", font), "<svg")
	})
}

func TestWindowsLibraryNeedsOnlyWindows(t *testing.T) {
	file, err := pe.Open(dll(t))
	require.NoError(t, err)
	defer file.Close()
	imports, err := file.ImportedSymbols()
	require.NoError(t, err)
	// The second kind is the UCRT.
	assert.Contains(t, imports, "malloc:api-ms-win-crt-heap-l1-1-0.dll")
	for _, symbol := range imports {
		assert.Regexp(t, `:(KERNEL32|api-ms-win-crt-[\w-]+)\.dll$`, symbol)
	}
}

func TestWindowsExportsAreThoseOfLinux(t *testing.T) {
	_, want := exports(t, library(t))
	for _, path := range []string{dll(t), windowsFile(t, "unguarded.dll")} {
		_, table, _ := strings.Cut(run(t, nil, "x86_64-w64-mingw32-objdump", "-p", path), "[Ordinal/Name Pointer] Table\n")
		table, _, _ = strings.Cut(table, "\n\n")
		assert.ElementsMatch(t, want, strings.Fields(regexp.MustCompile(`\[.*\]`).ReplaceAllString(table, "")))
	}
}

func TestWindowsZip(t *testing.T) {
	zips, err := filepath.Glob(filepath.Join(filepath.Dir(dll(t)), "gospiro-*-windows-amd64.zip"))
	require.NoError(t, err)
	require.NotEmpty(t, zips)
	archive, err := zip.OpenReader(zips[len(zips)-1])
	require.NoError(t, err)
	defer archive.Close()
	var names []string
	for _, file := range archive.File {
		if !file.FileInfo().IsDir() {
			_, name, _ := strings.Cut(file.Name, "/")
			names = append(names, name)
		}
	}
	assert.ElementsMatch(t, []string{
		"bin/libspiro-1.dll", "bin/spiro.exe", "lib/libspiro.dll.a", "share/doc/gospiro/LICENSE",
		"include/bezctx.h", "include/gospiro.h", "include/spiro.h", "include/spiroentrypoints.h",
	}, names)
}

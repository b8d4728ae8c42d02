//go:build promise

package compat

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// releaseCommit is the latest release. Whatever worked with it must work today.
// The promise files check that; they need git's history, so only make
// check-promise runs them.
const releaseCommit = "5f69e92"

// A tree is a version of the project: its source, and CMake's build of that.
type tree struct{ source, build string }

func (tr tree) command() string { return filepath.Join(tr.build, "spiro") }
func (tr tree) library() string { return filepath.Join(tr.build, "libspiro.so.1") }
func (tr tree) headers() string { return filepath.Join(tr.source, "include") }

// buildRelease unpacks and builds the release. Both stay in the build folder for the next run.
func buildRelease(t *testing.T) tree {
	home := filepath.Join(buildDir(t), "release-"+releaseCommit)
	// Go's ./... patterns pass over a folder that has its own go.mod.
	release := tree{source: filepath.Join(home, "source"), build: filepath.Join(home, "build")}
	archive := filepath.Join(t.TempDir(), "release.tar")
	status, output := outcomeOf(t, nil, "git", "-C", inRepo(t), "archive", "-o", archive, releaseCommit)
	require.Zero(t, status, "the release must be in git's history; try git fetch --unshallow\n%s", output)
	require.NoError(t, os.MkdirAll(release.source, 0o777))
	run(t, nil, "tar", "-xf", archive, "-C", release.source)
	run(t, nil, "cmake", "-S", release.source, "-B", release.build, "-DBUILD_TESTING=OFF")
	run(t, []string{"GOFLAGS=-buildvcs=false", "MAKEFLAGS="}, "cmake", "--build", release.build, "--target", "libspiro", "command")
	return release
}

func TestPromise(t *testing.T) {
	release, today := buildRelease(t), tree{source: inRepo(t), build: buildDir(t)}
	for name, check := range map[string]func(t *testing.T, release, today tree){
		"go-api":       checkGoAPI,
		"go-doc":       checkGoDoc,
		"go-examples":  checkGoExamples,
		"c-api":        checkCAPI,
		"c-examples":   checkCExamples,
		"flags":        checkFlags,
		"outputs":      checkOutputs,
		"stored-files": checkStoredFiles,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			check(t, release, today)
		})
	}
}

// lost returns the promised things that are not kept.
func lost(promised, kept []string) []string {
	have := map[string]bool{}
	for _, thing := range kept {
		have[thing] = true
	}
	var missing []string
	for _, thing := range promised {
		if !have[thing] {
			missing = append(missing, thing)
			have[thing] = true
		}
	}
	return missing
}

func TestPromiseNamesEachLossOnce(t *testing.T) {
	assert.Equal(t, []string{"b"}, lost([]string{"a", "b", "b"}, []string{"c", "a"}))
}

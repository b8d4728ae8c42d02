package doctor

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

var (
	errMissing = errors.New("needs a libspiro, and the loader finds none")
	errNotSeen = errors.New("shows no libspiro: it may be built without, or be a script, Flatpak, Snap or AppImage that brings its own")
)

// libraryOf returns the path of the libspiro that a program or a module would load.
func libraryOf(program string) (string, error) {
	if runtime.GOOS == "windows" {
		return dllOf(program)
	}
	if firstProgram("ldd") == "" {
		return "", errors.New("is there, but this system has no ldd to say what it loads")
	}
	// ldd fails on a script, and then lists nothing.
	listing, _ := ask(nil, "ldd", program)
	// A line is "NAME => PATH (ADDRESS)", or "PATH (ADDRESS)" for a preloaded library, which comes first.
	for line := range strings.Lines(listing) {
		line, _, _ = strings.Cut(strings.TrimSpace(line), " (0x")
		name, path, searched := strings.Cut(line, " => ")
		switch {
		case !strings.HasPrefix(filepath.Base(name), "libspiro.so"):
			continue
		case path == "not found":
			return "", errMissing
		case !searched:
			path = name
		}
		return filepath.Abs(path)
	}
	return "", errNotSeen
}

// dllOf looks where Windows does, but for its own folders.
func dllOf(program string) (string, error) {
	for _, folder := range append([]string{filepath.Dir(program)}, filepath.SplitList(os.Getenv("PATH"))...) {
		path := filepath.Join(folder, "libspiro-1.dll")
		_, err := os.Stat(path)
		if err == nil {
			return path, nil
		}
	}
	return "", errNotSeen
}

func isGospiro(library string) bool {
	info, err := buildinfo.ReadFile(library)
	return err == nil && strings.HasSuffix(info.Path, "/gospiro/capi")
}

// libraryFinding says which libspiro a program would load.
func libraryFinding(subject, program string) Finding {
	library, err := libraryOf(program)
	switch {
	case errors.Is(err, errMissing):
		return Finding{subject, Problem, fmt.Sprint(program, " ", err), seeManual}
	case err != nil:
		return Finding{subject, Note, fmt.Sprint(program, " ", err), ""}
	case isGospiro(library):
		return Finding{subject, OK, "loads gospiro from " + library, ""}
	}
	return Finding{subject, Note, "loads the original libspiro from " + library, ""}
}

func ipe() Finding {
	program := firstProgram("ipe", "ipetoipe")
	if program == "" {
		return notFound("Ipe")
	}
	return libraryFinding("Ipe", program)
}

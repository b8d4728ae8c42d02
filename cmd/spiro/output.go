package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An output is where a command's result goes, and in which format.
type output struct {
	console
	path   string // "" for standard output
	format string
	inputs []string
}

func (o output) isFolder() bool {
	info, err := os.Stat(o.path)
	return err == nil && info.IsDir() || o.path != "" && os.IsPathSeparator(o.path[len(o.path)-1])
}

// spare refuses to write over an input: Béziers cannot be turned back into its points.
func (o output) spare(path string) error {
	if target, err := os.Stat(path); err == nil && o.isInput(target, path) {
		return fmt.Errorf("%s is both the input and the output; give -o another name", path)
	}
	return nil
}

// isInput reports whether the target is a file that was read: by name, as
// standard input, or as part of a font's folder. Its path may be empty.
func (o output) isInput(target fs.FileInfo, path string) bool {
	if !target.Mode().IsRegular() {
		return false // a terminal may well be both
	}
	for _, input := range o.inputs {
		if input == "-" && isOpenOn(o.stdin, target) {
			return true
		}
		info, err := os.Stat(input)
		if err == nil && input != "-" && (os.SameFile(info, target) || info.IsDir() && isFontPart(path, info)) {
			return true
		}
	}
	return false
}

// isFontPart reports whether path is one of the files of the .sfdir font, or of a
// subfont in it.
func isFontPart(path string, font fs.FileInfo) bool {
	if ext := strings.ToLower(filepath.Ext(path)); ext != ".glyph" && ext != ".props" {
		return false
	}
	dir, _ := filepath.Split(path)
	return slices.ContainsFunc([]string{dir + ".", dir + ".."}, func(dir string) bool {
		info, err := os.Stat(dir)
		return err == nil && os.SameFile(info, font)
	})
}

// statStream returns the file behind a standard stream, or nil if it has none.
func statStream(stream any) fs.FileInfo {
	f, ok := stream.(*os.File)
	if !ok {
		return nil
	}
	info, _ := f.Stat()
	return info
}

func isOpenOn(stream any, target fs.FileInfo) bool { return os.SameFile(statStream(stream), target) }

// write passes on all that produce writes or, if it fails, nothing.
func (o output) write(produce func(io.Writer) error) error {
	var data bytes.Buffer
	if err := produce(&data); err != nil {
		return err
	}
	if o.isFolder() {
		return fmt.Errorf("%s is a folder; give -o the name of a file", o.path)
	}
	stream := o.stream()
	if stream == nil {
		return o.replace([]file{{o.path, data.Bytes()}})
	}
	if target := statStream(stream); target != nil && o.isInput(target, "") {
		return errors.New("the output is redirected into the input; send it to another file")
	}
	_, err := data.WriteTo(stream)
	return err
}

// stream returns the standard stream that the output is, or nil. Writing to it,
// and not to its file, appends where the shell was told to append.
func (o output) stream() io.Writer {
	if o.path == "" {
		return o.stdout
	}
	target, _ := os.Stat(o.path)
	for _, stream := range []io.Writer{o.stdout, o.stderr} {
		if isOpenOn(stream, target) {
			return stream
		}
	}
	return nil
}

func cannotWrite(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w", path, systemCause(err))
}

// systemCause drops the call and the path from an error of the file system.
func systemCause(err error) error { return cmp.Or(errors.Unwrap(err), err) }

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

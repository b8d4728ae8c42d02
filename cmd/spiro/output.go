package main

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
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

// spare refuses to replace an input: Béziers cannot be turned back into its points.
func (o output) spare(path string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, input := range o.inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
			return fmt.Errorf("%s is both the input and the output; give -o another name", path)
		}
	}
	return nil
}

// write passes on all that produce writes or, if it fails, nothing.
func (o output) write(produce func(io.Writer) error) error {
	var data bytes.Buffer
	if err := produce(&data); err != nil {
		return err
	}
	if o.path == "" {
		_, err := data.WriteTo(o.stdout)
		return err
	}
	if o.isFolder() {
		return fmt.Errorf("%s is a folder; give -o the name of a file", o.path)
	}
	if info, err := os.Stat(o.path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(o.path, data.Bytes(), 0) // a device or a pipe cannot be replaced
	}
	path := o.path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return o.replace([]file{{path, data.Bytes()}})
}

type file struct {
	path string
	data []byte
}

// replace writes every file beside its place before it moves any there, so
// that a full disk leaves the old ones as they were.
func (o output) replace(files []file) error {
	var staged []string
	defer func() {
		for _, path := range staged {
			os.Remove(path)
		}
	}()
	for _, f := range files {
		if err := o.spare(f.path); err != nil {
			return err
		}
		temporary := filepath.Join(filepath.Dir(f.path), ".spiro-"+rand.Text())
		staged = append(staged, temporary)
		if err := f.stage(temporary); err != nil {
			return cannotWrite(f.path, err)
		}
	}
	for _, f := range files {
		if err := os.Rename(staged[0], f.path); err != nil {
			return cannotWrite(f.path, err)
		}
		staged = staged[1:]
	}
	return nil
}

func (f file) stage(temporary string) error {
	if err := os.WriteFile(temporary, f.data, 0o666); err != nil {
		return err
	}
	switch old, err := os.Lstat(f.path); {
	case err == nil && old.IsDir():
		return errors.New("a folder has that name")
	case err == nil && old.Mode().IsRegular():
		return os.Chmod(temporary, old.Mode().Perm())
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

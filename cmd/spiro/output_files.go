package main

import (
	"crypto/rand"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"syscall"
	"time"
)

type file struct {
	path string
	data []byte
}

// replace writes every file beside its place before it moves any there, so that
// a full disk or an interrupt leaves the old ones as they were. A symbolic link
// is written through.
func (o output) replace(files []file) error {
	var regular, streams []file
	for _, f := range files {
		target, isStream, err := resolve(f.path)
		if err != nil {
			return cannotWrite(f.path, err)
		}
		if err := o.spare(target); err != nil {
			return err
		}
		if isStream {
			streams = append(streams, file{target, f.data})
		} else {
			regular = append(regular, file{target, f.data})
		}
	}
	if err := holdingSignals(func(interrupted func() bool) error { return replaceAll(regular, interrupted) }); err != nil {
		return err
	}
	for _, f := range streams {
		if err := f.appendTo(); err != nil {
			return cannotWrite(f.path, err)
		}
	}
	return nil
}

// descriptorFolder matches the folders whose entries stand for open files.
var descriptorFolder = regexp.MustCompile(`^(/dev|/proc/.+)/fd$`)

// resolve follows symbolic links to the file that a path stands for, which need
// not exist. A stream is a device, a pipe or an open file such as /dev/fd/3, and
// cannot be replaced.
func resolve(path string) (target string, isStream bool, err error) {
	const mostLinks = 40 // as in Linux
	for range mostLinks {
		// Not filepath.Dir, which would drop a ".." that follows a link.
		dir, _ := filepath.Split(path)
		if folder, err := filepath.EvalSymlinks(dir + "."); err == nil && descriptorFolder.MatchString(folder) {
			return path, true, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			info, err := os.Stat(path)
			return path, err == nil && !info.Mode().IsRegular() && !info.IsDir(), nil
		}
		if filepath.IsAbs(link) {
			dir = ""
		}
		path = dir + link
	}
	return "", false, errors.New("its symbolic links form a loop")
}

func (f file) appendTo() error {
	stream, err := os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	defer stream.Close()
	_, err = stream.Write(f.data)
	return err
}

var errInterrupted = errors.New("interrupted, so nothing was written")

// replaceAll gives up if it is interrupted before the first file is in place.
// After that it finishes, so that no folder is left half new.
func replaceAll(files []file, interrupted func() bool) error {
	var staged []string
	defer func() {
		for _, path := range staged {
			os.Remove(path)
		}
	}()
	for _, f := range files {
		dir, _ := filepath.Split(f.path)
		temporary := dir + ".spiro-" + rand.Text()
		staged = append(staged, temporary)
		if err := f.stage(temporary); err != nil {
			return cannotWrite(f.path, err)
		}
		if interrupted() {
			return errInterrupted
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
	switch old, err := os.Stat(f.path); {
	case err != nil:
		return nil
	case old.IsDir():
		return errors.New("a folder has that name")
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	default:
		return os.Chmod(temporary, old.Mode().Perm())
	}
}

// holdingSignals keeps the signals that end the program back while work runs, and
// then lets one that came take its course, so that a shell sees how it ended.
func holdingSignals(work func(interrupted func() bool) error) error {
	const hangUp = syscall.Signal(1) // which not every system has a name for
	held := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, hangUp} {
		if !signal.Ignored(s) {
			signal.Notify(held, s)
		}
	}
	err := work(func() bool { return len(held) > 0 })
	signal.Stop(held)
	if len(held) > 0 {
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(<-held) == nil {
			time.Sleep(time.Second) // for the signal to arrive
		}
	}
	return err
}

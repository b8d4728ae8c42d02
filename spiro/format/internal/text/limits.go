package text

import (
	"errors"
	"fmt"
)

// Limits on what is read. Past one, reading stops with [ErrLimit].
const (
	MaxBytes  = 256 << 20 // of a file, or of the files of a .sfdir together
	MaxPoints = 2_000_000 // in a file
	MaxName   = 1 << 10   // bytes in a name, which each of its contours repeats
)

// ErrLimit is the cause when a file is too large, too deeply nested or the like.
// The message gives the limit.
var ErrLimit = errors.New("past the limit")

// The limits that several formats share, as errors.
var (
	errTooLarge      = fmt.Errorf("the size is %w of %d MiB", ErrLimit, MaxBytes>>20)
	ErrTooManyPoints = fmt.Errorf("the number of points is %w of %d", ErrLimit, MaxPoints)
	ErrLongName      = fmt.Errorf("the length of a name is %w of %d bytes", ErrLimit, MaxName)
)

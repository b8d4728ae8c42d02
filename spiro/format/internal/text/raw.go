package text

import "io"

// ReadRaw returns the bytes of a file that may not be text.
func ReadRaw(r io.Reader, name string, limit int) ([]byte, error) {
	raw, err := readAtMost(r, limit)
	if err != nil {
		return nil, FileError(name, err)
	}
	return raw, nil
}

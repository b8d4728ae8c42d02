package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// multiplied returns a font with each of its glyphs this many times.
func multiplied(font string, times int) string {
	first, end := strings.Index(font, "StartChar:"), strings.LastIndex(font, "EndChars")
	return font[:first] + strings.Repeat(font[first:end], times) + font[end:]
}

// BenchmarkConvert runs the whole command, from the file to the last byte written.
func BenchmarkConvert(b *testing.B) {
	fonts := map[string]string{"pebble": multiplied(readText(b, pebble), 100)}
	for _, path := range corpus(b, "fonts/Chomsky.sfd") {
		fonts[strings.TrimSuffix(filepath.Base(path), ".sfd")] = readText(b, path)
	}
	for name, font := range fonts {
		for _, format := range []string{"svg", "json"} {
			for _, times := range []int{1, 10} {
				b.Run(fmt.Sprintf("%s/%s/x%d", name, format, times), func(b *testing.B) {
					args := []string{"convert", writeText(b, "font.sfd", multiplied(font, times)), "--format", format}
					b.ReportAllocs()
					for b.Loop() {
						require.Zero(b, console{nil, io.Discard, io.Discard}.run(args))
					}
				})
			}
		}
	}
}

//go:build wasip1

// Reader is the WebAssembly module that the page loads to open a file.
package main

import (
	"github.com/gospiro/gospiro/web/internal/files"
	"github.com/gospiro/gospiro/web/internal/port"
)

func init() { port.Serve = new(files.Reader).Serve }

func main() {}

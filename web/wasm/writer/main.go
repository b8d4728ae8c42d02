//go:build wasip1

// Writer is the WebAssembly module that the page loads to save a file.
package main

import (
	"github.com/gospiro/gospiro/web/internal/files"
	"github.com/gospiro/gospiro/web/internal/port"
)

func init() { port.Serve = files.Write }

func main() {}

package spiro

import "github.com/gospiro/gospiro/spiro/internal/kernel"

// Kernel names the code that solves and draws in this process: "avx512", "avx2"
// or "go". It is the fastest that the CPU allows, unless GOSPIRO_KERNEL in the
// environment names a slower one. The last digits of a result depend on it.
func Kernel() string { return kernel.Name() }

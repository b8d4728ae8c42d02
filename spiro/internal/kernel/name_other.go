//go:build !amd64 || purego

package kernel

// Name returns the kernels in use, as GOSPIRO_KERNEL names them.
func Name() string { return "go" }

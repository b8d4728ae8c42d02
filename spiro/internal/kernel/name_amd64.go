//go:build !purego

package kernel

// Name returns the kernels in use, as GOSPIRO_KERNEL names them.
func Name() string { return [...]string{portable: "go", avx2: "avx2", avx512: "avx512"}[chosen] }

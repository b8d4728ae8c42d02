// Package compat holds the tests of the C library against the original libspiro
// and inside the programs that load it. They need CMake's build; make test
// provides it.
package compat

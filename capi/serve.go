// Capi is libspiro's C interface. Build it with -buildmode=c-shared.
package main

// #cgo CFLAGS: -I${SRCDIR}/../include
// #include "request.h"
import "C"

//export gospiro_serve
func gospiro_serve(r *C.gospiro_request) {}

func main() {}

//go:build !guarded

/* The way into Go for a plain go build, whose runtime starts when the library
 * is loaded. The guards need the step that CMake adds, cmake/expose-runtime.sh. */
#include "call.h"

int gospiro_enter(gospiro_request *request)
{
    gospiro_serve(request);
    return 1;
}

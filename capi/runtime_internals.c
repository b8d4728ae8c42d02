//go:build guarded && linux

/* All that the guards know of the inside of Go's runtime on Linux.
 * cmake/expose-runtime.sh checks these parts and gives them their names. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "runtime.h"

/* The variables of every Go package: those with a first value, and the rest. */
GOSPIRO_INTERNAL extern char __start_runtime_data[], __stop_runtime_data[];
GOSPIRO_INTERNAL extern char __start_runtime_bss[], __stop_runtime_bss[];

/* runtime.sigtable: what Go does about each signal. */
GOSPIRO_INTERNAL extern struct {
    int32_t flags;
    const char *name;
    intptr_t name_length;
} runtime_sigtable[65];

/* Tells runtime/cgo which goroutine to release when the calling thread ends. */
void x_cgo_bindm(void *g);

/* The first call comes before any Go code has run, and only takes the copy.
 * In a forked child the old heap stays mapped, and nothing points to it. */
int runtime_rewind(void)
{
    static char *as_loaded;
    size_t size = (size_t)(__stop_runtime_data - __start_runtime_data);

    if (as_loaded) {
        memcpy(__start_runtime_data, as_loaded, size);
        memset(__start_runtime_bss, 0, (size_t)(__stop_runtime_bss - __start_runtime_bss));
        return 1;
    }
    as_loaded = malloc(size);
    if (as_loaded)
        memcpy(as_loaded, __start_runtime_data, size);
    return as_loaded != NULL;
}

/* Go installs no handler for a signal without flags, leaves the host's handler
 * as it is, and keeps the signal blocked on its own threads. The C library's
 * two private signals keep their flags: setuid needs every thread to answer. */
void runtime_leave_signals_alone(void)
{
    enum { libc_cancel = 32, libc_setxid = 33 };

    for (size_t i = 0; i < sizeof runtime_sigtable / sizeof *runtime_sigtable; i++)
        if (i != libc_cancel && i != libc_setxid)
            runtime_sigtable[i].flags = 0;
}

void runtime_forget_thread(void)
{
    if (runtime_g) {
        x_cgo_bindm(NULL);
        runtime_g = NULL;
    }
}

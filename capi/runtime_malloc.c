//go:build !(guarded && linux)

/* Go's way to malloc where signals are never deferred. runtime_signals.c has the other. */
#include <stdlib.h>

#include "call.h"

void *gospiro_malloc(size_t size)
{
    return malloc(size);
}

void gospiro_dealloc(void *memory)
{
    free(memory);
}

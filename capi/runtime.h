/* What the guards in runtime_guard.c need from Go and from the system. */
#ifndef GOSPIRO_RUNTIME_H
#define GOSPIRO_RUNTIME_H

#include <stddef.h>

#include "call.h"

/* runtime_internals.c */

/* Go's own record of the calling thread: NULL until the thread has entered Go. */
GOSPIRO_INTERNAL extern __thread void *runtime_g __attribute__((tls_model("initial-exec")));

/* Puts Go's variables back as they were when the library was loaded. Returns 0
 * if memory is short. */
GOSPIRO_INTERNAL int runtime_rewind(void);

/* Keeps a runtime that has yet to start from handling or unblocking signals. */
GOSPIRO_INTERNAL void runtime_leave_signals_alone(void);

/* Starts the runtime on a thread of its own, and returns at once. */
GOSPIRO_INTERNAL void runtime_launch(char **arguments);

/* Unties the calling thread from the runtime, without entering it. */
GOSPIRO_INTERNAL void runtime_forget_thread(void);

/* runtime_linux.c */

/* How many processors the runtime can use, within the memory and threads that
 * the process may have. With 0 it cannot start. */
GOSPIRO_INTERNAL int runtime_affordable_processors(void);

/* Whether the process may have the memory that a call with so many points takes. */
GOSPIRO_INTERNAL int runtime_has_room_for(size_t points);

/* The arguments and environment for runtime_launch. */
GOSPIRO_INTERNAL char **runtime_arguments(int processors);

/* runtime_guard.go */

/* Makes room for the host's signal handlers on the calling thread's goroutine stack. */
void runtime_reserve_stack(void);

/* runtime_guard.c */

/* Go calls this once its packages are initialised. */
GOSPIRO_INTERNAL void runtime_announce_ready(void);

#endif

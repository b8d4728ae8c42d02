/* What the files of the guards share. */
#ifndef GOSPIRO_RUNTIME_H
#define GOSPIRO_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>

#include "call.h"

/* Go's constructor, which cmake/expose-runtime.sh takes away from the loader.
 * It starts the runtime on a thread of its own, and returns at once. */
GOSPIRO_INTERNAL void runtime_constructor(int argc, char **argv);

/* Go calls this once its packages are initialised. */
GOSPIRO_INTERNAL void runtime_announce_ready(void);

#ifdef __linux__

/* runtime_internals.c */

/* Go's own record of the calling thread: NULL until the thread has entered Go. */
GOSPIRO_INTERNAL extern __thread void *runtime_g __attribute__((tls_model("initial-exec")));

/* Puts Go's variables back as they were when the library was loaded. Returns 0
 * if memory is short. */
GOSPIRO_INTERNAL int runtime_rewind(void);

/* Keeps a runtime that has yet to start from handling or unblocking signals. */
GOSPIRO_INTERNAL void runtime_leave_signals_alone(void);

/* Unties the calling thread from the runtime, without entering it. */
GOSPIRO_INTERNAL void runtime_forget_thread(void);

/* runtime_linux.c */

/* Lets the calling thread run wherever the process is known to have run. Returns
 * how many processors the host's threads could ever be on. */
GOSPIRO_INTERNAL int runtime_unpin_thread(void);

/* How many of those processors the runtime can use, within the memory and
 * threads that the process may have. With 0 it cannot start. */
GOSPIRO_INTERNAL int runtime_affordable_processors(int wanted);

/* Whether the process may have the memory that a call with so many points takes. */
GOSPIRO_INTERNAL int runtime_has_room_for(size_t points);

/* The arguments and environment for runtime_constructor. */
GOSPIRO_INTERNAL char **runtime_arguments(int processors);

/* runtime_guard.go */

/* Makes room for the host's signal handlers on the calling thread's goroutine stack. */
void runtime_reserve_stack(void);

/* runtime_signals.c */

/* Whether a host might use this signal to stop its threads. */
GOSPIRO_INTERNAL bool runtime_can_stop_threads(int signal);

/* Reads SPIRO_DEFER_SIGNALS, before the runtime starts. */
GOSPIRO_INTERNAL void runtime_choose_signal_policy(void);

/* Has calls defer signals from now on, if the host handles one that can stop threads. */
GOSPIRO_INTERNAL void runtime_look_at_handlers(void);

/* Calls gospiro_serve, with signals deferred if the host needs that. */
GOSPIRO_INTERNAL void runtime_serve(gospiro_request *request);

#endif
#endif

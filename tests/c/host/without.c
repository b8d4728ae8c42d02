/* Stand-ins that the linker's --wrap puts in place of one guard at a time, to
 * show that the scenarios fail without it. */

#include <stdlib.h>

int __wrap_pthread_atfork(void (*before)(void), void (*parent)(void), void (*child)(void))
{
    (void)before, (void)parent, (void)child;
    return 0;
}

void __wrap_runtime_reserve_stack(void) {}

void __wrap_runtime_leave_signals_alone(void) {}

int __wrap_runtime_affordable_processors(int wanted)
{
    return wanted;
}

int __wrap_runtime_unpin_thread(void)
{
    return 1;
}

void *__wrap_gospiro_malloc(size_t size)
{
    return malloc(size);
}

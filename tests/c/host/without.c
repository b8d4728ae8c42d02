/* Stand-ins that the linker's --wrap puts in place of one guard at a time, to
 * show that the scenarios fail without it. */

int __wrap_pthread_atfork(void (*before)(void), void (*parent)(void), void (*child)(void))
{
    (void)before, (void)parent, (void)child;
    return 0;
}

void __wrap_runtime_reserve_stack(void) {}

void __wrap_runtime_leave_signals_alone(void) {}

int __wrap_runtime_affordable_processors(void)
{
    return 1;
}

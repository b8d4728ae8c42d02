/* Go assumes that arithmetic rounds to nearest, keeps subnormals and traps
 * nothing. One register holds those modes, and reading it is much quicker than
 * fegetenv. */
#ifndef GOSPIRO_RUNTIME_ARITHMETIC_H
#define GOSPIRO_RUNTIME_ARITHMETIC_H

#include "call.h"

#if defined(__x86_64__)
enum { DEFAULT_MODES = 0x1f80, STATUS_FLAGS = 0x3f };

static inline unsigned long arithmetic_modes(void)
{
    return __builtin_ia32_stmxcsr();
}

static inline void set_arithmetic_modes(unsigned long modes)
{
    __builtin_ia32_ldmxcsr((unsigned)modes);
}
#elif defined(__aarch64__)
enum { DEFAULT_MODES = 0, STATUS_FLAGS = 0 };

static inline unsigned long arithmetic_modes(void)
{
    unsigned long modes;

    __asm__ volatile("mrs %0, fpcr" : "=r"(modes));
    return modes;
}

static inline void set_arithmetic_modes(unsigned long modes)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(modes));
}
#endif

/* Returns enter(request), which runs in the default modes. */
static inline int in_default_arithmetic(int (*enter)(gospiro_request *), gospiro_request *request)
{
    unsigned long host_modes = arithmetic_modes();
    int served;

    if ((host_modes & ~(unsigned long)STATUS_FLAGS) == DEFAULT_MODES)
        return enter(request);
    set_arithmetic_modes(DEFAULT_MODES);
    served = enter(request);
    set_arithmetic_modes(host_modes);
    return served;
}

#endif

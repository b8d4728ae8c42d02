/* Small things that the harness and the benchmark both need. */
#ifndef HARNESS_SUPPORT_H
#define HARNESS_SUPPORT_H

#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* The exit status for a run that could not be made, as against one that failed. */
#define EXIT_TROUBLE 2

_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* realloc for count items, which exits when memory runs out. */
void *resize(void *items, size_t count, size_t size);

/* Zeroed memory that children share with their parent. */
void *shared_memory(size_t size);

/* Reads an option's value, or exits if it is no number in [low, high]. */
double parse_number(const char *option, const char *text, double low, double high);

/* A number in [low, high) from a generator that is the same on every system. */
double uniform(uint64_t *state, double low, double high);

#endif

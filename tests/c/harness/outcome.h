/* Everything that a caller can observe of one call, as a list of numbers. */
#ifndef HARNESS_OUTCOME_H
#define HARNESS_OUTCOME_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *what;
    int index;
    double value;
    double tolerance;
    bool exact; /* a copy of the input, which two libraries must give bit for bit */
} observation;

typedef struct {
    bool succeeded;
    observation *items;
    int count, capacity;
} outcome;

void observe(outcome *o, observation item);

/* Reports whether two outcomes are the same, within the first one's tolerances.
 * If they come from the same input, exact values must be equal. Otherwise why
 * describes the first difference. */
bool same_outcome(const outcome *a, const outcome *b, bool same_input, char *why, size_t size);

#endif

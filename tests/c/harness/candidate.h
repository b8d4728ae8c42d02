/* The library under test: in this process, or behind spiro-proxy in another. */
#ifndef HARNESS_CANDIDATE_H
#define HARNESS_CANDIDATE_H

#include "wire.h"

typedef struct {
    library lib;
    FILE *to_proxy, *from_proxy; /* NULL if it is in this process */
    volatile bool *is_running;   /* says whom to blame for a crash */
} candidate;

/* Loads the library, through the shell command proxy unless that is NULL. */
candidate open_candidate(const char *path, const char *proxy, volatile bool *is_running);

/* If the candidate dies, so does this process, wherever the candidate is. */
void ask_candidate(candidate *it, question q, const contour *c, outcome *result);

#endif

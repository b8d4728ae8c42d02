/* What the benchmark measures. */
#ifndef BENCH_ROWS_H
#define BENCH_ROWS_H

#include "contours.h"

typedef enum {
    SPEED,      /* the reference against the candidate */
    WITH_BYTES, /* the same, and the memory of each */
    FITTED,     /* the reference against the candidate with SPIRO_TOLERANCE and SPIRO_DRAW */
    PUREGO,     /* the reference against the candidate's build without assembly */
    ROBUST,     /* the candidate's default mode against its robust mode */
    THREADS,    /* the candidate on one thread against two */
    SLOWEST,    /* the candidate's slowest contour in robust mode */
} row_kind;

typedef struct {
    char name[64];
    row_kind kind;
    contour_set set;
    const char *kernel; /* for GOSPIRO_KERNEL, or NULL */
} row;

typedef struct {
    row *rows;
    int count;
} row_list;

/* Without files, generated outlines stand in for the corpus. */
row_list make_rows(char **files, int file_count);

#endif

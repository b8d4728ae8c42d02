/* What spiro-compare and spiro-proxy send each other. Both run on one processor,
 * so numbers go as they are in memory. */
#ifndef HARNESS_WIRE_H
#define HARNESS_WIRE_H

#include "calls.h"

/* A call is answered with its outcome. For SOLVES, the outcome only says
 * whether the library's array meets every constraint. */
typedef struct {
    enum { MAKE_CALL, SOLVES } kind;
    call how;
} question;

void send_question(FILE *to, question q, const contour *c);
void send_outcome(FILE *to, const outcome *o);

/* These return false if the other side has gone. The caller frees the points. */
bool receive_question(FILE *from, question *q, contour *c);
bool receive_outcome(FILE *from, outcome *o);

/* Answers with a library of this process. */
void answer(const library *lib, question q, const contour *c, outcome *result);

#endif

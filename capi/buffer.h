/* The buffers that Go draws into, kept for each thread so that a warm call
 * allocates nothing.
 *
 * A callback can call the library again, so a thread has a chain of them. It
 * can also throw or longjmp, and then its buffer is never given back. So each
 * notes the stack frame that holds it, and a call from the same depth or from
 * nearer the top takes it over. That guess is wrong for a callback that
 * switches stacks, so a borrower must check its loan after every callback. */
#ifndef GOSPIRO_BUFFER_H
#define GOSPIRO_BUFFER_H

#include <stdint.h>

#include "request.h"

typedef struct gospiro_buffer {
    gospiro_drawing drawing;
    uintptr_t frame; /* 0 when free */
    uint64_t ticket; /* changes whenever a loan ends */
    struct gospiro_buffer *deeper;
} gospiro_buffer;

typedef struct {
    gospiro_buffer *buffer; /* NULL if there was no memory */
    uint64_t ticket;
} gospiro_loan;

GOSPIRO_INTERNAL gospiro_loan gospiro_borrow(const void *frame);
GOSPIRO_INTERNAL void gospiro_give_back(gospiro_loan loan);

static inline bool gospiro_holds(gospiro_loan loan)
{
    return loan.buffer && loan.buffer->ticket == loan.ticket;
}

#endif

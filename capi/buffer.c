#include "buffer.h"

#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

/* About 220 KB, which is far more than a glyph needs. A larger buffer goes back
 * to malloc, which recycles the pages if such contours keep coming. */
#define KEPT_PIECES 4096

static void free_chain(void *first)
{
    for (gospiro_buffer *buffer = first, *deeper; buffer; buffer = deeper) {
        deeper = buffer->deeper;
        free(buffer->drawing.pieces);
        free(buffer);
    }
}

/* Each thread's chain is kept under a key that frees it when the thread ends. */
static bool has_key;

#ifdef _WIN32
static DWORD chain_key;

__attribute__((constructor)) static void make_key(void)
{
    chain_key = FlsAlloc(free_chain);
    has_key = chain_key != FLS_OUT_OF_INDEXES;
}

static gospiro_buffer *get_chain(void)
{
    return has_key ? FlsGetValue(chain_key) : NULL;
}

static bool set_chain(gospiro_buffer *first)
{
    return has_key && FlsSetValue(chain_key, first);
}
#else
static pthread_key_t chain_key;

static void make_key(void)
{
    has_key = pthread_key_create(&chain_key, free_chain) == 0;
}

static gospiro_buffer *get_chain(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_key);
    return has_key ? pthread_getspecific(chain_key) : NULL;
}

static bool set_chain(gospiro_buffer *first)
{
    return has_key && pthread_setspecific(chain_key, first) == 0;
}
#endif

static gospiro_buffer *first_buffer(void)
{
    gospiro_buffer *first = get_chain();
    if (first)
        return first;
    first = calloc(1, sizeof *first);
    if (set_chain(first))
        return first;
    free(first);
    return NULL;
}

static void end_loan(gospiro_buffer *buffer)
{
    buffer->frame = 0;
    buffer->ticket++;
    if (buffer->drawing.capacity > KEPT_PIECES) {
        free(buffer->drawing.pieces);
        buffer->drawing = (gospiro_drawing){0};
    }
}

gospiro_loan gospiro_borrow(const void *frame)
{
    /* Stacks grow down, so these belong to calls that are still above us. */
    gospiro_buffer *buffer = first_buffer();
    while (buffer && buffer->frame > (uintptr_t)frame) {
        if (!buffer->deeper)
            buffer->deeper = calloc(1, sizeof *buffer);
        buffer = buffer->deeper;
    }
    if (!buffer)
        return (gospiro_loan){0};
    for (gospiro_buffer *abandoned = buffer; abandoned && abandoned->frame; abandoned = abandoned->deeper)
        end_loan(abandoned);
    buffer->frame = (uintptr_t)frame;
    return (gospiro_loan){buffer, buffer->ticket};
}

void gospiro_give_back(gospiro_loan loan)
{
    if (gospiro_holds(loan))
        end_loan(loan.buffer);
}

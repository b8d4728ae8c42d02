/* Contexts as fibers, which bring their own stacks. */
#ifndef POSIX_UCONTEXT_H
#define POSIX_UCONTEXT_H

typedef struct {
    void *ss_sp;
    size_t ss_size;
} stack_t;

typedef struct ucontext {
    stack_t uc_stack;
    struct ucontext *uc_link;
    void (*run)(void);
    void *fiber;
} ucontext_t;

int getcontext(ucontext_t *context);
void makecontext(ucontext_t *context, void (*run)(void), int argument_count);
int swapcontext(ucontext_t *from, const ucontext_t *to);

#endif

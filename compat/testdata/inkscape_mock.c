/* Stands for Inkscape: a library that calls its own Spiro::run_spiro, and with
 * -DPROGRAM the program that links it. That prints whose solver it got. */
#include <stdio.h>

int solves_by_itself(void);

#ifdef PROGRAM
int main(void)
{
    puts(solves_by_itself() ? "own solver" : "shim");
    return 0;
}
#else
void *own_solver(const void *points, int n) __asm__("_ZN5Spiro9run_spiroEPKNS_8spiro_cpEi");

__attribute__((noinline)) void *own_solver(const void *points, int n)
{
    (void)points, (void)n;
    return NULL;
}

/* The shim never returns NULL. */
int solves_by_itself(void)
{
    return own_solver(NULL, 0) == NULL;
}
#endif

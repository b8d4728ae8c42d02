/* Anonymous memory only, and no other process shares it. */
#ifndef POSIX_MMAN_H
#define POSIX_MMAN_H

enum { PROT_NONE, PROT_READ, PROT_WRITE };
enum { MAP_PRIVATE, MAP_SHARED, MAP_ANONYMOUS };
#define MAP_FAILED NULL

void *mmap(void *address, size_t size, int protection, int flags, int file, long offset);
int mprotect(void *address, size_t size, int protection);

#endif

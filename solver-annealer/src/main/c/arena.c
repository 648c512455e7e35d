#define _POSIX_C_SOURCE 200112L // posix_memalign
#include "arena.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

void *arena_allocate(struct arena *arena, size_t count, size_t size) {
    void *block;
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || __builtin_add_overflow(bytes, CACHE_LINE, &bytes) ||
        posix_memalign(&block, CACHE_LINE, bytes) != 0) {
        arena->exhausted = true;
        return NULL;
    }
    memset(block, 0, bytes);
    *(void **)block = arena->newest;
    arena->newest = block;
    return (char *)block + CACHE_LINE;
}

void arena_free(struct arena *arena) {
    while (arena->newest != NULL) {
        void *block = arena->newest;
        arena->newest = *(void **)block;
        free(block);
    }
}

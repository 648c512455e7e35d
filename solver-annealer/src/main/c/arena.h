// Memory that is freed all at once.
#ifndef QGRID_ARENA_H
#define QGRID_ARENA_H

#include <stdbool.h>
#include <stddef.h>

struct arena {
    void *newest;   // each allocation starts with a pointer to the one before it
    bool exhausted; // set when an allocation fails, so that callers can check once after several
};

// Zeroed memory on a cache line, which is also the widest vector's alignment; NULL if there is none.
void *arena_allocate(struct arena *arena, size_t count, size_t size);

void arena_free(struct arena *arena);

#endif

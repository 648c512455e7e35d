// Chooses the moves of slack_free.c, and lists the constraints that each one changes.
#ifndef QGRID_MOVES_H
#define QGRID_MOVES_H

#include "kernel.h"
#include "lanes.h"

// One move in this many has no partner.
enum { LONE_FLIP_ODDS = 8 };

// A constraint that a move changes, and the weights in it of the bit and of its partner.
struct touch {
    real own, partner;
    int32_t term;
};

// A number in [from, to), from the high half of Knuth's 64-bit congruential generator.
INLINE int32_t next_between(uint64_t *moves, int32_t from, int32_t to) {
    *moves = *moves * 6364136223846793005u + 1442695040888963407u;
    return from + (int32_t)((*moves >> 32) * (uint64_t)(to - from) >> 32);
}

INLINE size_t next_partner(const struct model *model, uint64_t *moves, size_t i) {
    const int32_t *column = model->column_start + i;
    if (column[0] == column[1] || next_between(moves, 0, LONE_FLIP_ODDS) == 0) {
        return i;
    }
    const int32_t *row = model->row_start + model->column_term[next_between(moves, column[0], column[1])];
    return (size_t)model->row_variable[next_between(moves, row[0], row[1])];
}

// Merges the columns of i and j into `touch`, and returns their end.
INLINE struct touch *merge_columns(const struct model *model, size_t i, size_t j, struct touch *touch) {
    int32_t a = model->column_start[i], b = model->column_start[j];
    const int32_t a_end = model->column_start[i + 1], b_end = model->column_start[j + 1];
    const int32_t terms = (int32_t)model->terms;
    if (a_end - a == terms && b_end - b == terms) { // two variables that are in every row need no comparing
        for (int32_t c = 0; c < terms; c++) {
            touch[c] = (struct touch){(real)model->coefficient[a + c], (real)model->coefficient[b + c], c};
        }
        return touch + terms;
    }
    while (a < a_end || b < b_end) {
        const int32_t own = a < a_end ? model->column_term[a] : INT32_MAX;
        const int32_t partner = b < b_end ? model->column_term[b] : INT32_MAX;
        touch->term = own < partner ? own : partner;
        touch->own = own <= partner ? (real)model->coefficient[a++] : 0;
        touch->partner = partner <= own ? (real)model->coefficient[b++] : 0;
        touch++;
    }
    return touch;
}

#endif

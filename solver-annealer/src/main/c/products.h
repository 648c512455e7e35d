// What the objective's couplings add to the cost of a flip: unit * sum over the variable's neighbours of q * z.
//
// The coefficients q are whole numbers, and floats are chosen only where they hold every partial sum. The sum is
// therefore exact, and the order in which it is taken changes no sample.
#ifndef QGRID_PRODUCTS_H
#define QGRID_PRODUCTS_H

#include "kernel.h"
#include "lanes.h"

// The model's products at the kernel's precision.
struct neighbours {
    const int32_t *start, *variable;
    real *coefficient;
    real *total; // the sum of each variable's coefficients
    real half_unit;
};

// Leaves the arena exhausted if there is no memory.
static struct neighbours lay_out_neighbours(struct arena *arena, const struct model *model) {
    const struct products *products = &model->products;
    const struct neighbours neighbours = {
        .start = products->start,
        .variable = products->neighbour,
        .coefficient = arena_allocate(arena, (size_t)products->start[model->variables], sizeof(real)),
        .total = arena_allocate(arena, model->variables, sizeof(real)),
        .half_unit = (real)(products->unit / 2),
    };
    for (size_t j = 0; j < model->variables && !arena->exhausted; j++) {
        for (int32_t k = products->start[j]; k < products->start[j + 1]; k++) {
            neighbours.coefficient[k] = (real)products->coefficient[k];
            neighbours.total[j] += neighbours.coefficient[k];
        }
    }
    return neighbours;
}

// A bit is z = (1 - direction) / 2, so the sum of q * z is (total - sum of q * direction) / 2.
INLINE void add_products_cost(pack cost, const struct neighbours *neighbours, size_t j, pack *direction, const pack s) {
    pack sum;
    EACH_VECTOR(v) {
        sum[v] = splat(-neighbours->total[j]);
    }
    for (int32_t k = neighbours->start[j], end = neighbours->start[j + 1]; k < end; k++) {
        const reals *other = direction[neighbours->variable[k]];
        const reals q = splat(neighbours->coefficient[k]);
        EACH_VECTOR(v) {
            sum[v] = exact_product_plus(q, other[v], sum[v]);
        }
    }
    EACH_VECTOR(v) {
        cost[v] = exact_product_plus(s[v], -neighbours->half_unit * sum[v], cost[v]);
    }
}

#endif

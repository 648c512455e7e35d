// The penalty terms of the Metropolis kernels, in factored form.
//
// Each lane keeps the exact residual d = row.z - target of every term. Changing a bit by s = +1 or -1 costs
//     sum over its terms of 2 * quadratic * (s * a * d + a^2 / 2).
// Neighbouring terms of equal weight form a run, whose sum is taken in whole numbers before the weight rounds it.
#ifndef QGRID_TERMS_H
#define QGRID_TERMS_H

#include "kernel.h"
#include "lanes.h"

struct entry {
    real coefficient;
    int32_t term;
};

struct run {
    real weight, half_norm;
    const struct entry *end;
};

struct variable {
    real bias;
    const struct run *end;
};

struct terms {
    struct entry *entries;
    struct run *runs;
    struct variable *variables;
};

// Below this many terms, updating the residuals costs less than a mispredicted test of whether any lane flipped.
enum { ENTRIES_WORTH_SKIPPING = 6 };

// Biases and weights are divided by `unit`. Leaves the arena exhausted if there is no memory.
static struct terms lay_out_terms(struct arena *arena, const struct model *model, double unit) {
    const size_t entries = (size_t)model->column_start[model->variables];
    const struct terms terms = {
        .entries = arena_allocate(arena, entries, sizeof(struct entry)),
        .runs = arena_allocate(arena, entries, sizeof(struct run)),
        .variables = arena_allocate(arena, model->variables, sizeof(struct variable)),
    };
    struct run *run = terms.runs;
    for (size_t j = 0; j < model->variables && !arena->exhausted; j++) {
        double norm = 0;
        for (int32_t k = model->column_start[j], end = model->column_start[j + 1]; k < end; k++) {
            const double a = model->coefficient[k], weight = model->term[model->column_term[k]].quadratic;
            terms.entries[k] = (struct entry){(real)a, model->column_term[k]};
            norm += a * a;
            if (k + 1 == end || model->term[model->column_term[k + 1]].quadratic != weight) {
                *run++ = (struct run){(real)(2 * weight / unit), (real)(norm / 2), terms.entries + k + 1};
                norm = 0;
            }
        }
        terms.variables[j] = (struct variable){(real)(model->bias[j] / unit), run};
    }
    return terms;
}

INLINE void shift_residuals(pack *residual, const struct entry *entry, const struct entry *end, const pack change) {
    for (; entry < end; entry++) {
        reals *d = residual[entry->term];
        const reals a = splat(entry->coefficient);
        EACH_VECTOR(v) {
            d[v] = exact_product_plus(a, change[v], d[v]);
        }
    }
}

// The residuals of the state with no bit set.
INLINE void clear_residuals(const struct model *model, pack *residual) {
    for (size_t c = 0; c < model->terms; c++) {
        EACH_VECTOR(v) {
            residual[c][v] = splat((real)-model->term[c].target);
        }
    }
}

// Adds variable j to the residuals in those lanes where it starts at 1.
INLINE void add_to_residuals(const struct model *model, const struct terms *terms, size_t j, const pack direction,
                             pack *residual) {
    pack bit;
    EACH_VECTOR(v) {
        bit[v] = (1 - direction[v]) / 2;
    }
    const int32_t *column = model->column_start + j;
    shift_residuals(residual, terms->entries + column[0], terms->entries + column[1], bit);
}

INLINE void add_run_cost(pack cost, const struct run *run, const struct entry *entry, pack *residual, const pack s) {
    pack sum;
    EACH_VECTOR(v) {
        sum[v] = entry->coefficient * residual[entry->term][v];
    }
    while (++entry < run->end) {
        const reals *d = residual[entry->term];
        const reals a = splat(entry->coefficient);
        EACH_VECTOR(v) {
            // Floats are chosen only where these products are exact. Doubles may have to round them.
            sum[v] = PRECISION == 32 ? exact_product_plus(a, d[v], sum[v]) : a * d[v] + sum[v];
        }
    }
    EACH_VECTOR(v) {
        cost[v] += run->weight * exact_product_plus(s[v], sum[v], splat(run->half_norm));
    }
}

#endif

// Sequential Metropolis sweeps: over one slice for simulated annealing, over a ring of coupled slices for simulated
// quantum annealing. MetropolisTwin.java is the twin of this file.
//
// Each lane keeps the exact residual d = row.z - target of every term. Changing a bit by s = +1 or -1 costs
//     s * (bias + sum over its neighbours of coupling * z) + sum over its terms of 2 * quadratic * (s * a * d + a^2 /
//     2).
// Neighbouring terms of equal weight form a run, whose sum is taken in whole numbers before the weight rounds it.
#include "kernel.h"
#include "products.h"
#include "random.h"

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

struct batch {
    const struct model *model;
    size_t packs;
    struct entry *entries;
    struct run *runs;
    struct variable *variables;
    struct streams (*streams)[PACK];
    pack *direction; // [pack][slice][variable]
    pack *residual;  // [pack][slice][term]
    struct neighbours neighbours;
};

// Below this many terms, updating the residuals costs less than a mispredicted test of whether any lane flipped.
enum { ENTRIES_WORTH_SKIPPING = 6 };

static void lay_out(struct batch *batch) {
    const struct model *model = batch->model;
    struct run *run = batch->runs;
    for (size_t j = 0; j < model->variables; j++) {
        double norm = 0;
        for (int32_t k = model->column_start[j], end = model->column_start[j + 1]; k < end; k++) {
            const double a = model->coefficient[k], weight = model->term[model->column_term[k]].quadratic;
            batch->entries[k] = (struct entry){(real)a, model->column_term[k]};
            norm += a * a;
            if (k + 1 == end || model->term[model->column_term[k + 1]].quadratic != weight) {
                *run++ = (struct run){(real)(2 * weight), (real)(norm / 2), batch->entries + k + 1};
                norm = 0;
            }
        }
        batch->variables[j] = (struct variable){(real)model->bias[j], run};
    }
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

static void initialise(const struct batch *batch, const struct reads *reads, size_t p, pack *direction,
                       pack *residual) {
    const struct model *model = batch->model;
    for (size_t c = 0; c < model->terms; c++) {
        EACH_VECTOR(v) {
            residual[c][v] = splat((real)-model->term[c].target);
        }
    }
    for (size_t j = 0; j < model->variables; j++) {
        pack bit;
        EACH_VECTOR(v) {
            direction[j][v] = next_start(&batch->streams[p][v], reads, (p * PACK + v) * WIDTH, j);
            bit[v] = (1 - direction[j][v]) / 2;
        }
        const int32_t *column = model->column_start + j;
        shift_residuals(residual, batch->entries + column[0], batch->entries + column[1], bit);
    }
}

static void *start(struct arena *arena, const struct model *model, struct reads reads) {
    const size_t packs = packs_for(reads.count), entries = (size_t)model->column_start[model->variables];
    struct batch *batch = arena_allocate(arena, 1, sizeof *batch);
    if (batch == NULL) {
        return NULL;
    }
    batch->model = model;
    batch->packs = packs;
    batch->entries = arena_allocate(arena, entries, sizeof(struct entry));
    batch->runs = arena_allocate(arena, entries, sizeof(struct run));
    batch->variables = arena_allocate(arena, model->variables, sizeof(struct variable));
    batch->streams = arena_allocate(arena, packs, sizeof *batch->streams);
    batch->direction = arena_allocate(arena, packs * model->slices * model->variables, sizeof(pack));
    batch->residual = arena_allocate(arena, packs * model->slices * model->terms, sizeof(pack));
    batch->neighbours = lay_out_neighbours(arena, model);
    if (arena->exhausted) {
        return NULL;
    }
    lay_out(batch);
    for (size_t p = 0; p < packs; p++) {
        EACH_VECTOR(v) {
            batch->streams[p][v] = streams_seeded(reads.seeds, (p * PACK + v) * WIDTH);
        }
        for (size_t slice = p * model->slices; slice < (p + 1) * model->slices; slice++) {
            initialise(batch, &reads, p, batch->direction + slice * model->variables,
                       batch->residual + slice * model->terms);
        }
    }
    return batch;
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

// `before` and `after` are the neighbouring slices. They are read only if `coupled`. That and `products` are constants
// at each call, so a model pays nothing for what it does not have.
INLINE void sweep_slice(const struct batch *batch, struct streams *streams, struct step step, pack *direction,
                        pack *residual, bool products, bool coupled, pack *before, pack *after) {
    const real temperature = (real)step.temperature, coupling = (real)step.strength;
    const struct entry *entry = batch->entries;
    const struct run *run = batch->runs;
    for (size_t j = 0, variables = batch->model->variables; j < variables; j++) {
        const struct variable variable = batch->variables[j];
        const struct entry *first = entry;
        pack s, cost, threshold, change;
        next_thresholds(streams, temperature, threshold);
        EACH_VECTOR(v) {
            s[v] = direction[j][v];
            cost[v] = s[v] * variable.bias;
            if (coupled) {
                cost[v] = exact_product_plus(s[v] * coupling, before[j][v] + after[j][v], cost[v]);
            }
        }
        if (products) {
            add_products_cost(cost, &batch->neighbours, j, direction, s);
        }
        for (; run < variable.end; entry = run->end, run++) {
            add_run_cost(cost, run, entry, residual, s);
        }
        mask flipped = {0};
        EACH_VECTOR(v) {
            const mask accepted = cost[v] < threshold[v];
            change[v] = where(accepted, s[v]);
            direction[j][v] = exact_product_plus(splat(-2), change[v], s[v]);
            flipped |= accepted;
        }
        if (entry - first < ENTRIES_WORTH_SKIPPING || any(flipped)) {
            shift_residuals(residual, first, entry, change);
        }
    }
}

INLINE void sweep_pack(const struct batch *batch, size_t p, const struct step *steps, size_t sweeps, bool products,
                       bool coupled) {
    const size_t n = batch->model->variables, m = batch->model->terms, slices = coupled ? batch->model->slices : 1;
    pack *direction = batch->direction + p * slices * n, *residual = batch->residual + p * slices * m;
    struct streams streams[PACK]; // a local copy can live in registers
    EACH_VECTOR(v) {
        streams[v] = batch->streams[p][v];
    }
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        for (size_t k = 0; k < slices; k++) {
            const size_t before = k == 0 ? slices - 1 : k - 1, after = k + 1 == slices ? 0 : k + 1;
            sweep_slice(batch, streams, steps[sweep], direction + k * n, residual + k * m, products, coupled,
                        direction + before * n, direction + after * n);
        }
    }
    EACH_VECTOR(v) {
        batch->streams[p][v] = streams[v];
    }
}

INLINE void sweep_packs(const struct batch *batch, const struct step *steps, size_t sweeps, bool products) {
    for (size_t p = 0; p < batch->packs; p++) {
        if (batch->model->slices == 1) {
            sweep_pack(batch, p, steps, sweeps, products, false);
        } else {
            sweep_pack(batch, p, steps, sweeps, products, true);
        }
    }
}

// These two are not inlined, so that the compiler assigns each one's registers apart.
static __attribute__((noinline)) void sweep_without_products(void *state, const struct step *steps, size_t sweeps) {
    sweep_packs(state, steps, sweeps, false);
}

static __attribute__((noinline)) void sweep_with_products(void *state, const struct step *steps, size_t sweeps) {
    sweep_packs(state, steps, sweeps, true);
}

static void sweep(void *state, const struct step *steps, size_t sweeps) {
    const struct model *model = ((const struct batch *)state)->model;
    if (model->products.start[model->variables] > 0) {
        sweep_with_products(state, steps, sweeps);
    } else {
        sweep_without_products(state, steps, sweeps);
    }
}

// A read's sample is its first slice.
static void sample(const void *state, size_t read, uint64_t *bits) {
    const struct batch *batch = state;
    const size_t n = batch->model->variables;
    export_bits(batch->direction + read / PACK_READS * batch->model->slices * n, n, read, bits);
}

const struct kernel VARIANT(metropolis) = {start, sweep, sample};

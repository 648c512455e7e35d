// Sequential Metropolis sweeps: over one slice for simulated annealing, over a ring of coupled slices for simulated
// quantum annealing. MetropolisTwin.java is the twin of this file.
//
// This kernel takes models without explicit couplings, such as knapsacks; couplings.c takes the others. Changing a bit
// by s = +1 or -1 costs s * bias, plus what terms.h gives.
#include "kernel.h"
#include "random.h"
#include "terms.h"

struct batch {
    const struct model *model;
    size_t packs;
    struct terms terms;
    struct streams (*streams)[PACK];
    pack *direction; // [pack][slice][variable]
    pack *residual;  // [pack][slice][term]
};

static void initialise(const struct batch *batch, const struct reads *reads, size_t p, pack *direction,
                       pack *residual) {
    const struct model *model = batch->model;
    clear_residuals(model, residual);
    for (size_t j = 0; j < model->variables; j++) {
        EACH_VECTOR(v) {
            direction[j][v] = next_start(&batch->streams[p][v], reads, (p * PACK + v) * WIDTH, j);
        }
        add_to_residuals(model, &batch->terms, j, direction[j], residual);
    }
}

static void *start(struct arena *arena, const struct model *model, struct reads reads) {
    const size_t packs = packs_for(reads.count);
    struct batch *batch = arena_allocate(arena, 1, sizeof *batch);
    if (batch == NULL) {
        return NULL;
    }
    batch->model = model;
    batch->packs = packs;
    batch->terms = lay_out_terms(arena, model, 1);
    batch->streams = arena_allocate(arena, packs, sizeof *batch->streams);
    batch->direction = arena_allocate(arena, packs * model->slices * model->variables, sizeof(pack));
    batch->residual = arena_allocate(arena, packs * model->slices * model->terms, sizeof(pack));
    if (arena->exhausted) {
        return NULL;
    }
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

// `before` and `after` are the neighbouring slices. They are read only if `coupled`, which is a constant at each call.
INLINE void sweep_slice(const struct batch *batch, struct streams *streams, struct step step, pack *direction,
                        pack *residual, bool coupled, pack *before, pack *after) {
    const real temperature = (real)step.temperature, coupling = (real)step.strength;
    const struct entry *entry = batch->terms.entries;
    const struct run *run = batch->terms.runs;
    for (size_t j = 0, variables = batch->model->variables; j < variables; j++) {
        const struct variable variable = batch->terms.variables[j];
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

INLINE void sweep_pack(const struct batch *batch, size_t p, const struct step *steps, size_t sweeps, bool coupled) {
    const size_t n = batch->model->variables, m = batch->model->terms, slices = coupled ? batch->model->slices : 1;
    pack *direction = batch->direction + p * slices * n, *residual = batch->residual + p * slices * m;
    struct streams streams[PACK]; // a local copy can live in registers
    EACH_VECTOR(v) {
        streams[v] = batch->streams[p][v];
    }
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        for (size_t k = 0; k < slices; k++) {
            const size_t before = k == 0 ? slices - 1 : k - 1, after = k + 1 == slices ? 0 : k + 1;
            sweep_slice(batch, streams, steps[sweep], direction + k * n, residual + k * m, coupled,
                        direction + before * n, direction + after * n);
        }
    }
    EACH_VECTOR(v) {
        batch->streams[p][v] = streams[v];
    }
}

static void sweep(void *state, const struct step *steps, size_t sweeps) {
    const struct batch *batch = state;
    for (size_t p = 0; p < batch->packs; p++) {
        if (batch->model->slices == 1) {
            sweep_pack(batch, p, steps, sweeps, false);
        } else {
            sweep_pack(batch, p, steps, sweeps, true);
        }
    }
}

// A read's sample is its first slice.
static void sample(const void *state, size_t read, uint64_t *bits) {
    const struct batch *batch = state;
    const size_t n = batch->model->variables;
    export_bits(batch->direction + read / PACK_READS * batch->model->slices * n, n, read, bits);
}

const struct kernel VARIANT(metropolis) = {start, sweep, sample};

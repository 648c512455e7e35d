// Annealing over the decision bits alone, with every slack bit at its best value. SlackFreeTwin.java is the twin of
// this file, and SlackFreeAnnealing.java explains the method. The program is a packing program: it has no products,
// its coefficients are positive, and only a row's upper bound can be broken.
//
// A move flips one bit, and with it a partner from one of its constraints in those lanes where the two differ. All
// reads are offered the same moves, so that lanes stay in step; each accepts them by its own random stream.
#include <math.h>

#include "kernel.h"
#include "moves.h"
#include "penalty.h"
#include "random.h"

// A pressure's change per sweep. It holds steady where its constraint is broken after one sweep in three.
static const float TIGHTEN = 1.05f, RELAX = 0.975f, MAX_PRESSURE = 1e6f;

struct reads_pack {
    struct streams streams[PACK];
    pack best_energy;
    pack *direction, *best_direction;
    pack *excess;   // load - bound
    pack *pressure; // grows while the constraint is broken
    pack *cap;      // the most that a unit of excess costs in this sweep
    pack *penalty;  // the capped penalty of the excess
    uint64_t moves;
};

struct batch {
    const struct model *model;
    size_t packs;
    bool plain; // every penalty is quadratic * max(excess, 0)^2, as in the binary encoding
    struct reads_pack *pack;
    struct constraint *constraints;
    struct touch *touches;
};

static void keep_if_best(const struct batch *batch, struct reads_pack *reads) {
    const struct model *model = batch->model;
    for (size_t v = 0; v < PACK; v++) {
        reals energy = {0};
        mask feasible = ~(mask){0};
        for (size_t j = 0; j < model->variables; j++) {
            energy += where(reads->direction[j][v] < 0, splat((real)model->bias[j]));
        }
        for (size_t c = 0; c < model->terms; c++) {
            energy += least_penalty(&batch->constraints[c], reads->excess[c][v]);
            feasible &= reads->excess[c][v] <= 0;
        }
        const mask better = (energy < reads->best_energy[v]) | (feasible & (energy == reads->best_energy[v]));
        if (any(better)) {
            reads->best_energy[v] = choose(better, energy, reads->best_energy[v]);
            for (size_t j = 0; j < model->variables; j++) {
                reads->best_direction[j][v] = choose(better, reads->direction[j][v], reads->best_direction[j][v]);
            }
        }
    }
}

// A random feasible start: each bit in turn is set with probability 1/2, if it fits.
static void randomise(const struct batch *batch, struct reads_pack *reads, size_t v) {
    const struct model *model = batch->model;
    for (size_t c = 0; c < model->terms; c++) {
        reads->excess[c][v] = splat(-batch->constraints[c].bound);
        reads->pressure[c][v] = splat(1);
    }
    for (size_t j = 0; j < model->variables; j++) {
        mask set = next_sign(&reads->streams[v]) < 0;
        for (int32_t k = model->column_start[j]; k < model->column_start[j + 1]; k++) {
            set &= reads->excess[model->column_term[k]][v] + (real)model->coefficient[k] <= 0;
        }
        for (int32_t k = model->column_start[j]; k < model->column_start[j + 1]; k++) {
            reads->excess[model->column_term[k]][v] += where(set, splat((real)model->coefficient[k]));
        }
        reads->direction[j][v] = choose(set, splat(-1), splat(1));
    }
}

static void *start(struct arena *arena, const struct model *model, struct reads reads) {
    struct batch *batch = arena_allocate(arena, 1, sizeof *batch);
    if (batch == NULL) {
        return NULL;
    }
    batch->model = model;
    batch->packs = packs_for(reads.count);
    batch->pack = arena_allocate(arena, batch->packs, sizeof(struct reads_pack));
    batch->constraints = arena_allocate(arena, model->terms, sizeof(struct constraint));
    batch->touches = arena_allocate(arena, model->terms, sizeof(struct touch));
    if (arena->exhausted) {
        return NULL;
    }
    batch->plain = true;
    for (size_t c = 0; c < model->terms; c++) {
        const struct term term = model->term[c];
        batch->plain &= term.floor == 0 && term.extra_bits == 0;
        batch->constraints[c] = (struct constraint){
            .bound = (real)term.target,
            .quadratic = (real)term.quadratic,
            .linear = (real)term.linear,
            .floor = (real)term.floor,
            .surcharge = (real)term.surcharge,
            .extra_bits = (int32_t)term.extra_bits,
        };
    }
    for (size_t p = 0; p < batch->packs; p++) {
        struct reads_pack *own = &batch->pack[p];
        own->direction = arena_allocate(arena, model->variables, sizeof(pack));
        own->best_direction = arena_allocate(arena, model->variables, sizeof(pack));
        own->excess = arena_allocate(arena, model->terms, sizeof(pack));
        own->pressure = arena_allocate(arena, model->terms, sizeof(pack));
        own->cap = arena_allocate(arena, model->terms, sizeof(pack));
        own->penalty = arena_allocate(arena, model->terms, sizeof(pack));
        if (arena->exhausted) {
            return NULL;
        }
        own->moves = reads.move_seed;
        for (size_t v = 0; v < PACK; v++) {
            own->streams[v] = streams_seeded(reads.seeds, (p * PACK + v) * WIDTH);
            own->best_energy[v] = splat(INFINITY);
            randomise(batch, own, v);
        }
        keep_if_best(batch, own);
    }
    return batch;
}

INLINE reals moved(const struct touch *touch, reals excess, reals s, reals t) {
    return exact_product_plus(t, splat(touch->partner), exact_product_plus(s, splat(touch->own), excess));
}

INLINE void offer_move(const struct batch *batch, struct reads_pack *reads, size_t i, real temperature, bool plain) {
    const struct model *model = batch->model;
    const size_t j = next_partner(model, &reads->moves, i);
    const struct touch *end = merge_columns(model, i, j, batch->touches);
    pack s, t, cost, threshold; // s and t are the changes of the bit and of its partner
    EACH_VECTOR(v) {
        s[v] = reads->direction[i][v];
        t[v] = (reads->direction[j][v] - s[v]) / 2;
        cost[v] = s[v] * (real)model->bias[i] + t[v] * (real)model->bias[j];
    }
    for (const struct touch *touch = batch->touches; touch < end; touch++) {
        const struct constraint *c = &batch->constraints[touch->term];
        const reals *excess = reads->excess[touch->term], *penalty = reads->penalty[touch->term];
        EACH_VECTOR(v) {
            cost[v] +=
                capped_penalty(c, moved(touch, excess[v], s[v], t[v]), reads->cap[touch->term][v], plain) - penalty[v];
        }
    }
    next_thresholds(reads->streams, temperature, threshold);
    mask made = {0};
    EACH_VECTOR(v) {
        const mask accepted = cost[v] < threshold[v];
        s[v] = where(accepted, s[v]);
        t[v] = where(accepted, t[v]);
        made |= accepted;
    }
    if (!any(made)) {
        return;
    }
    EACH_VECTOR(v) {
        reads->direction[i][v] -= 2 * s[v];
        reads->direction[j][v] -= 2 * t[v];
    }
    for (const struct touch *touch = batch->touches; touch < end; touch++) {
        const struct constraint c = batch->constraints[touch->term];
        reals *excess = reads->excess[touch->term], *penalty = reads->penalty[touch->term];
        EACH_VECTOR(v) {
            excess[v] = moved(touch, excess[v], s[v], t[v]);
            penalty[v] = capped_penalty(&c, excess[v], reads->cap[touch->term][v], plain);
        }
    }
}

INLINE void sweep_pack(const struct batch *batch, struct reads_pack *reads, struct step step, bool plain) {
    const struct model *model = batch->model;
    for (size_t c = 0; c < model->terms; c++) {
        const real base = (real)(step.strength * model->term[c].price);
        EACH_VECTOR(v) {
            const reals excess = reads->excess[c][v];
            const reals pressure = reads->pressure[c][v] * choose(excess > 0, splat(TIGHTEN), splat(RELAX));
            reads->pressure[c][v] = smaller(larger(pressure, splat(1)), splat(MAX_PRESSURE));
            reads->cap[c][v] = base * reads->pressure[c][v];
            reads->penalty[c][v] = capped_penalty(&batch->constraints[c], excess, reads->cap[c][v], plain);
        }
    }
    for (size_t i = 0; i < model->variables; i++) {
        offer_move(batch, reads, i, (real)step.temperature, plain);
    }
    keep_if_best(batch, reads);
}

static void sweep(void *state, const struct step *steps, size_t sweeps) {
    const struct batch *batch = state;
    for (size_t p = 0; p < batch->packs; p++) {
        for (size_t k = 0; k < sweeps; k++) {
            if (batch->plain) {
                sweep_pack(batch, &batch->pack[p], steps[k], true);
            } else {
                sweep_pack(batch, &batch->pack[p], steps[k], false);
            }
        }
    }
}

// A read's sample is the state of least energy that it held at the end of a sweep; among equals, a feasible one.
static void sample(const void *state, size_t read, uint64_t *bits) {
    const struct batch *batch = state;
    export_bits(batch->pack[read / PACK_READS].best_direction, batch->model->variables, read, bits);
}

const struct kernel VARIANT(slack_free) = {start, sweep, sample};

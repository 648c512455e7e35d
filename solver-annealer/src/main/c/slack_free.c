// Annealing over the decision bits alone, with every slack bit at its best value. SlackFreeTwin.java is the twin of
// this file, and SlackFree.java explains the method.
//
// A move flips one bit, and with it a partner from one of its constraints in those lanes where the two differ. All
// reads are offered the same moves, so that lanes stay in step; each accepts them by its own random stream.
#include <math.h>

#include "kernel.h"
#include "random.h"

// One move in this many has no partner.
enum { LONE_FLIP_ODDS = 8 };

// A term of the model at the kernel's precision. `cap` is the most that a unit of excess costs in the current sweep.
struct constraint {
    real bound, quadratic, linear, floor, surcharge, cap;
    int32_t extra_bits;
};

// A constraint that a move changes, and the weights in it of the bit and of its partner.
struct touch {
    real own, partner;
    int32_t term;
};

struct reads_pack {
    struct streams streams[PACK];
    pack best_energy;
    pack *direction, *best_direction;
    pack *excess;  // load - bound
    pack *penalty; // the capped penalty of that excess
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

INLINE reals least_penalty(const struct constraint *c, reals excess) {
    const reals over = larger(excess, splat(c->floor));
    reals least = over * (c->quadratic * over + c->linear);
    // One-hot slack: a k-th extra bit hides bound - k more load, for surcharge * k^2.
    for (int32_t bit = 1; bit <= c->extra_bits; bit++) {
        const real k = (real)bit;
        excess -= c->bound - k;
        const reals rest = larger(excess, splat(0));
        least = smaller(least, rest * (c->quadratic * rest) + c->surcharge * k * k);
    }
    return least;
}

// `plain` is a constant at each call. Its shorter formula gives the same bits, since rounding keeps order.
INLINE reals capped_penalty(const struct constraint *c, reals excess, bool plain) {
    if (plain) {
        const reals over = larger(excess, splat(0));
        return over * smaller(c->quadratic * over, splat(c->cap));
    }
    return smaller(least_penalty(c, excess), c->cap * magnitude(excess));
}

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
    if (a_end - a == terms && b_end - b == terms) { // full columns, as MDKP's usually are, need no comparing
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
            cost[v] += capped_penalty(c, moved(touch, excess[v], s[v], t[v]), plain) - penalty[v];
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
            penalty[v] = capped_penalty(&c, excess[v], plain);
        }
    }
}

INLINE void sweep_pack(const struct batch *batch, struct reads_pack *reads, struct step step, bool plain) {
    const struct model *model = batch->model;
    for (size_t c = 0; c < model->terms; c++) {
        batch->constraints[c].cap = (real)(step.strength * model->term[c].price);
        EACH_VECTOR(v) {
            reads->penalty[c][v] = capped_penalty(&batch->constraints[c], reads->excess[c][v], plain);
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

// A read's sample is the state of least energy among those it was in at the end of a sweep; among
// equals, a feasible one.
static void sample(const void *state, size_t read, uint64_t *bits) {
    const struct batch *batch = state;
    export_bits(batch->pack[read / PACK_READS].best_direction, batch->model->variables, read, bits);
}

const struct kernel VARIANT(slack_free) = {start, sweep, sample};

// The sweeps of metropolis.c, for models with explicit couplings. MetropolisTwin.java is the twin of both.
//
// Energies are counted in the couplings' unit. Changing a bit by s = +1 or -1 costs s * (field + bias), plus what
// terms.h gives. In a model without terms the bias is a whole number too, and part of the field.
//
// While many bits flip, each field is summed afresh when it is needed. Once few do, the fields are stored, and a flip
// changes those of its neighbours. Fields are exact, so the moment of that change makes no difference to a sample.
#include "kernel.h"
#include "neighbours.h"
#include "random.h"
#include "terms.h"

enum field_source { LISTS, TABLES, STORED };

// In entries of a list: what changing a stored field costs, and what a flip costs by being hard to predict.
enum { ENTRIES_PER_CHANGE = 2, ENTRIES_PER_FLIP = 12 };

// One slice of a pack of reads.
struct slice {
    enum field_source source;
    struct bits *bits;
    field_pack *stored, *index;
    pack *residual;
};

struct batch {
    const struct model *model;
    size_t packs;
    struct terms terms;
    struct neighbours neighbours;
    struct streams (*streams)[PACK];
    struct slice *slices; // [pack][slice]
};

static enum field_source fresh_source(const struct batch *batch) {
    return batch->neighbours.groups > 0 ? TABLES : LISTS;
}

// +1 where a bit is about to be set, -1 where it is about to be cleared, and 0 elsewhere.
INLINE void changes(field_pack change, const struct bits *before, const struct bits *flipped) {
    EACH_PART(h) {
        const fields once = plus_where(flipped->part[h], (fields){0}, splat_field(1));
        change[h] = plus_where(flipped->part[h] & before->part[h], once, splat_field(whole_field(-2)));
    }
}

static void initialise(const struct batch *batch, const struct reads *reads, size_t p, struct slice *slice) {
    const struct model *model = batch->model;
    clear_residuals(model, slice->residual);
    for (size_t g = 0; g < batch->neighbours.groups; g++) {
        EACH_PART(h) {
            slice->index[g][h] = splat_field(EMPTY_INDEX);
        }
    }
    for (size_t j = 0; j < model->variables; j++) {
        pack direction, zero = {0};
        EACH_VECTOR(v) {
            direction[v] = next_start(&batch->streams[p][v], reads, (p * PACK + v) * WIDTH, j);
        }
        add_to_residuals(model, &batch->terms, j, direction, slice->residual);
        slice->bits[j] = below(direction, zero);
        if (batch->neighbours.groups > 0) {
            field_pack change;
            changes(change, &(struct bits){0}, &slice->bits[j]);
            shift_index(slice->index, j, change);
        }
    }
}

static void *start(struct arena *arena, const struct model *model, struct reads reads) {
    const size_t packs = packs_for(reads.count);
    struct batch *batch = arena_allocate(arena, 1, sizeof *batch);
    if (batch == NULL) {
        return NULL;
    }
    *batch = (struct batch){
        .model = model,
        .packs = packs,
        .terms = lay_out_terms(arena, model, model->products.unit),
        .neighbours = lay_out_neighbours(arena, model),
        .streams = arena_allocate(arena, packs, sizeof *batch->streams),
        .slices = arena_allocate(arena, packs * model->slices, sizeof(struct slice)),
    };
    for (size_t p = 0; p < packs && !arena->exhausted; p++) {
        EACH_VECTOR(v) {
            batch->streams[p][v] = streams_seeded(reads.seeds, (p * PACK + v) * WIDTH);
        }
        for (size_t k = 0; k < model->slices; k++) {
            struct slice *slice = &batch->slices[p * model->slices + k];
            *slice = (struct slice){
                .source = fresh_source(batch),
                .bits = arena_allocate(arena, model->variables, sizeof(struct bits)),
                .stored = arena_allocate(arena, model->variables, sizeof(field_pack)),
                .index = arena_allocate(arena, batch->neighbours.groups, sizeof(field_pack)),
                .residual = arena_allocate(arena, model->terms, sizeof(pack)),
            };
            if (arena->exhausted) {
                return NULL;
            }
            initialise(batch, &reads, p, slice);
        }
    }
    return arena->exhausted ? NULL : batch;
}

// What a flip costs by leaving the same variable in the neighbouring slices, or gains by joining it.
INLINE void add_slices_cost(pack cost, const struct bits *before, const struct bits *after, real coupling,
                            const pack s) {
    pack earlier, later;
    directions(before, earlier);
    directions(after, later);
    EACH_VECTOR(v) {
        cost[v] = exact_product_plus(s[v] * coupling, earlier[v] + later[v], cost[v]);
    }
}

// Flips variable j in some lanes, and keeps the stored fields and the tables' indices in step.
INLINE void flip(const struct slice *slice, const struct neighbours *neighbours, size_t j, const struct bits *flipped,
                 enum field_source source) {
    field_pack change;
    changes(change, &slice->bits[j], flipped);
    EACH_PART(h) {
        slice->bits[j].part[h] ^= flipped->part[h];
    }
    if (source == STORED) {
        shift_fields(slice->stored, neighbours, j, change);
    }
    if (source == TABLES || (source == STORED && neighbours->groups > 0)) {
        shift_index(slice->index, j, change);
    }
}

// Returns what its flips cost with stored fields, in entries of a list. `before` and `after` are the bits of the
// neighbouring slices. `source` and `plain` are constants at each call; a plain model has one slice and no terms.
INLINE size_t sweep_slice(const struct batch *batch, struct streams *own_streams, struct step step, struct slice slice,
                          const struct bits *before, const struct bits *after, enum field_source source, bool plain) {
    const struct model *model = batch->model;
    const struct neighbours neighbours = batch->neighbours;
    const real temperature = (real)(step.temperature / model->products.unit);
    const real coupling = (real)(step.strength / model->products.unit);
    const bool penalised = !plain && model->terms > 0, coupled = !plain && model->slices > 1;
    const struct entry *entry = batch->terms.entries;
    const struct run *run = batch->terms.runs;
    struct streams streams[PACK]; // a local copy can live in registers
    EACH_VECTOR(v) {
        streams[v] = own_streams[v];
    }
    size_t work = 0;
    for (size_t j = 0, variables = model->variables; j < variables; j++) {
        pack s, cost, threshold;
        next_thresholds(streams, temperature, threshold);
        field_pack sum;
        if (source == LISTS) {
            sum_list(sum, &neighbours, j, slice.bits);
        } else if (source == TABLES) {
            sum_tables(sum, &neighbours, j, slice.index);
        }
        directions(&slice.bits[j], s);
        EACH_VECTOR(v) {
            const reals own = as_reals(source == STORED ? slice.stored[j] : sum, v);
            cost[v] = s[v] * (penalised ? own + batch->terms.variables[j].bias : own);
        }
        if (coupled) {
            add_slices_cost(cost, &before[j], &after[j], coupling, s);
        }
        const struct entry *first = entry;
        for (; penalised && run < batch->terms.variables[j].end; entry = run->end, run++) {
            add_run_cost(cost, run, entry, slice.residual, s);
        }

        const struct bits flipped = below(cost, threshold);
        const bool moved = any_bit(&flipped);
        if (source == STORED && !moved) {
            continue;
        }
        const size_t degree = (size_t)(neighbours.start[j + 1] - neighbours.start[j]);
        work += moved * (ENTRIES_PER_FLIP + ENTRIES_PER_CHANGE * degree);
        flip(&slice, &neighbours, j, &flipped, source);
        if (penalised && (entry - first < ENTRIES_WORTH_SKIPPING || moved)) {
            EACH_VECTOR(v) {
                s[v] = where(cost[v] < threshold[v], s[v]);
            }
            shift_residuals(slice.residual, first, entry, s);
        }
    }
    EACH_VECTOR(v) {
        own_streams[v] = streams[v];
    }
    return work;
}

// Each is a function of its own, so that the compiler assigns its registers apart.
#define SWEEPER(name, source, plain)                                                                                   \
    static size_t name(const struct batch *batch, struct streams *streams, struct step step,                           \
                       const struct slice *slice, const struct bits *before, const struct bits *after) {               \
        return sweep_slice(batch, streams, step, *slice, before, after, source, plain);                                \
    }
SWEEPER(sweep_lists, LISTS, false)
SWEEPER(sweep_plain_lists, LISTS, true)
SWEEPER(sweep_tables, TABLES, false)
SWEEPER(sweep_plain_tables, TABLES, true)
SWEEPER(sweep_stored, STORED, false)
SWEEPER(sweep_plain_stored, STORED, true)

static __typeof__(sweep_lists) *const SWEEPERS[][2] = {
    [LISTS] = {sweep_lists, sweep_plain_lists},
    [TABLES] = {sweep_tables, sweep_plain_tables},
    [STORED] = {sweep_stored, sweep_plain_stored},
};

// Storing the fields costs about a sweep, so they are kept until they cost half as much again as fresh sums.
static void choose_source(const struct batch *batch, struct slice *slice, size_t stored_work) {
    const struct neighbours *neighbours = &batch->neighbours;
    const size_t n = batch->model->variables;
    const size_t fresh_work = neighbours->groups > 0 ? n * neighbours->groups : (size_t)neighbours->start[n];
    if (slice->source != STORED && stored_work < fresh_work) {
        for (size_t j = 0; j < n; j++) {
            sum_list(slice->stored[j], neighbours, j, slice->bits);
        }
        slice->source = STORED;
    } else if (2 * stored_work > 3 * fresh_work) {
        slice->source = fresh_source(batch);
    }
}

static void sweep(void *state, const struct step *steps, size_t sweeps) {
    const struct batch *batch = state;
    const size_t count = batch->model->slices;
    const bool plain = count == 1 && batch->model->terms == 0;
    for (size_t p = 0; p < batch->packs; p++) {
        struct slice *slices = batch->slices + p * count;
        for (size_t sweep = 0; sweep < sweeps; sweep++) {
            for (size_t k = 0; k < count; k++) {
                const size_t before = k == 0 ? count - 1 : k - 1, after = k + 1 == count ? 0 : k + 1;
                const size_t work = SWEEPERS[slices[k].source][plain](
                    batch, batch->streams[p], steps[sweep], &slices[k], slices[before].bits, slices[after].bits);
                choose_source(batch, &slices[k], work);
            }
        }
    }
}

// A read's sample is its first slice.
static void sample(const void *state, size_t read, uint64_t *packed) {
    const struct batch *batch = state;
    const struct bits *bits = batch->slices[read / PACK_READS * batch->model->slices].bits;
    for (size_t j = 0; j < batch->model->variables; j++) {
        packed[j / 64] |= (uint64_t)bit_of(&bits[j], read % PACK_READS) << j % 64;
    }
}

const struct kernel JOIN(couplings, ISA, FIELD_BITS) = {start, sweep, sample};

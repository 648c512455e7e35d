// The two ways to sum a variable's field afresh. Both are exact, so the choice changes no sample.
//
// Lists add each neighbour's coupling in the lanes where its bit is set. Tables are for dense couplings: the variables
// form groups of up to five, whose bits make an index in each lane, and one permutation looks up what a whole group
// adds (the method of the Four Russians). Only AVX-512 has a permutation that is wide enough.
#ifndef QGRID_NEIGHBOURS_H
#define QGRID_NEIGHBOURS_H

#include "fields.h"
#include "kernel.h"

enum { GROUP = FIELD_BITS == 16 ? 5 : FIELD_BITS == 32 ? 4 : 3 };

// A look-up costs as much as this many entries of a list. Tables beyond this size would come from main memory.
enum { ENTRIES_PER_LOOKUP = 2, MAX_TABLE_BYTES = 32 << 20 };

struct neighbour {
    uint32_t variable;
    field coupling;
};

struct neighbours {
    const int32_t *start;
    struct neighbour *list;
    field *base;    // what a field is while no bit is set
    size_t groups;  // 0 where there are no tables
    fields *tables; // [variable][group]
};

static size_t groups_worth_tables(const struct model *model) {
    const size_t n = model->variables, groups = (n + GROUP - 1) / GROUP;
    const bool dense = ENTRIES_PER_LOOKUP * n * groups <= (size_t)model->products.start[n];
    return VECTOR_BYTES == 64 && dense && n * groups <= MAX_TABLE_BYTES / sizeof(fields) ? groups : 0;
}

static void fill_tables(const struct neighbours *neighbours, size_t variables) {
    fields has_bit[GROUP];
    for (size_t k = 0; k < GROUP; k++) {
        for (size_t index = 0; index < FIELD_WIDTH; index++) {
            has_bit[k][index] = (field)(index >> k & 1);
        }
    }
    for (size_t j = 0; j < variables; j++) {
        for (int32_t k = neighbours->start[j]; k < neighbours->start[j + 1]; k++) {
            const struct neighbour other = neighbours->list[k];
            neighbours->tables[j * neighbours->groups + other.variable / GROUP] +=
                other.coupling * has_bit[other.variable % GROUP];
        }
    }
}

// Leaves the arena exhausted if there is no memory.
static struct neighbours lay_out_neighbours(struct arena *arena, const struct model *model) {
    const struct products *products = &model->products;
    const size_t n = model->variables, groups = groups_worth_tables(model);
    const struct neighbours neighbours = {
        .start = products->start,
        .list = arena_allocate(arena, (size_t)products->start[n], sizeof(struct neighbour)),
        .base = arena_allocate(arena, n, sizeof(field)),
        .groups = groups,
        .tables = arena_allocate(arena, n * groups, sizeof(fields)),
    };
    if (arena->exhausted) {
        return neighbours;
    }
    for (size_t j = 0; j < n; j++) {
        neighbours.base[j] = whole_field(base_field(model, j));
        // The variables just before j come last, so that most of its sum need not wait for their flips.
        const int32_t from = products->start[j], end = products->start[j + 1];
        int32_t k = from;
        while (k < end && (size_t)products->neighbour[k] < j) {
            k++;
        }
        for (int32_t place = from; place < end; place++, k++) {
            k = k == end ? from : k;
            neighbours.list[place] =
                (struct neighbour){(uint32_t)products->neighbour[k], whole_field(products->coefficient[k])};
        }
    }
    if (groups > 0) {
        fill_tables(&neighbours, n);
    }
    return neighbours;
}

INLINE void add_neighbour(field_pack sum, const struct neighbour *other, const struct bits *bits) {
    const fields coupling = splat_field(other->coupling);
    EACH_PART(h) {
        sum[h] = plus_where(bits[other->variable].part[h], sum[h], coupling);
    }
}

INLINE void sum_list(field_pack sum, const struct neighbours *neighbours, size_t j, const struct bits *bits) {
    const struct neighbour *other = neighbours->list + neighbours->start[j],
                           *end = neighbours->list + neighbours->start[j + 1];
    field_pack second = {0}; // two sums, so that an addition does not wait for the one before
    EACH_PART(h) {
        sum[h] = splat_field(neighbours->base[j]);
    }
    if ((end - other) % 2 != 0) {
        add_neighbour(second, other++, bits);
    }
    for (; other < end; other += 2) {
        add_neighbour(sum, other, bits);
        add_neighbour(second, other + 1, bits);
    }
    EACH_PART(h) {
        sum[h] += second[h];
    }
}

INLINE void add_groups(field_pack sum, const fields *tables, field_pack *index, size_t from, size_t to) {
#if VECTOR_BYTES == 64
    for (size_t g = from; g < to; g++) {
        EACH_PART(h) {
#if FIELD_BITS == 64
            sum[h] += _mm512_permutexvar_pd((__m512i)index[g][h], tables[g]);
#else
            sum[h] += (fields)JOIN(_mm512, permutexvar, FIELD_TYPE)((__m512i)index[g][h], (__m512i)tables[g]);
#endif
        }
    }
#else
    (void)sum, (void)tables, (void)index, (void)from, (void)to;
#endif
}

// The group of the variable before j comes last.
INLINE void sum_tables(field_pack sum, const struct neighbours *neighbours, size_t j, field_pack *index) {
    const size_t groups = neighbours->groups, first = (j + GROUP - 1) / GROUP;
    EACH_PART(h) {
        sum[h] = splat_field(neighbours->base[j]);
    }
    add_groups(sum, neighbours->tables + j * groups, index, first, groups);
    add_groups(sum, neighbours->tables + j * groups, index, 0, first);
}

// An index is kept in a field's lowest bits. Those of a double count units from 2^52 on.
static const field EMPTY_INDEX = (field)(FIELD_BITS == 64 ? 1ull << 52 : 0);

INLINE void shift_index(field_pack *index, size_t j, const field_pack change) {
    EACH_PART(h) {
        index[j / GROUP][h] += (field)(1 << j % GROUP) * change[h];
    }
}

INLINE void shift_fields(field_pack *stored, const struct neighbours *neighbours, size_t j, const field_pack change) {
    const struct neighbour *other = neighbours->list + neighbours->start[j],
                           *end = neighbours->list + neighbours->start[j + 1];
    for (; other < end; other++) {
        fields *own = stored[other->variable];
        const fields coupling = splat_field(other->coupling);
        EACH_PART(h) {
            own[h] += coupling * change[h];
        }
    }
}

#endif

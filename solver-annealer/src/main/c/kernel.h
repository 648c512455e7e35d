// What the JNI layer and the kernels share. AnnealingModel.java documents the model's arrays.
#ifndef QGRID_KERNEL_H
#define QGRID_KERNEL_H

#include <stdint.h>

#include "arena.h"

struct term {
    double target, quadratic, linear, floor, price, surcharge, extra_bits;
};

// The objective's couplings; see ProductMatrix.java.
struct products {
    const int32_t *start, *neighbour;
    const double *coefficient;
    double unit;
};

struct model {
    size_t variables, terms, slices;
    const int32_t *column_start, *column_term, *row_start, *row_variable;
    const double *coefficient, *bias;
    const struct term *term;
    struct products products;
};

// A variable's field while no bit is set, in the couplings' unit: its bias, unless terms may have made that a fraction.
static inline double base_field(const struct model *model, size_t j) {
    const double units = model->terms > 0 ? 0 : model->bias[j] / model->products.unit;
    return (double)(int64_t)(units + (units < 0 ? -0.5 : 0.5));
}

// One sweep's place in the schedule; see AnnealingSchedule.java.
struct step {
    double temperature, strength;
};

// Seeds hold three words for each of 64 reads, even when fewer are wanted. Moves are drawn from `move_seed`.
struct reads {
    size_t count;
    const uint32_t *seeds;
    uint64_t move_seed;
    size_t initial_states;        // how many reads, from the first, do not start at random
    const uint64_t *initial_bits; // bit r of word j is where read r starts variable j
};

struct kernel {
    // The reads' starting states, or NULL without the memory. The model must outlive them.
    void *(*start)(struct arena *arena, const struct model *model, struct reads reads);
    void (*sweep)(void *batch, const struct step *steps, size_t sweeps);
    // Sets the 1s of a read's sample in `bits`, which starts as zeros.
    void (*sample)(const void *batch, size_t read, uint64_t *bits);
};

#endif

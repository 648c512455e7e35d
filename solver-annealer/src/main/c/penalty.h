// What a constraint costs when its slack bits are at their best, given its excess: load - bound.
#ifndef QGRID_PENALTY_H
#define QGRID_PENALTY_H

#include "lanes.h"

// A term of the model at the kernel's precision.
struct constraint {
    real bound, quadratic, linear, floor, surcharge;
    int32_t extra_bits;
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
INLINE reals capped_penalty(const struct constraint *c, reals excess, reals cap, bool plain) {
    if (plain) {
        const reals over = larger(excess, splat(0));
        return over * smaller(c->quadratic * over, cap);
    }
    return smaller(least_penalty(c, excess), cap * magnitude(excess));
}

#endif

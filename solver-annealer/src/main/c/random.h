// One random stream per lane. RandomStream.java is the twin of this file.
#ifndef QGRID_RANDOM_H
#define QGRID_RANDOM_H

#include <string.h>

#include "kernel.h"
#include "lanes.h"

// Mark Overton's RomuTrio32: 96 bits of state, and five instructions a draw where vectors can rotate.
struct streams {
    words x, y, z;
};

// Seeds are three words per read; `first` is the read in this vector's first lane.
INLINE struct streams streams_seeded(const uint32_t *seeds, size_t first) {
    uint32_t by_word[3][WIDTH];
    for (size_t k = 0; k < 3 * WIDTH; k++) {
        by_word[k % 3][k / 3] = seeds[3 * first + k];
    }
    struct streams streams;
    memcpy(&streams, by_word, sizeof streams);
    return streams;
}

INLINE words next_word(struct streams *streams) {
    const words x = streams->x, y = streams->y - x, z = streams->z - streams->y;
    streams->x = streams->z * 3323815723u;
    streams->y = y << 6 | y >> 26;
    streams->z = z << 22 | z >> 10;
    return x;
}

// +1 or -1 with equal chances.
INLINE reals next_sign(struct streams *streams) {
    return __builtin_convertvector((integers)next_word(streams) >> 31 | 1, reals);
}

// The direction in which variable j starts, for the reads from `first` on. A read with an initial state draws one too.
INLINE reals next_start(struct streams *streams, const struct reads *reads, size_t first, size_t j) {
    reals direction = next_sign(streams);
    for (size_t lane = 0; lane < WIDTH && first + lane < reads->initial_states; lane++) {
        direction[lane] = reads->initial_bits[j] >> (first + lane) & 1 ? -1 : 1;
    }
    return direction;
}

// Splits |x| into m * 2^(e - 127), with m in [1, 2), and returns `offset - e`, which is exact. 0 has m = 1 and e = 0.
INLINE floats split_float(floats x, float offset, floats *m) {
#if VECTOR_BYTES == 64
#if PRECISION == 32
#define ON_FLOATS(operation) JOIN(_mm512, operation, ps)
#else
#define ON_FLOATS(operation) JOIN(_mm256, operation, ps)
#endif
    *m = ON_FLOATS(getmant)(x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero);
    return (offset - 127) - ON_FLOATS(max)(ON_FLOATS(getexp)(x), ON_FLOATS(set1)(-127));
#else
    *m = (floats)(((integers)x & 0x007fffff) | 0x3f800000);
    return offset - __builtin_convertvector((integers)((words)x << 1 >> 24), floats);
#endif
}

// scale * -log2(u), for u uniform in (0, 1]. A random word becomes the float 2^31 u = m * 2^(e - 127), with m in [1,
// 2), so -log2(u) = 158 - e - log2(m). A quartic stands in for log2(m). The result is within 0.0002 of the truth, and
// always positive, so a move that costs nothing is always accepted.
//
// The vectors advance one operation at a time: whole chains in sequence are too long for the CPU to overlap.
INLINE void next_thresholds(struct streams *streams, real scale, pack threshold) {
    static const float QUARTIC[] = {-0.6497097f, 2.1341302f, -4.0863786f};
    floats m[PACK], whole[PACK], fraction[PACK];
    EACH_VECTOR(v) {
        whole[v] = split_float(__builtin_convertvector((integers)next_word(&streams[v]), floats), 160.51985f, &m[v]);
        fraction[v] = 0.08213037f * m[v];
    }
    for (size_t k = 0; k < 3; k++) {
        EACH_VECTOR(v) {
            fraction[v] = (fraction[v] + QUARTIC[k]) * m[v];
        }
    }
    EACH_VECTOR(v) {
        threshold[v] = scale * __builtin_convertvector(whole[v] + fraction[v], reals);
    }
}

#endif

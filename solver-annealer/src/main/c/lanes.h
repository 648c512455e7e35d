// Vectors whose lanes are independent reads. The kernels are compiled once for each instruction set (ISA) and
// precision (PRECISION: 32 or 64), and give the same bits for every instruction set.
#ifndef QGRID_LANES_H
#define QGRID_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))

#define JOIN_EXPANDED(a, b, c) a##_##b##_##c
#define JOIN(a, b, c) JOIN_EXPANDED(a, b, c)
#define VARIANT(name) JOIN(name, ISA, PRECISION)

#if PRECISION == 32
typedef float real;
typedef int32_t real_bits;
#define X86_TYPE ps
#else
typedef double real;
typedef int64_t real_bits;
#define X86_TYPE pd
#endif

#if defined(__AVX512DQ__)
#define VECTOR_BYTES 64
#define X86(operation) JOIN(_mm512, operation, X86_TYPE)
#elif defined(__AVX2__) && defined(__FMA__)
#define VECTOR_BYTES 32
#define X86(operation) JOIN(_mm256, operation, X86_TYPE)
#else
#define VECTOR_BYTES 16
#endif

#ifdef X86
#include <immintrin.h>
#endif

// Each flip waits for the residuals of the one before. A pack of four vectors, stepped together, fills that wait.
enum { WIDTH = VECTOR_BYTES / sizeof(real), PACK = 4, PACK_READS = PACK * WIDTH };
#define EACH_VECTOR(v) _Pragma("GCC unroll 4") for (size_t v = 0; v < PACK; v++)

typedef real reals __attribute__((vector_size(VECTOR_BYTES)));
typedef float floats __attribute__((vector_size(4 * WIDTH)));
typedef int32_t integers __attribute__((vector_size(4 * WIDTH)));
typedef uint32_t words __attribute__((vector_size(4 * WIDTH)));
typedef real_bits mask __attribute__((vector_size(VECTOR_BYTES)));
typedef reals pack[PACK];

INLINE reals splat(real value) {
    return value - (reals){0};
}

// The value where the mask is set, and 0 elsewhere.
INLINE reals where(mask condition, reals value) {
    return (reals)(condition & (mask)value);
}

INLINE reals choose(mask condition, reals yes, reals no) {
    return (reals)((condition & (mask)yes) | (~condition & (mask)no));
}

INLINE reals magnitude(reals value) {
    return where(~(mask)splat((real)-0.0), value);
}

INLINE reals larger(reals a, reals b) {
#ifdef X86
    return X86(max)(a, b);
#else
    return choose(a > b, a, b);
#endif
}

INLINE reals smaller(reals a, reals b) {
#ifdef X86
    return X86(min)(a, b);
#else
    return choose(a < b, a, b);
#endif
}

// a * b + c. Only for products that are exact: then fusing changes no bit.
INLINE reals exact_product_plus(reals a, reals b, reals c) {
#ifdef X86
    return X86(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

INLINE bool any(mask condition) {
#if VECTOR_BYTES == 64
    return _mm512_movepi32_mask((__m512i)condition) != 0;
#elif VECTOR_BYTES == 32
    return _mm256_movemask_epi8((__m256i)condition) != 0;
#else
    typedef uint64_t halves __attribute__((vector_size(VECTOR_BYTES)));
    return (((halves)condition)[0] | ((halves)condition)[1]) != 0;
#endif
}

INLINE size_t packs_for(size_t reads) {
    return (reads + PACK_READS - 1) / PACK_READS;
}

// A bit is held as the change that flipping it makes: +1 for a 0, -1 for a 1. Sets the 1s of one read in `bits`.
INLINE void export_bits(pack *direction, size_t variables, size_t read, uint64_t *bits) {
    const size_t vector = read % PACK_READS / WIDTH, lane = read % WIDTH;
    for (size_t j = 0; j < variables; j++) {
        bits[j / 64] |= (uint64_t)(direction[j][vector][lane] < 0) << j % 64;
    }
}

#endif

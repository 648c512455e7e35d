// Fields and bits of a pack of reads. A variable's field is the sum of its couplings to the bits that are set, a whole
// number. FIELD_BITS chooses how it is held: 16 or 32 beside floats, or 64, which is a double. Narrow fields take fewer
// vectors, and the sums are exact at every width.
#ifndef QGRID_FIELDS_H
#define QGRID_FIELDS_H

#include "lanes.h"

// Whole fields are unsigned, so that a partial sum may wrap around.
#if FIELD_BITS == 16
typedef uint16_t field;
#define FIELD_TYPE epi16
#elif FIELD_BITS == 32
typedef uint32_t field;
#define FIELD_TYPE epi32
#else
typedef double field;
#define FIELD_TYPE pd
#endif

enum { FIELD_WIDTH = VECTOR_BYTES / sizeof(field), PARTS = PACK_READS / FIELD_WIDTH };
#define EACH_PART(h) _Pragma("GCC unroll 4") for (size_t h = 0; h < PARTS; h++)

typedef field fields __attribute__((vector_size(VECTOR_BYTES)));
typedef fields field_pack[PARTS];

// One bit for each lane of a vector of fields. AVX-512 adds under a mask of single bits, so that the bits of thousands
// of variables fit the first-level cache. Elsewhere a bit fills its lane.
#if VECTOR_BYTES < 64
typedef __typeof__((fields){0} < (fields){0}) flags;
#elif FIELD_BITS == 16
typedef __mmask32 flags;
#elif FIELD_BITS == 32
typedef __mmask16 flags;
#else
typedef __mmask8 flags;
#endif

struct bits {
    flags part[PARTS];
};

INLINE field whole_field(double value) {
    return FIELD_BITS == 64 ? (field)value : (field)(int64_t)value;
}

INLINE fields splat_field(field value) {
    return value - (fields){0};
}

// sum + value where the flag is set, and sum elsewhere.
INLINE fields plus_where(flags condition, fields sum, fields value) {
#if VECTOR_BYTES < 64
    return sum + (fields)(condition & (flags)value);
#elif FIELD_BITS == 64
    return _mm512_mask_add_pd(sum, condition, sum, value);
#else
    return (fields)JOIN(_mm512_mask, add, FIELD_TYPE)((__m512i)sum, condition, (__m512i)sum, (__m512i)value);
#endif
}

// Vector v of a pack. A vector of 16-bit fields serves two vectors of floats: with its two halves where flags are
// single bits, and elsewhere with the low and the high half of each 32 bits.
INLINE reals as_reals(const field_pack values, size_t v) {
#if FIELD_BITS == 16 && VECTOR_BYTES == 64
    const __m512i both = (__m512i)values[v / 2];
    const __m256i half = v % 2 ? _mm512_extracti64x4_epi64(both, 1) : _mm512_castsi512_si256(both);
    return _mm512_cvtepi32_ps(_mm512_cvtepi16_epi32(half));
#elif FIELD_BITS == 16
    const words both = (words)values[v / 2];
    return __builtin_convertvector((integers)(v % 2 ? both : both << 16) >> 16, reals);
#elif FIELD_BITS == 32
    return __builtin_convertvector((integers)values[v], reals);
#else
    return values[v];
#endif
}

// The lanes in which a < b.
INLINE struct bits below(const pack a, const pack b) {
#if VECTOR_BYTES == 64
#define LESS(v) JOIN(_mm512_cmp, X86_TYPE, mask)(a[v], b[v], _CMP_LT_OQ)
#else
#define LESS(v) (a[v] < b[v])
#endif
    struct bits bits;
    EACH_PART(h) {
#if FIELD_BITS == 16 && VECTOR_BYTES == 64
        bits.part[h] = _mm512_kunpackw(LESS(2 * h + 1), LESS(2 * h));
#elif FIELD_BITS == 16
        bits.part[h] = (flags)((words)LESS(2 * h) >> 16 | (words)LESS(2 * h + 1) << 16);
#else
        bits.part[h] = (flags)LESS(h);
#endif
    }
    return bits;
}

// The change that flipping each bit makes: +1 for a 0, -1 for a 1.
INLINE void directions(const struct bits *bits, pack s) {
    EACH_VECTOR(v) {
#if FIELD_BITS == 16 && VECTOR_BYTES == 64
        s[v] = X86(mask_blend)((__mmask16)(bits->part[v / 2] >> v % 2 * WIDTH), splat(1), splat(-1));
#elif VECTOR_BYTES == 64
        s[v] = X86(mask_blend)(bits->part[v], splat(1), splat(-1));
#else
        // A flag becomes the sign bit of its lane. One in a lane's low half is first moved up.
        typedef uint64_t pairs __attribute__((vector_size(VECTOR_BYTES)));
        const mask set = (mask)((pairs)bits->part[v * PARTS / PACK] << (FIELD_BITS == 16 && v % 2 == 0 ? 16 : 0));
        s[v] = (reals)((set & (mask)splat((real)-0.0)) | (mask)splat(1));
#endif
    }
}

INLINE bool any_bit(const struct bits *bits) {
    flags all = bits->part[0];
    EACH_PART(h) {
        all |= bits->part[h];
    }
#if VECTOR_BYTES == 64
    return all != 0;
#else
    return any((mask)all);
#endif
}

INLINE bool bit_of(const struct bits *bits, size_t read) {
#if VECTOR_BYTES == 64
    return bits->part[read / FIELD_WIDTH] >> read % FIELD_WIDTH & 1;
#else
    pack s;
    directions(bits, s);
    return s[read / WIDTH][read % WIDTH] < 0;
#endif
}

#endif

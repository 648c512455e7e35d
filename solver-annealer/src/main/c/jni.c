// The native methods of NativeAnnealingKernel.java. Arrays are copied, so the garbage collector never waits for a
// kernel, and nothing calls back into Java, so a native image has no JNI lookups to register.
#include <jni.h>
#include <string.h>

#include "kernel.h"

#define NATIVE(type, name) JNIEXPORT type JNICALL Java_io_qgrid_annealer_kernel_NativeAnnealingKernel_##name

// One instruction set's kernels, by the width of their numbers.
struct kernels {
    const struct kernel *metropolis[2], *slack_free[2], *couplings[3];
};

#define DECLARE(isa)                                                                                                   \
    extern const struct kernel metropolis_##isa##_32, metropolis_##isa##_64, slack_free_##isa##_32,                    \
        slack_free_##isa##_64, couplings_##isa##_16, couplings_##isa##_32, couplings_##isa##_64
#define VARIANTS(isa)                                                                                                  \
    {&metropolis_##isa##_32, &metropolis_##isa##_64}, {&slack_free_##isa##_32, &slack_free_##isa##_64},                \
        {&couplings_##isa##_16, &couplings_##isa##_32, &couplings_##isa##_64},

DECLARE(baseline);
DECLARE(avx2);
DECLARE(avx512);

// In the order of NativeAnnealingKernel.INSTRUCTION_SETS.
static const struct kernels KERNELS[] = {
    {VARIANTS(baseline)},
#ifdef __x86_64__
    {VARIANTS(avx2)},
    {VARIANTS(avx512)},
#endif
};

// Steps are copied through the stack, this many at a time.
enum { STEPS_PER_COPY = 256, DOUBLES_PER_STEP = sizeof(struct step) / sizeof(double) };

struct session {
    struct arena arena;
    struct model model;
    const struct kernel *kernel;
    void *batch;
    uint64_t *bits;
    size_t words;
};

static struct session *session_of(jlong handle) {
    return (struct session *)(intptr_t)handle;
}

static size_t length_of(JNIEnv *env, jarray array) {
    return (size_t)(*env)->GetArrayLength(env, array);
}

static void *copy_ints(JNIEnv *env, struct arena *arena, jintArray array) {
    jint *copy = arena_allocate(arena, length_of(env, array), sizeof *copy);
    if (copy != NULL) {
        (*env)->GetIntArrayRegion(env, array, 0, (jsize)length_of(env, array), copy);
    }
    return copy;
}

static void *copy_longs(JNIEnv *env, struct arena *arena, jlongArray array) {
    jlong *copy = arena_allocate(arena, length_of(env, array), sizeof *copy);
    if (copy != NULL) {
        (*env)->GetLongArrayRegion(env, array, 0, (jsize)length_of(env, array), copy);
    }
    return copy;
}

static void *copy_doubles(JNIEnv *env, struct arena *arena, jdoubleArray array) {
    jdouble *copy = arena_allocate(arena, length_of(env, array), sizeof *copy);
    if (copy != NULL) {
        (*env)->GetDoubleArrayRegion(env, array, 0, (jsize)length_of(env, array), copy);
    }
    return copy;
}

static bool fields_fit_16_bits(const struct model *model) {
    const struct products *products = &model->products;
    for (size_t j = 0; j < model->variables; j++) {
        int64_t least = (int64_t)base_field(model, j), most = least;
        for (int32_t k = products->start[j]; k < products->start[j + 1]; k++) {
            const int64_t coupling = (int64_t)products->coefficient[k];
            least += coupling < 0 ? coupling : 0;
            most += coupling > 0 ? coupling : 0;
        }
        if (least < INT16_MIN || most > INT16_MAX) {
            return false;
        }
    }
    return true;
}

static const struct kernel *kernel_for(const struct kernels *kernels, const struct model *model, bool slack_free,
                                       bool wide) {
    if (slack_free) {
        return kernels->slack_free[wide];
    }
    if (model->products.start[model->variables] == 0) {
        return kernels->metropolis[wide];
    }
    return kernels->couplings[wide ? 2 : fields_fit_16_bits(model) ? 0 : 1];
}

// How many of the instruction sets, from the baseline up, this CPU and its operating system support.
NATIVE(jint, supportedInstructionSets)(JNIEnv *env, jclass type) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                            __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return avx512 ? 3 : 2;
    }
#endif
    return 1;
}

// A handle, or 0 without the memory.
NATIVE(jlong, open)
(JNIEnv *env, jclass type, jint instruction_set, jboolean slack_free, jboolean wide, jint slices,
 jintArray column_start, jintArray column_term, jdoubleArray coefficient, jintArray row_start, jintArray row_variable,
 jdoubleArray bias, jdoubleArray terms, jintArray product_start, jintArray product_neighbour,
 jdoubleArray product_coefficient, jdouble product_unit, jint reads, jintArray seeds, jlong move_seed,
 jint initial_states, jlongArray initial_bits) {
    struct arena arena = {0};
    const size_t variables = length_of(env, bias), words = (variables + 63) / 64;
    struct session *session = arena_allocate(&arena, 1, sizeof *session);
    uint64_t *bits = arena_allocate(&arena, words, sizeof *bits);
    const struct model model = {
        .variables = variables,
        .terms = length_of(env, terms) * sizeof(double) / sizeof(struct term),
        .slices = (size_t)slices,
        .column_start = copy_ints(env, &arena, column_start),
        .column_term = copy_ints(env, &arena, column_term),
        .coefficient = copy_doubles(env, &arena, coefficient),
        .row_start = copy_ints(env, &arena, row_start),
        .row_variable = copy_ints(env, &arena, row_variable),
        .bias = copy_doubles(env, &arena, bias),
        .term = copy_doubles(env, &arena, terms),
        .products.start = copy_ints(env, &arena, product_start),
        .products.neighbour = copy_ints(env, &arena, product_neighbour),
        .products.coefficient = copy_doubles(env, &arena, product_coefficient),
        .products.unit = product_unit,
    };
    const struct reads wanted = {
        .count = (size_t)reads,
        .seeds = copy_ints(env, &arena, seeds),
        .move_seed = (uint64_t)move_seed,
        .initial_states = (size_t)initial_states,
        .initial_bits = copy_longs(env, &arena, initial_bits),
    };
    if (!arena.exhausted) {
        const struct kernel *kernel = kernel_for(&KERNELS[instruction_set], &model, slack_free, wide);
        *session = (struct session){.model = model, .kernel = kernel, .bits = bits, .words = words};
        session->batch = kernel->start(&arena, &session->model, wanted);
    }
    if (arena.exhausted) {
        arena_free(&arena);
        return 0;
    }
    session->arena = arena;
    return (jlong)(intptr_t)session;
}

NATIVE(void, sweep)(JNIEnv *env, jclass type, jlong handle, jdoubleArray schedule) {
    const struct session *session = session_of(handle);
    const jsize sweeps = (*env)->GetArrayLength(env, schedule) / DOUBLES_PER_STEP;
    struct step steps[STEPS_PER_COPY];
    for (jsize done = 0; done < sweeps; done += STEPS_PER_COPY) {
        const jsize count = sweeps - done < STEPS_PER_COPY ? sweeps - done : STEPS_PER_COPY;
        (*env)->GetDoubleArrayRegion(env, schedule, done * DOUBLES_PER_STEP, count * DOUBLES_PER_STEP,
                                     (jdouble *)steps);
        session->kernel->sweep(session->batch, steps, (size_t)count);
    }
}

NATIVE(void, sample)(JNIEnv *env, jclass type, jlong handle, jint read, jlongArray state) {
    const struct session *session = session_of(handle);
    memset(session->bits, 0, session->words * sizeof *session->bits);
    session->kernel->sample(session->batch, (size_t)read, session->bits);
    (*env)->SetLongArrayRegion(env, state, 0, (jsize)session->words, (const jlong *)session->bits);
}

NATIVE(void, close)(JNIEnv *env, jclass type, jlong handle) {
    struct arena arena = session_of(handle)->arena; // a copy, since the session is in the arena
    arena_free(&arena);
}

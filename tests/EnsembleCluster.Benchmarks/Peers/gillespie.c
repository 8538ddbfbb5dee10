/* Copies/lotka-volterra.yaml by Gillespie's direct method, in scalar code.
 * Usage: PROGRAM RUNS OUTCOMES. It prints the processor seconds and the number of events.
 * An outcome is the final value, mean, least and greatest of the prey, and then of the predators (double). */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define GROWTH 10.0
#define ATTACK 0.01
#define MORTALITY 10.0
#define START 1000
#define OPENING 0.9
#define DURATION 1.0
#define COLUMNS 8
#define LAYERS 256
#define TAIL 7.69711747013104972
#define LAYER_AREA 3.949659822581572e-3
#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))
#define INLINE static inline __attribute__((always_inline))

/* Rates are whole numbers of 2^-32, since whole numbers make the shortest chain from one event to the next. */
#define UNIT 0x1p32
#define FIXED(rate) ((int64_t)((rate) * UNIT + 0.5))

typedef struct {
    int64_t prey, predators;
} Run;

static double edges[LAYERS + 1], heights[LAYERS + 1], scales[LAYERS];
static uint64_t inner[LAYERS];

/* Wang Yi's wyrand. */
INLINE uint64_t next(uint64_t *state) {
    *state += 0xa0761d6478bd642f;
    __uint128_t product = (__uint128_t)*state * (*state ^ 0xe7037ed1a0b428db);
    return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

INLINE double uniform(uint64_t *state) { return (int64_t)(next(state) >> 11) * 0x1p-53; }

static void build_ziggurat(void) {
    edges[0] = LAYER_AREA / exp(-TAIL);
    edges[1] = TAIL;
    for (int layer = 2; layer < LAYERS; layer++)
        edges[layer] = -log(exp(-edges[layer - 1]) + LAYER_AREA / edges[layer - 1]);
    for (int layer = 0; layer <= LAYERS; layer++) heights[layer] = exp(-edges[layer]);
    for (int layer = 0; layer < LAYERS; layer++) {
        scales[layer] = edges[layer] * 0x1p-53;
        inner[layer] = edges[layer + 1] / edges[layer] * 0x1p53;
    }
}

/* The one draw in 45 that falls outside its layer's rectangle. Its further numbers are seeded by its own bits. */
static __attribute__((noinline, cold)) double beyond_rectangle(uint64_t bits) {
    for (uint64_t state = bits;; bits = next(&state)) {
        int layer = bits % LAYERS;
        double x = (bits >> 11) * scales[layer];
        if (bits >> 11 < inner[layer]) return x;
        if (layer == 0) return TAIL - log(1 - uniform(&state));
        if (heights[layer] + uniform(&state) * (heights[layer + 1] - heights[layer]) < exp(-x)) return x;
    }
}

INLINE double exponential(uint64_t *state) {
    uint64_t bits = next(state);
    int layer = bits % LAYERS;
    return __builtin_expect(bits >> 11 < inner[layer], 1) ? (int64_t)(bits >> 11) * scales[layer]
                                                          : beyond_rectangle(bits);
}

INLINE double wait_of(const Run *run, uint64_t *state) {
    int64_t x = run->prey, y = run->predators;
    return exponential(state) * UNIT / (FIXED(GROWTH) * x + FIXED(ATTACK) * (x * y) + FIXED(MORTALITY) * y);
}

INLINE int64_t share_of(uint64_t whole, uint64_t share) { return (__uint128_t)whole * share >> 64; }

/* Compares u × total with the running sums of the rates. The products with u don't wait for the state. */
INLINE void fire(Run *run, uint64_t *state) {
    uint64_t u = next(state);
    int64_t x = run->prey, y = run->predators;
    int64_t past_births = (share_of(FIXED(GROWTH), u) - FIXED(GROWTH)) * x + share_of(FIXED(MORTALITY), u) * y
        + share_of(FIXED(ATTACK), u) * (x * y);
    int64_t is_birth = (uint64_t)past_births >> 63;
    int64_t is_no_death = (uint64_t)(past_births - FIXED(ATTACK) * (x * y)) >> 63;
    run->prey = x + 2 * is_birth - is_no_death;
    run->predators = y - 1 - is_birth + 2 * is_no_death;
}

/* Gives the count of events. Waits have no memory, so one that passes the opening is drawn again from there. */
static long solve(uint64_t *seed, double *outcome) {
    uint64_t state = *seed;
    long events = 0;
    Run run = {START, START};
    for (double time = 0; (time += wait_of(&run, &state)) <= OPENING; events++) fire(&run, &state);

    Run least = run, most = run;
    double prey = 0, predators = 0;
    for (double rest = DURATION - OPENING;; events++) {
        double span = wait_of(&run, &state);
        prey += run.prey * LESSER(span, rest);
        predators += run.predators * LESSER(span, rest);
        if ((rest -= span) < 0) break;
        fire(&run, &state);
        least = (Run){LESSER(least.prey, run.prey), LESSER(least.predators, run.predators)};
        most = (Run){GREATER(most.prey, run.prey), GREATER(most.predators, run.predators)};
    }
    double found[COLUMNS] = {
        run.prey, prey / (DURATION - OPENING), least.prey, most.prey,
        run.predators, predators / (DURATION - OPENING), least.predators, most.predators};
    memcpy(outcome, found, sizeof found);
    *seed = state;
    return events;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[2], "wb") : NULL;
    if (!file) {
        fprintf(stderr, "Usage: %s RUNS OUTCOMES\n", arguments[0]);
        return 2;
    }
    long runs = atol(arguments[1]), events = 0;
    double(*outcomes)[COLUMNS] = malloc(runs * sizeof *outcomes);
    uint64_t seed = 1;
    build_ziggurat();
    clock_t start = clock();
    for (long run = 0; run < runs; run++) events += solve(&seed, outcomes[run]);
    printf("%g %ld\n", (double)(clock() - start) / CLOCKS_PER_SEC, events);
    fwrite(outcomes, sizeof *outcomes, runs, file);
    return fclose(file) != 0;
}

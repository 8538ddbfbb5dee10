/* Populations under dB = B g(B) dt + sigma B dW, one run at a time in fixed steps, with no estimate of the error.
 * -DWEB gives the bioenergetic model on 50 species, and otherwise it is Hastings and Powell's chain.
 * -DEULER gives Euler and Maruyama's step on B, and otherwise it is Shu and Osher's three stages on ln B.
 * -DSINGLE works in floats.
 * Usage: PROGRAM CASES OUTCOMES RUNS DURATION STEP SIGMA. It prints the seconds spent solving.
 * A case is, in doubles: each starting biomass; and for a web each metabolic rate, the number of links, and the
 * predator, prey and strength of each. The cases are used in turn.
 * An outcome is each mean biomass over the last fifth of the run, and then each final one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "ziggurat.h"

#define THRESHOLD 1e-30
#define INLINE static inline __attribute__((always_inline))
#define EACH(i) for (int i = 0; i < SPECIES; i++)

#ifdef SINGLE
typedef float real;
typedef int32_t whole;
#define FRACTION_BITS 23
#else
typedef double real;
typedef int64_t whole;
#define FRACTION_BITS 52
#endif

static double read_number(FILE *file) {
    double number;
    if (fread(&number, sizeof number, 1, file) != 1) exit(1);
    return number;
}

#ifdef WEB
#define SPECIES 50

/* Each species' links, in one direction. */
typedef struct {
    int first[SPECIES + 1], other[SPECIES * SPECIES];
    real strength[SPECIES * SPECIES];
} Links;

static Links diets, enemies;
static real metabolism[SPECIES], is_producer[SPECIES];

static void read_model(FILE *file) {
    static double strength[SPECIES][SPECIES];
    memset(strength, 0, sizeof strength);
    EACH(i) metabolism[i] = read_number(file);
    for (int links = read_number(file); links > 0; links--) {
        int predator = read_number(file), prey = read_number(file);
        strength[predator][prey] = read_number(file);
    }
    int eaten = 0, eating = 0;
    EACH(i) {
        EACH(j) {
            if (strength[i][j] > 0) diets.other[eaten] = j, diets.strength[eaten++] = strength[i][j];
            if (strength[j][i] > 0) enemies.other[eating] = j, enemies.strength[eating++] = strength[j][i];
        }
        diets.first[i + 1] = eaten;
        enemies.first[i + 1] = eating;
        is_producer[i] = diets.first[i] == eaten;
        metabolism[i] *= 1 - is_producer[i];
    }
}

/* Two sums at a time halve the wait for each addition. */
INLINE real sum_along(const Links *links, int i, const real *values) {
    real even = 0, odd = 0;
    int link = links->first[i], end = links->first[i + 1];
    for (; link + 1 < end; link += 2) {
        even += links->strength[link] * values[links->other[link]];
        odd += links->strength[link + 1] * values[links->other[link + 1]];
    }
    if (link < end) even += links->strength[link] * values[links->other[link]];
    return even + odd;
}

INLINE void growth(const real *restrict biomass, real *restrict rate) {
    real food[SPECIES], pressure[SPECIES], room = 1;
    EACH(i) {
        room -= is_producer[i] * biomass[i];
        food[i] = sum_along(&diets, i, biomass);
    }
    EACH(i) {
        real attack = 8 * metabolism[i] / ((real)0.5 + food[i]);
        rate[i] = attack * food[i] - metabolism[i] + is_producer[i] * room;
        pressure[i] = attack * biomass[i] * (real)(1 / 0.85);
    }
    EACH(i) rate[i] -= sum_along(&enemies, i, pressure);
}
#else
#define SPECIES 3

static void read_model(FILE *file) { (void)file; }

INLINE void growth(const real *restrict biomass, real *restrict rate) {
    real grazing = 5 / (1 + 3 * biomass[0]), hunting = (real)0.1 / (1 + 2 * biomass[1]);
    rate[0] = 1 - biomass[0] - grazing * biomass[1];
    rate[1] = grazing * biomass[0] - (real)0.4 - hunting * biomass[2];
    rate[2] = hunting * biomass[1] - (real)0.01;
}
#endif

#ifdef EULER
/* The state is the biomass itself, which is 0 once it is lost. */
INLINE real state_of(double biomass) { return biomass; }

INLINE void step(real *restrict state, real *restrict biomass, const real *restrict kick, real length, real sigma) {
    real rate[SPECIES];
    (void)sigma;
    growth(biomass, rate);
    EACH(i) {
        state[i] = biomass[i] + biomass[i] * kick[i] + biomass[i] * length * rate[i];
        if (__builtin_expect(state[i] < (real)THRESHOLD, 0)) state[i] = 0;
        biomass[i] = state[i];
    }
}
#else
/* The state is ln B, which stays at FLOOR once it is lost. */
#define FLOOR ((real)(-30 * M_LN10))

INLINE real state_of(double biomass) { return log(biomass); }

/* To seven digits, with none of the library's special cases. */
INLINE real quick_exp(real x) {
    const real rounder = (real)1.5 * ((whole)1 << FRACTION_BITS);
    union {
        real number;
        whole bits;
    } power = {x * (real)M_LOG2E + rounder}, result;
    real r = x - (power.number - rounder) * (real)M_LN2, square = r * r;
    real bend = (r * (real)0.008312527 + (real)0.04189012) * square + (r * (real)0.16667114 + (real)0.49999232);
    result.number = bend * square + (r + 1);
    result.bits += (whole)((uint64_t)power.bits << FRACTION_BITS);
    return result.number;
}

INLINE void step(real *restrict state, real *restrict biomass, const real *restrict kick, real length, real sigma) {
    real early[SPECIES], late[SPECIES], middle[SPECIES], push[SPECIES], moving[SPECIES];
    growth(biomass, early);
    EACH(i) {
        moving[i] = state[i] > FLOOR ? length : 0;
        push[i] = state[i] > FLOOR ? kick[i] - length * sigma * sigma / 2 : 0;
        biomass[i] = quick_exp(state[i] + push[i] + moving[i] * early[i]);
    }
    growth(biomass, late);
    EACH(i) biomass[i] = quick_exp(state[i] + push[i] / 2 + moving[i] / 4 * early[i] + moving[i] / 4 * late[i]);
    growth(biomass, middle);
    EACH(i) {
        real sixth = moving[i] * (real)(1.0 / 6);
        state[i] = state[i] + push[i] + sixth * (early[i] + late[i]) + 4 * sixth * middle[i];
        biomass[i] = quick_exp(state[i]);
    }
}
#endif

static void solve(const double *start, long steps, real length, real sigma, Random *shared, double *outcome) {
    Random random = *shared;
    real state[SPECIES], biomass[SPECIES], kick[SPECIES], spread = sigma * sqrt(length);
    double sum[SPECIES] = {0};
    long window = steps / 5;
    EACH(i) biomass[i] = start[i], state[i] = state_of(start[i]);
    for (long left = steps; left > 0; left--) {
#pragma GCC unroll 3
        EACH(i) kick[i] = spread * (real)next_normal(&random);
        step(state, biomass, kick, length, sigma);
        if (left <= window) EACH(i) sum[i] += biomass[i];
    }
    EACH(i) outcome[i] = sum[i] / window, outcome[SPECIES + i] = biomass[i];
    *shared = random;
}

int main(int count, char **arguments) {
    FILE *cases = count == 7 ? fopen(arguments[1], "rb") : NULL;
    FILE *outcomes = cases ? fopen(arguments[2], "wb") : NULL;
    if (!outcomes) {
        fprintf(stderr, "Usage: %s CASES OUTCOMES RUNS DURATION STEP SIGMA\n", arguments[0]);
        return 2;
    }
    double length = atof(arguments[5]), sigma = atof(arguments[6]), seconds = 0;
    long steps = lround(atof(arguments[4]) / length);
    Random random = {0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB, steps};
    build_ziggurat();
    for (long run = atol(arguments[3]); run > 0; run--) {
        double start[SPECIES], outcome[2 * SPECIES];
        struct timespec before, after;
        if (ungetc(getc(cases), cases) == EOF) rewind(cases);
        EACH(i) start[i] = read_number(cases);
        read_model(cases);
        clock_gettime(CLOCK_MONOTONIC, &before);
        solve(start, steps, length, sigma, &random, outcome);
        clock_gettime(CLOCK_MONOTONIC, &after);
        seconds += after.tv_sec - before.tv_sec + 1e-9 * (after.tv_nsec - before.tv_nsec);
        fwrite(outcome, sizeof outcome, 1, outcomes);
    }
    printf("%g\n", seconds);
    return fclose(outcomes) != 0;
}

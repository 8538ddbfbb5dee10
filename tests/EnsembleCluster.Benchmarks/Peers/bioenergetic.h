/* The default bioenergetic model on log-biomass, and the main loop that the C solvers share.
 * Usage: PROGRAM CASES OUTCOMES TOLERANCE. It prints the processor seconds spent solving.
 * A case is: species and links (int32); log-masses, biomasses and strengths (double); predators and prey (int32).
 * An outcome is each species' extinction time (double), or NaN for a survivor. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MOST_SPECIES 500
#define MOST_LINKS (MOST_SPECIES * MOST_SPECIES)
#define DURATION 10000.0
#define FLOOR (-30 * M_LN10)
#define HALF_SATURATION 0.5
#define MAXIMUM_CONSUMPTION 8.0
#define EFFICIENCY 0.85

typedef struct {
    int species, links;
    int first[MOST_SPECIES + 1], prey[MOST_LINKS], producer[MOST_SPECIES];
    double strength[MOST_LINKS], metabolism[MOST_SPECIES], start[MOST_SPECIES];
    double extinction[MOST_SPECIES];
    double biomass[MOST_SPECIES], food[MOST_SPECIES]; /* as of the last evaluation */
} Web;

/* Fills in extinction. */
static void solve(Web *web, double tolerance);

static inline int alive(const Web *web, int i) { return isnan(web->extinction[i]); }

static void rates(Web *restrict web, const double *restrict u, double *restrict du) {
    double crowd = 0;
    for (int i = 0; i < web->species; i++) {
        web->biomass[i] = alive(web, i) ? exp(u[i]) : 0;
        crowd += web->producer[i] ? web->biomass[i] : 0;
        du[i] = 0;
    }
    for (int k = 0; k < web->species; k++) {
        double food = 0;
        for (int link = web->first[k]; link < web->first[k + 1]; link++)
            food += web->strength[link] * web->biomass[web->prey[link]];
        web->food[k] = food;
        double attack = web->metabolism[k] * MAXIMUM_CONSUMPTION / (HALF_SATURATION + food);
        du[k] += web->producer[k] ? 1 - crowd : attack * food - web->metabolism[k];
        double pressure = attack * web->biomass[k] * (1 / EFFICIENCY);
        for (int link = web->first[k]; link < web->first[k + 1]; link++)
            du[web->prey[link]] -= web->strength[link] * pressure;
    }
}

static int read_case(FILE *file, Web *web) {
    static int predator[MOST_LINKS];
    int sizes[2];
    if (fread(sizes, sizeof(int), 2, file) != 2 || sizes[0] > MOST_SPECIES || sizes[1] > MOST_LINKS) return 0;
    size_t species = web->species = sizes[0], links = web->links = sizes[1];
    if (fread(web->metabolism, sizeof(double), species, file) != species
        || fread(web->start, sizeof(double), species, file) != species
        || fread(web->strength, sizeof(double), links, file) != links
        || fread(predator, sizeof(int), links, file) != links
        || fread(web->prey, sizeof(int), links, file) != links)
        return 0;
    web->first[0] = 0;
    for (int i = 0, link = 0; i < web->species; i++) {
        while (link < web->links && predator[link] == i) link++;
        web->first[i + 1] = link;
        web->producer[i] = link == web->first[i];
        web->metabolism[i] = 0.2227 * exp(-web->metabolism[i] / 4);
        web->start[i] = log(web->start[i]);
        web->extinction[i] = NAN;
    }
    return 1;
}

int main(int count, char **arguments) {
    static Web web;
    FILE *cases = count == 4 ? fopen(arguments[1], "rb") : NULL;
    FILE *outcomes = cases ? fopen(arguments[2], "wb") : NULL;
    if (!outcomes) {
        fprintf(stderr, "Usage: %s CASES OUTCOMES TOLERANCE\n", arguments[0]);
        return 2;
    }
    clock_t spent = 0;
    while (read_case(cases, &web)) {
        clock_t start = clock();
        solve(&web, atof(arguments[3]));
        spent += clock() - start;
        fwrite(web.extinction, sizeof(double), web.species, outcomes);
    }
    printf("%g\n", (double)spent / CLOCKS_PER_SEC);
    return fclose(outcomes) != 0;
}

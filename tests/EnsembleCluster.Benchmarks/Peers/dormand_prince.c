/* Dormand and Prince's 5(4) pair with a PI step controller. Extinct species' links leave the sums. */
#include "bioenergetic.h"

static const double TABLEAU[6][6] = {
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}};
static const double ERROR_WEIGHTS[7] = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};

static double slopes[7][MOST_SPECIES];

static void drop_dead_links(Web *web) {
    int kept = 0;
    for (int k = 0, link = 0; k < web->species; k++) {
        for (; link < web->first[k + 1]; link++) {
            web->prey[kept] = web->prey[link];
            web->strength[kept] = web->strength[link];
            kept += alive(web, k) && alive(web, web->prey[link]);
        }
        web->first[k + 1] = kept;
    }
}

static double try_step(Web *web, const double *restrict u, double *restrict next, double step) {
    for (int stage = 0; stage < 6; stage++) {
        memcpy(next, u, web->species * sizeof(double));
        for (int earlier = 0; earlier <= stage; earlier++)
            for (int i = 0; i < web->species; i++) next[i] += step * TABLEAU[stage][earlier] * slopes[earlier][i];
        rates(web, next, slopes[stage + 1]);
    }
    double worst = 0;
    for (int i = 0; i < web->species; i++) {
        double error = 0;
        for (int stage = 0; stage < 7; stage++) error += ERROR_WEIGHTS[stage] * slopes[stage][i];
        if (alive(web, i) && (fabs(error) > worst || isnan(error))) worst = fabs(error);
    }
    return step * worst;
}

static void solve(Web *web, double tolerance) {
    double u[MOST_SPECIES], next[MOST_SPECIES], time = 0, step = 1e-2, last_error = 1;
    memcpy(u, web->start, web->species * sizeof(double));
    rates(web, u, slopes[0]);
    while (time < DURATION) {
        step = fmin(step, DURATION - time);
        double error = try_step(web, u, next, step) / tolerance;
        if (!(error <= 1)) {
            step *= fmax(0.2, 0.9 * pow(error, -0.2));
            continue;
        }
        int deaths = 0;
        for (int i = 0; i < web->species; i++) {
            if (alive(web, i) && next[i] <= FLOOR) {
                web->extinction[i] = time + step * (u[i] - FLOOR) / (u[i] - next[i]);
                deaths++;
            }
            u[i] = next[i];
            slopes[0][i] = slopes[6][i];
        }
        if (deaths) drop_dead_links(web);
        time += step;
        step *= fmin(5, 0.9 * pow(error, -0.17) * pow(last_error, 0.04));
        last_error = fmax(error, 1e-4);
    }
}

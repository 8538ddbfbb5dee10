/* Times LAPACK's dgeev, without vectors, on a file of matrices: each is its size and then its entries, as doubles.
   Prints the seconds of the fastest of five passes, and then each matrix's largest real part. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <lapack.h>

enum { LARGEST = 200, WORK = 64 * LARGEST, MOST_DOUBLES = 1 << 27 };

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* LAPACK reads the rows as columns, which leaves the eigenvalues as they are. */
static double leading(const double *entries, lapack_int n)
{
    static double a[LARGEST * LARGEST], re[LARGEST], im[LARGEST], work[WORK];
    lapack_int one = 1, room = WORK, info;
    memcpy(a, entries, sizeof(double) * n * n);
    LAPACK_dgeev("N", "N", &n, a, &n, re, im, NULL, &one, NULL, &one, work, &room, &info);
    if (info != 0)
        exit(1);
    for (int i = 1; i < n; i++)
        re[0] = re[i] > re[0] ? re[i] : re[0];
    return re[0];
}

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    double *data = malloc(sizeof(double) * MOST_DOUBLES), *results = malloc(sizeof(double) * MOST_DOUBLES / 2);
    if (!file || !data || !results)
        return 2;

    size_t length = fread(data, sizeof(double), MOST_DOUBLES, file), count = 0;
    double seconds = INFINITY;
    for (int pass = 0; pass < 5; pass++) {
        double start = now();
        count = 0;
        for (size_t at = 0; at < length; at += 1 + (size_t)(data[at] * data[at]))
            results[count++] = leading(data + at + 1, (lapack_int)data[at]);
        seconds = fmin(seconds, now() - start);
    }

    printf("%.17g\n", seconds);
    for (size_t i = 0; i < count; i++)
        printf("%.17g\n", results[i]);
    return 0;
}

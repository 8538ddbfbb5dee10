/* Standard normal numbers by Marsaglia and Tsang's ziggurat of 256 layers, on one word of xoshiro256+ each. */
#include <math.h>
#include <stdint.h>

#define LAYERS 256
#define TAIL 3.6541528853610088
#define LAYER_AREA 0.00492867323399

typedef struct {
    uint64_t a, b, c, d;
} Random;

static double edge[LAYERS + 1], height[LAYERS + 1];

static void build_ziggurat(void) {
    edge[0] = LAYER_AREA / exp(-TAIL * TAIL / 2);
    edge[1] = TAIL;
    for (int i = 1; i < LAYERS - 1; i++)
        edge[i + 1] = sqrt(-2 * log(LAYER_AREA / edge[i] + exp(-edge[i] * edge[i] / 2)));
    for (int i = 0; i <= LAYERS; i++) height[i] = exp(-edge[i] * edge[i] / 2);
}

static inline uint64_t next_word(Random *random) {
    uint64_t word = random->a + random->d, shifted = random->b << 17;
    random->c ^= random->a;
    random->d ^= random->b;
    random->b ^= random->c;
    random->a ^= random->d;
    random->c ^= shifted;
    random->d = random->d << 45 | random->d >> 19;
    return word;
}

static inline double next_uniform(Random *random) { return ((int64_t)(next_word(random) >> 11) + 1) * 0x1p-53; }

/* It is inlined whole, so that the generator's state can stay in registers. */
static inline __attribute__((always_inline)) double next_normal(Random *random) {
    for (;;) {
        uint64_t word = next_word(random);
        int layer = word >> 3 & (LAYERS - 1);
        double x = ((int64_t)word >> 11) * 0x1p-52 * edge[layer];
        if (__builtin_expect(fabs(x) < edge[layer + 1], 1)) return x;
        if (layer == 0) {
            double beyond;
            do beyond = -log(next_uniform(random)) / TAIL;
            while (-2 * log(next_uniform(random)) < beyond * beyond);
            return copysign(TAIL + beyond, x);
        }
        if (height[layer] + next_uniform(random) * (height[layer + 1] - height[layer]) < exp(-x * x / 2)) return x;
    }
}

package org.ipla.sampler;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Many copies of Blackman and Vigna's xoroshiro128++ (ACM TOMS 47, 2021), stepped side by side in a loop that the JIT
 * vectorises. Each starts at a random point of a period of 2¹²⁸ − 1, so none meets another.
 */
final class XoroshiroLanes {
    static final int LANES = 256;

    private final long[] low = new long[LANES];
    private final long[] high = new long[LANES];

    XoroshiroLanes(UniformRandomProvider seeds) {
        for (int lane = 0; lane < LANES; lane++) {
            low[lane] = seeds.nextLong();
            high[lane] = seeds.nextLong();
        }
    }

    /** Writes the next word of each lane. */
    void next(long[] words) {
        for (int lane = 0; lane < LANES; lane++) {
            long s0 = low[lane];
            long s1 = high[lane];
            words[lane] = Long.rotateLeft(s0 + s1, 17) + s0;
            s1 ^= s0;
            low[lane] = Long.rotateLeft(s0, 49) ^ s1 ^ (s1 << 21);
            high[lane] = Long.rotateLeft(s1, 28);
        }
    }
}

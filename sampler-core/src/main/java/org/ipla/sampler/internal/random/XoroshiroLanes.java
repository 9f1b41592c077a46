package org.ipla.sampler.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Many copies of Blackman and Vigna's xoroshiro128++ (ACM TOMS 47, 2021), stepped side by side in a loop that the JIT
 * vectorises. Each starts at a random point of a period of 2¹²⁸ − 1, so none meets another.
 */
public final class XoroshiroLanes {
    public static final int LANES = 256;

    private static final int LOW = LANES;
    private static final int HIGH = 2 * LANES;

    // The latest words, then both halves of the states. In one array, all three align to cache lines together.
    private final long[] table = new long[3 * LANES];

    public XoroshiroLanes(UniformRandomProvider seeds) {
        for (int lane = 0; lane < LANES; lane++) {
            table[LOW + lane] = seeds.nextLong();
            table[HIGH + lane] = seeds.nextLong();
        }
    }

    /** Returns an array that starts with the next word of each lane. It is this object's own: only read it. */
    public long[] next() {
        long[] t = table;
        for (int lane = 0; lane < LANES; lane++) {
            long s0 = t[LOW + lane];
            long s1 = t[HIGH + lane];
            t[lane] = Long.rotateLeft(s0 + s1, 17) + s0;
            s1 ^= s0;
            t[LOW + lane] = Long.rotateLeft(s0, 49) ^ s1 ^ (s1 << 21);
            t[HIGH + lane] = Long.rotateLeft(s1, 28);
        }
        return t;
    }
}

package org.ipla.sampler;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.random.XoroshiroLanes;
import org.ipla.sampler.internal.random.Ziggurat;

/** The random numbers of one chain: a pure function of the seed and the chain's index, the same on every JDK. */
public final class Noise {
    private final UniformRandomProvider scalar;
    private final XoroshiroLanes lanes;

    private final double[] normals = new double[XoroshiroLanes.LANES];
    private int used = normals.length;
    private double[] aligned = {};

    private Noise(UniformRandomProvider scalar) {
        this.scalar = scalar;
        lanes = new XoroshiroLanes(scalar);
    }

    /** Returns the stream of this chain. Streams that differ in the seed or in the index are independent. */
    public static Noise of(long seed, long chain) {
        // Each mix is one-to-one, so each seed and chain get their own state. Both halves of it depend on the chain.
        long seedKey = new SplitMix64(seed).nextLong();
        long high = new SplitMix64(seedKey + chain).nextLong();
        return new Noise(new XoRoShiRo128PlusPlus(new SplitMix64(seedKey ^ high).nextLong(), high));
    }

    /** Overwrites {@code out} with independent standard normals. */
    public void fillNormal(double[] out) {
        for (int filled = 0; filled < out.length; ) {
            if (used == normals.length) {
                Ziggurat.fill(lanes.next(), normals, scalar);
                used = 0;
            }
            int count = Math.min(normals.length - used, out.length - filled);
            System.arraycopy(normals, used, out, filled, count);
            used += count;
            filled += count;
        }
    }

    /** Adds independent normals with this standard deviation to the coordinates of {@code x}. */
    public void addNormal(double[] x, double standardDeviation) {
        rescaleAndAddNormal(x, 1, standardDeviation);
    }

    void rescaleAndAddNormal(double[] x, double factor, double standardDeviation) {
        // The JIT vectorises a sum only where both arrays have the same index.
        if (aligned.length != x.length) {
            aligned = new double[x.length];
        }
        fillNormal(aligned);
        Vectors.combine(factor, x, standardDeviation, aligned, x);
    }

    /** Returns a uniform number in [0, 1). */
    public double uniform() {
        return scalar.nextDouble();
    }
}

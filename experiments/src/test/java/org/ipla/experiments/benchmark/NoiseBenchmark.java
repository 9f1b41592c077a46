package org.ipla.experiments.benchmark;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ipla.sampler.Noise;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The 1000 normals of one step on the quartic. */
@State(Scope.Thread)
public class NoiseBenchmark {
    private final double[] normals = new double[1000];
    private final Noise noise = Noise.of(1, 1);
    private final ContinuousSampler library = ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(1, 2));

    @Benchmark
    public double[] noise() {
        noise.fillNormal(normals);
        return normals;
    }

    @Benchmark
    public double[] commonsRng() {
        for (int i = 0; i < normals.length; i++) {
            normals[i] = library.sample();
        }
        return normals;
    }
}

package org.ipla.sampler.internal.bias;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Driven;

/**
 * Chains at τ, τ/2, τ/4 and so on, on one Brownian path. They stay close, so their differences, which show the bias, are
 * far less noisy than those of independent chains.
 */
public final class CoupledChains {
    private final List<Chain> chains;
    private final Noise noise;
    // For each level, the standard normals of its next step.
    private final double[][] normals;

    /** A {@link Driven} kernel whose step is τ/2^level, and the state that it moves. */
    public record Chain(Kernel kernel, int level, double[] x) {}

    public CoupledChains(List<Chain> chains, Noise noise) {
        this.chains = chains;
        this.noise = noise;
        int finest = chains.stream().mapToInt(Chain::level).max().orElseThrow();
        normals = new double[finest + 1][chains.get(0).x().length];
    }

    /** Takes so many steps of length τ, and tallies none. */
    public void skip(long steps) {
        for (long k = 0; k < steps; k++) {
            advance((chain, index) -> {});
        }
    }

    int size() {
        return chains.size();
    }

    public double[] state(int chain) {
        return chains.get(chain).x();
    }

    /** Moves every chain on by the time τ. The tally gets a chain and its index after each of its steps. */
    void advance(ObjIntConsumer<Chain> tally) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the coupled chains were interrupted");
        }
        int finest = normals.length - 1;
        for (int part = 0; part < 1 << finest; part++) {
            noise.fillNormal(normals[finest]);
            for (int level = 0; level < finest; level++) {
                int span = 1 << (finest - level);
                double kept = part % span == 0 ? 0 : 1;
                Vectors.combine(kept, normals[level], 1 / Math.sqrt(span), normals[finest], normals[level]);
            }
            for (int i = 0; i < chains.size(); i++) {
                Chain chain = chains.get(i);
                if ((part + 1) % (1 << (finest - chain.level())) == 0) {
                    ((Driven) chain.kernel()).step(chain.x(), normals[chain.level()], noise);
                    if (!Double.isFinite(Vectors.dot(chain.x(), chain.x()))) {
                        throw new NumericalException("a chain diverged");
                    }
                    tally.accept(chain, i);
                }
            }
        }
    }
}

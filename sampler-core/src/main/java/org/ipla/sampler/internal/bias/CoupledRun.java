package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.CoupledChains.Chain;
import org.ipla.sampler.internal.diagnostics.BatchMoments;
import org.jspecify.annotations.Nullable;

/** {@link CoupledChains} at τ, τ/2 and τ/4, with what {@link CoupledBias} needs: their moments, and their draws at walls. */
public final class CoupledRun {
    static final int LEVELS = 3;

    // A draw is at a wall if V is infinite this share of its last move further on.
    private static final double OVERSHOOT = 1e-3;

    final Scheme scheme;
    final BatchMoments moments;
    // The draws of the chain that is judged which lie outside the support.
    long outside;
    // The draws at τ/4 on or beyond a wall, and those of them at a wall that no prox of the scheme knows of.
    long atWall;
    long atUnseenWall;

    private final List<Chain> chains;
    private final CoupledChains coupled;
    private final UnaryOperator<double[]> variables;
    private final Potential potential;
    private final @Nullable Potential smooth;
    private final double[] probe;
    private long steps;

    /** Takes the result of {@link #chains}, after its burn-in, and the functions of a draw whose bias is wanted. */
    public CoupledRun(
            Potential potential, Scheme scheme, List<Chain> chains, UnaryOperator<double[]> variables, Noise noise) {
        this.potential = potential;
        this.scheme = scheme;
        this.chains = chains;
        this.variables = variables;
        coupled = new CoupledChains(chains, noise);
        probe = finest().clone();
        moments = new BatchMoments(chains.size(), variables.apply(probe));
        smooth = scheme.usesSplit() ? Splits.of(potential).map(HasSplit::smooth).orElse(potential) : null;
    }

    /**
     * Returns a chain for each level, from one typical point.
     *
     * @param judged the same scheme at τ with a prox error of its own, if there is one. That error does not fall with the
     *     step, so this chain comes last and is left out of the extrapolation
     */
    public static List<Chain> chains(
            Supplier<? extends Potential> potentials,
            Discretisation scheme,
            double tau,
            @Nullable Sampler judged,
            double[] start) {
        List<Chain> chains = new ArrayList<>();
        // A solver can take far more memory than a chain, so the levels share one.
        AtomicReference<@Nullable Prox> shared = new AtomicReference<>();
        Function<Potential, Prox> solver =
                solved -> Objects.requireNonNull(shared.updateAndGet(made -> made == null ? Prox.of(solved) : made));
        Potential potential = potentials.get();
        for (int level = 0; level < LEVELS; level++) {
            Sampler sampler = scheme.sampler(Math.scalb(tau, -level), solver);
            chains.add(new Chain(sampler.kernel(potential), level, start.clone()));
        }
        if (judged != null) {
            chains.add(new Chain(judged.kernel(potentials.get()), 0, start.clone()));
        }
        return chains;
    }

    /** Takes a step of length τ. */
    public void advance() {
        Vectors.copy(finest(), probe);
        coupled.advance((chain, x, weight) -> moments.add(chain, variables.apply(x), weight));
        moments.endStep();
        steps++;
        outside += isOutside(potential, chains.get(judged()).x()) ? 1 : 0;
        Vectors.combine(1 + OVERSHOOT, finest(), -OVERSHOOT, probe, probe);
        if (isOutside(potential, probe)) {
            atWall++;
            atUnseenWall += !scheme.hasProx() || (smooth != null && isOutside(smooth, finest())) ? 1 : 0;
        }
    }

    public long steps() {
        return steps;
    }

    /** Returns the index of the chain at τ that has the run's own prox error. */
    int judged() {
        return chains.size() > LEVELS ? LEVELS : 0;
    }

    double[] finest() {
        return chains.get(LEVELS - 1).x();
    }

    private static boolean isOutside(Potential potential, double[] x) {
        return !(potential.value(x) < Double.POSITIVE_INFINITY);
    }
}

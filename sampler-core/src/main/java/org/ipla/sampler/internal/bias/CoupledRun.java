package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Ipla;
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
    // The index of the chain at τ that has the run's own prox error.
    final int judged;
    // The draws of that chain which lie outside the support.
    long outside;
    // The draws at τ/4 on or beyond a wall, and those of them at a wall that no prox of the scheme knows of.
    long atWall;
    long atUnseenWall;

    private final CoupledChains chains;
    private final UnaryOperator<double[]> variables;
    private final Potential potential;
    private final @Nullable Potential smooth;
    private final double[] probe;

    /** Takes the result of {@link #chains}, after its burn-in, and the functions of a draw whose bias is wanted. */
    public CoupledRun(Potential potential, Scheme scheme, CoupledChains chains, UnaryOperator<double[]> variables) {
        this.potential = potential;
        this.scheme = scheme;
        this.chains = chains;
        this.variables = variables;
        judged = chains.size() > LEVELS ? LEVELS : 0;
        probe = finest().clone();
        moments = new BatchMoments(chains.size(), variables.apply(probe));
        smooth = scheme.usesSplit() ? Splits.of(potential).map(HasSplit::smooth).orElse(potential) : null;
    }

    /** Returns a chain for each level, from one typical point, whose prox errors move no mean by more than {@code shift} sds. */
    public static List<Chain> chains(
            Potential potential, Discretisation run, double tau, double shift, double[] start) {
        List<Chain> chains = new ArrayList<>();
        // A solver can take far more memory than a chain, so the levels share one.
        Map<Scheme, Prox> shared = new HashMap<>();
        for (int level = 0; level < LEVELS; level++) {
            Ipla settings = run.at(Math.scalb(tau, -level), shift).settings();
            Sampler sampler =
                    run.sampler(settings.withProx(v -> shared.computeIfAbsent(run.scheme(), s -> Prox.of(v))));
            chains.add(new Chain(sampler.kernel(potential), level, start.clone()));
        }
        return chains;
    }

    /** Takes steps of length τ until there are so many. */
    public void advanceTo(long steps) {
        while (steps() < steps) {
            Vectors.copy(finest(), probe);
            chains.advance((chain, i) -> moments.add(i, variables.apply(chain.x()), 1.0 / (1 << chain.level())));
            moments.endStep();
            outside += isOutside(potential, chains.state(judged)) ? 1 : 0;
            Vectors.combine(1 + OVERSHOOT, finest(), -OVERSHOOT, probe, probe);
            if (isOutside(potential, probe)) {
                atWall++;
                atUnseenWall += !scheme.hasProx() || (smooth != null && isOutside(smooth, finest())) ? 1 : 0;
            }
        }
    }

    public long steps() {
        return moments.steps();
    }

    double[] finest() {
        return chains.state(LEVELS - 1);
    }

    private static boolean isOutside(Potential potential, double[] x) {
        return !(potential.value(x) < Double.POSITIVE_INFINITY);
    }
}

package org.ipla.checks.internal.law;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Potential;

/** The distribution function of ρ_k on the line, randomised at an atom, so that the rank of a true draw is uniform. */
public final class RankOfDraw {
    private static final int LEVEL = 2;

    private final DoubleUnaryOperator cumulative;
    private final double gap;

    public RankOfDraw(Potential potential, Dynamics dynamics, double start, int k) {
        Reduction line = Reduction.line(potential, OptionalDouble.of(0), start);
        cumulative = GridChain.withCuts(line, dynamics, start).apply(LEVEL).cumulative(k);
        gap = 1e-10 * dynamics.noiseScale();
    }

    /** The tie-breaker is uniform on (0, 1). */
    public double of(double draw, double tieBreaker) {
        double below = cumulative.applyAsDouble(draw - gap);
        return below + tieBreaker * (cumulative.applyAsDouble(draw + gap) - below);
    }
}

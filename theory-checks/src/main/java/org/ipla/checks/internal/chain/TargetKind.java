package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.List;
import org.ipla.checks.Case;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Vectors;

/** The kinds of target that a sampler is run on. */
enum TargetKind {
    GAUSSIAN,
    QUARTIC,
    LOGISTIC,
    WALL;

    static final List<TargetKind> ALL = List.of(values());
    static final List<TargetKind> SMOOTH = List.of(GAUSSIAN, QUARTIC, LOGISTIC);

    ExactTarget draw(Case c) {
        return switch (this) {
            case GAUSSIAN -> ExactTarget.of(gaussian(c), c);
            case QUARTIC -> ExactTarget.quartic(c.count("d", 6), c);
            case LOGISTIC -> ExactTarget.logistic(c);
            case WALL -> ExactTarget.walled(c);
        };
    }

    /** Returns the plainest target of this kind in this dimension, if the kind has one. */
    ExactTarget standard(int d, Case c) {
        return switch (this) {
            case GAUSSIAN -> ExactTarget.of(Gaussian.standard(c.note("d", d)), c);
            case QUARTIC -> ExactTarget.quartic(c.note("d", d), c);
            default -> draw(c);
        };
    }

    /**
     * Draws a Gaussian that is narrower along one direction, and off the origin. It is never very wide, as a sampler with
     * a step of its own, such as a slice sampler, would then take very long.
     */
    private static Gaussian gaussian(Case c) {
        int d = c.count("d", 6);
        double sd = c.logUniform("sd", 0.01, 3);
        double condition = c.logUniform("condition", 1, 10);
        double[] narrow = c.direction("narrow direction", d);
        double[][] precision = new double[d][];
        Arrays.setAll(
                precision,
                i -> Vectors.of(d, j -> ((i == j ? 1 : 0) + (condition - 1) * (narrow[i] * narrow[j])) / (sd * sd)));
        double[] mean = Vectors.times(sd * c.logUniform("distance", 0.1, 100), c.direction("heading", d));
        c.hide("distance", "heading");
        return Gaussian.of(precision, c.note("mean", mean));
    }
}

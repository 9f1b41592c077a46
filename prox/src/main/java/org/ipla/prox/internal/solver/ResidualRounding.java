package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.FormulaRounding;
import org.ipla.prox.internal.rounding.DataRounding;
import org.ipla.prox.internal.rounding.NoiseProbe;
import org.jspecify.annotations.Nullable;

/** Measures the rounding in the residual y − x + τ∇V(y), for a gradient that cannot be seen inside. */
final class ResidualRounding {
    private final Walls potential;
    private final double[] x;
    private final Iterate probed;
    private final NoiseProbe noise;
    private final @Nullable DataRounding data;
    private Iterate centre;
    private double tau;

    /** It reads x, which its owner sets before each solve. A potential without data needs only the nearby probes. */
    ResidualRounding(Walls potential, double[] x, boolean mayHoldData) {
        this.potential = potential;
        this.x = x;
        probed = new Iterate(x.length);
        centre = probed;
        noise = new NoiseProbe(x.length, this::probe);
        data = mayHoldData ? new DataRounding(x.length, point -> potential.probe(point, probed.residual)) : null;
    }

    /** Returns what rounding y does to the residual, plus the gradient's own noise close by. */
    double nearby(Iterate at, double tau, double stiffness) {
        centre = at;
        this.tau = tau;
        double[] y = at.point;
        double response = Vectors.distance(probe(NoiseProbe.ROUNDING_MOVE, 0), at.residual);
        double drift = Vectors.distance(y, x) + at.residualNorm;
        double stepScale = Math.min(1, Math.sqrt(tau / Math.max(1, stiffness)));
        double rounding = response
                + noise.measure(stepScale)
                + EPSILON * (2 * (Vectors.norm(x) + Vectors.norm(y)) + (4 + Math.sqrt(y.length)) * drift);
        return Double.isNaN(rounding) ? Double.POSITIVE_INFINITY : rounding;
    }

    /** Returns the rounding at the scale of the data; see {@link DataRounding#near}. */
    double ofData(double[] y, double norm, double tau, double allowance, double tolerable) {
        if (data == null) {
            return 0;
        }
        return FormulaRounding.bound(potential.inner(), y, probed.residual)
                ? tau * Vectors.norm(probed.residual)
                : tau * data.near(y, norm + Math.sqrt(tau), Math.sqrt(tau), allowance / tau, tolerable / tau);
    }

    private double[] probe(double share, double width) {
        NoiseProbe.move(centre.point, share, width, probed.point);
        probed.evaluate(potential, x, tau);
        return probed.residual;
    }
}

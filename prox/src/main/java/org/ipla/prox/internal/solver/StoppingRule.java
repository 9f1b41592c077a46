package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.rounding.DataRounding;
import org.ipla.prox.internal.rounding.NoiseProbe;
import org.jspecify.annotations.Nullable;

/**
 * Says when a descent is over, and what bound it has earned. The <i>floor</i> is the rounding in the residual, below which
 * descent gains nothing. A generous allowance stands for it where δ permits, and else it is measured.
 */
final class StoppingRule {
    private final Objective objective;
    private final double[] probed;
    private final NoiseProbe noise;
    private final @Nullable DataRounding data;
    private double delta;
    private double modulus;
    private double dataRounding;
    private double measuredFloor;
    private double knownNoise;
    /** The bound of the iterate that was accepted. */
    double finalBound;

    /** A potential without data needs only the nearby probes. */
    StoppingRule(Objective objective, boolean mayHoldData) {
        this.objective = objective;
        probed = new double[objective.x.length];
        noise = new NoiseProbe(probed.length, point -> objective.probe(point, probed));
        data = mayHoldData ? new DataRounding(probed.length, point -> objective.probeGradient(point, probed)) : null;
    }

    /** Begins a solve whose objective is this strongly convex. */
    void begin(double delta, double modulus) {
        this.delta = delta;
        this.modulus = modulus;
        dataRounding = 0;
        knownNoise = Double.NaN;
        measuredFloor = Double.POSITIVE_INFINITY;
    }

    /** The stiffness comes from a secant, which can miss the stiffest direction, so the margin is wide. */
    static double allowance(double normOfX, double normOfY, double stiffness) {
        return NoiseProbe.UNPROBED_MARGIN * EPSILON * (normOfX + (1 + stiffness) * normOfY);
    }

    /** Says if the iterate is certified to δ, or is at the floor. */
    boolean accepts(Iterate at, double allowance, double normOfY, double stiffness) {
        return bound(at.residualNorm, allowance) <= delta
                ? acceptsWithData(at, allowance, normOfY, false)
                : acceptsAfterProbing(at, at.residualNorm <= allowance, normOfY, stiffness);
    }

    /** Says if the data's rounding puts δ out of reach, and already outweighs the residual. */
    boolean isFutile(double residual) {
        return residual <= dataRounding / 4 && bound(0, dataRounding) > delta;
    }

    /** Measures the floor in full. */
    double floor(Iterate at, double stiffness) {
        double nearby = nearby(at, stiffness);
        return Math.max(nearby, ofData(at.point, Vectors.norm(at.point), nearby, nearby));
    }

    double bound(double residual, double floor) {
        return (residual * (1 + 2 * Vectors.normError(probed.length)) + floor) / modulus;
    }

    /** The rare branch: the allowance is too large for δ, so the rounding is measured instead. */
    private boolean acceptsAfterProbing(Iterate at, boolean nearFloor, double normOfY, double stiffness) {
        double residual = at.residualNorm;
        // A probe costs 13 gradients, so the floor is measured again only once the residual has come down to it.
        boolean mayBeAtFloor = nearFloor && residual <= measuredFloor;
        if (!mayBeAtFloor && bound(residual, 0) > delta) {
            return false;
        }
        double measured = nearby(at, stiffness);
        if (mayBeAtFloor) {
            measuredFloor = measured;
        }
        // A probe that crossed a wall measured nothing.
        boolean atFloor = mayBeAtFloor && residual <= measured / 2 && Double.isFinite(measured);
        return (atFloor || bound(residual, measured) <= delta) && acceptsWithData(at, measured, normOfY, atFloor);
    }

    /** Says if the solve is over once the data's rounding is counted too. */
    private boolean acceptsWithData(Iterate at, double allowance, double normOfY, boolean atFloor) {
        double residual = at.residualNorm;
        if (!atFloor && bound(residual, dataRounding) > delta) {
            return false;
        }
        // A new measurement can cost a thousand gradients.
        // So an earlier one may take half of what the residual leaves of δ.
        double tolerable = Math.max(allowance, (modulus * delta - residual) / 2);
        dataRounding = ofData(at.point, normOfY, allowance, tolerable);
        finalBound = bound(residual, Math.max(allowance, dataRounding));
        return atFloor || finalBound <= delta;
    }

    /** Returns what rounding y does to the residual, plus the gradient's own noise close by. */
    private double nearby(Iterate at, double stiffness) {
        double[] y = at.point;
        double drift = Vectors.distance(y, objective.x) + at.residualNorm;
        double stepScale = Math.min(1, Math.sqrt(objective.tau / Math.max(1, stiffness)));
        double response = noise.response(y, at.residual);
        double measured = Double.isNaN(knownNoise) ? noise.measure(y, stepScale, 1) : knownNoise;
        // If the answer lies on the stretch that was probed, one measurement serves the rest of the solve.
        knownNoise = at.residualNorm <= modulus * NoiseProbe.SPACING * Vectors.norm(y) ? measured : Double.NaN;
        double rounding = response
                + measured
                + EPSILON * (2 * (Vectors.norm(objective.x) + Vectors.norm(y)) + (4 + Math.sqrt(y.length)) * drift);
        return Double.isNaN(rounding) ? Double.POSITIVE_INFINITY : rounding;
    }

    /** Returns the rounding at the scale of the data; see {@link DataRounding#near}. */
    private double ofData(double[] y, double norm, double allowance, double tolerable) {
        if (data == null) {
            return 0;
        }
        double tau = objective.tau;
        return Formula.boundRounding(objective.potential, y, probed)
                ? tau * Vectors.norm(probed)
                : tau * data.near(y, norm + Math.sqrt(tau), Math.sqrt(tau), allowance / tau, tolerable / tau);
    }
}

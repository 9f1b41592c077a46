package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.rounding.NoiseProbe;

/**
 * Says when a descent is over, and what bound it has earned. The <i>floor</i> is the rounding in the residual, below which
 * descent gains nothing. A generous allowance stands for it where δ permits, and else it is {@link ResidualRounding
 * measured}.
 */
final class StoppingRule {
    private final ResidualRounding rounding;
    private final int dimension;

    private double tau;
    private double delta;
    private double modulus;
    private double dataRounding;
    private double measuredFloor;
    private double finalBound;

    StoppingRule(ResidualRounding rounding, int dimension) {
        this.rounding = rounding;
        this.dimension = dimension;
    }

    /** Begins a solve whose objective is this strongly convex. */
    void begin(double tau, double delta, double modulus) {
        this.tau = tau;
        this.delta = delta;
        this.modulus = modulus;
        dataRounding = 0;
        measuredFloor = Double.POSITIVE_INFINITY;
    }

    /** The stiffness comes from a secant, which can miss the stiffest direction, so the margin is wide. */
    static double allowance(double normOfX, double normOfY, double stiffness) {
        return NoiseProbe.UNPROBED_MARGIN * EPSILON * (normOfX + (1 + stiffness) * normOfY);
    }

    /** Says if the iterate is certified to δ, or is at the floor. If so, {@link #finalBound()} is its bound. */
    boolean accepts(Iterate at, double allowance, double normOfY, double stiffness) {
        return bound(at.residualNorm, allowance) <= delta
                ? acceptsWithData(at, allowance, normOfY, false)
                : acceptsAfterProbing(at, at.residualNorm <= allowance, normOfY, stiffness);
    }

    double finalBound() {
        return finalBound;
    }

    /** Says if the data's rounding puts δ out of reach, and already outweighs the residual. */
    boolean isFutile(double residual) {
        return residual <= dataRounding / 4 && bound(0, dataRounding) > delta;
    }

    /** Measures the floor in full. */
    double floor(Iterate at, double stiffness) {
        double nearby = rounding.nearby(at, tau, stiffness);
        return Math.max(nearby, rounding.ofData(at.point, Vectors.norm(at.point), tau, nearby, nearby));
    }

    double bound(double residual, double floor) {
        return (residual * (1 + 2 * Vectors.normError(dimension)) + floor) / modulus;
    }

    /** The rare branch: the allowance is too large for δ, so the rounding is measured instead. */
    private boolean acceptsAfterProbing(Iterate at, boolean nearFloor, double normOfY, double stiffness) {
        double residual = at.residualNorm;
        // A probe costs 13 gradients, so the floor is measured again only once the residual has come down to it.
        boolean mayBeAtFloor = nearFloor && residual <= measuredFloor;
        if (!mayBeAtFloor && bound(residual, 0) > delta) {
            return false;
        }
        double measured = rounding.nearby(at, tau, stiffness);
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
        dataRounding = rounding.ofData(at.point, normOfY, tau, allowance, tolerable);
        finalBound = bound(residual, Math.max(allowance, dataRounding));
        return atFloor || finalBound <= delta;
    }
}

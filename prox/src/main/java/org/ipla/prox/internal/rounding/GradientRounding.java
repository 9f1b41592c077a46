package org.ipla.prox.internal.rounding;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** Measures, through one solve, the rounding in a residual that is the sum of a potential's gradient and other terms. */
public final class GradientRounding {
    // A probe costs 12 gradients, so it waits until the residual is within this multiple of the unprobed allowance.
    private static final double NEAR_FLOOR = 4;

    private final NoiseProbe noiseProbe;
    private final DataRounding dataRounding;
    private double width;
    private double dataError;
    private double allowedAtProbe;
    private boolean noiseIsKnown;
    private double noise;

    public GradientRounding(Potential smooth) {
        double[] probed = new double[smooth.dimension()];
        UnaryOperator<double[]> field = point -> {
            smooth.gradient(point, probed);
            return probed;
        };
        noiseProbe = new NoiseProbe(probed.length, field);
        dataRounding = new DataRounding(probed.length, field);
    }

    /** Starts a solve at this step. */
    public void begin(double tau) {
        width = Math.sqrt(tau);
        noiseIsKnown = false;
        noise = 0;
        allowedAtProbe = POSITIVE_INFINITY;
    }

    /** Returns the rounding at z, given the gradient there, the residual's norm, and the size of its other terms. */
    public double at(double[] z, double[] gradient, double residual, double otherTerms) {
        double response = noiseProbe.response(z, gradient);
        double steepness = Vectors.norm(gradient);
        double modelled = (Double.isNaN(response) ? noiseProbe.responseOnWall(z, gradient) : response)
                + EPSILON * (4 * (steepness + otherTerms) + Math.sqrt(z.length) * steepness);
        double allowance = NoiseProbe.UNPROBED_MARGIN * modelled;
        // This close to its rounding the residual hardly moves z, so one measurement serves the rest of the solve.
        if (!noiseIsKnown && residual <= NEAR_FLOOR * allowance) {
            noise = noiseProbe.measure(z, Math.min(1, width), 1);
            // F may be undefined beyond a wall that z lies on. A move in proportion to z keeps to a wall at 0.
            noise = Double.isNaN(noise) ? noiseProbe.measure(z, 0, 1) : noise;
            noise = Double.isNaN(noise) ? allowance : noise;
            noiseIsKnown = true;
        }
        double allowed = noiseIsKnown ? modelled + noise : allowance;
        // The data's rounding is measured again when the allowance, which may have covered it, has halved.
        if (allowed < allowedAtProbe / 2) {
            dataError = dataRounding.near(z, Vectors.norm(z) + width, width, allowed, allowed);
            allowedAtProbe = allowed;
        }
        return Math.max(dataError, allowed);
    }

    /** Says if the residual has come near enough to its rounding for that to be measured, not just allowed for. */
    public boolean isMeasured() {
        return noiseIsKnown;
    }
}

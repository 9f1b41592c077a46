package org.ipla.prox.internal.rounding;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** Measures, through one solve, the rounding in a residual that is the sum of a potential's gradient and other terms. */
public final class GradientRounding {
    // A probe costs 12 gradients, so it waits until the residual is within this multiple of the unprobed allowance.
    private static final double NEAR_FLOOR = 4;

    private final Potential smooth;
    private final double[] latest;
    private final double[] moved;
    private final double[] probed;
    private final NoiseProbe noiseProbe;
    private final DataRounding dataRounding;
    private double width;
    private double dataError;
    private double allowedAtProbe;
    private boolean noiseIsKnown;
    private double noise;

    public GradientRounding(Potential smooth) {
        this.smooth = smooth;
        latest = new double[smooth.dimension()];
        moved = new double[latest.length];
        probed = new double[latest.length];
        noiseProbe = new NoiseProbe(latest.length, this::probe);
        dataRounding = new DataRounding(latest.length, this::gradientAt);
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
        Vectors.copy(z, latest);
        double steepness = Vectors.norm(gradient);
        double modelled = Vectors.distance(gradient, probe(NoiseProbe.ROUNDING_MOVE, 0))
                + EPSILON * (4 * (steepness + otherTerms) + Math.sqrt(z.length) * steepness);
        double allowance = NoiseProbe.UNPROBED_MARGIN * modelled;
        // This close to its rounding the residual hardly moves z, so one measurement serves the rest of the solve.
        if (!noiseIsKnown && residual <= NEAR_FLOOR * allowance) {
            noise = noiseProbe.measure(Math.min(1, width));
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

    private double[] probe(double share, double width) {
        NoiseProbe.move(latest, share, width, moved);
        return gradientAt(moved);
    }

    private double[] gradientAt(double[] point) {
        smooth.gradient(point, probed);
        return probed;
    }
}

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
        double modelled =
                changeByRounding(gradient) + EPSILON * (4 * (steepness + otherTerms) + Math.sqrt(z.length) * steepness);
        double allowance = NoiseProbe.UNPROBED_MARGIN * modelled;
        // This close to its rounding the residual hardly moves z, so one measurement serves the rest of the solve.
        if (!noiseIsKnown && residual <= NEAR_FLOOR * allowance) {
            noise = noiseProbe.measure(Math.min(1, width));
            // F may be undefined beyond a wall that z lies on. A move in proportion to z keeps to a wall at 0.
            noise = Double.isNaN(noise) ? noiseProbe.measure(0) : noise;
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

    /** Returns how far the rounding of the point can move the gradient. On a wall, only moves that stay inside count. */
    private double changeByRounding(double[] gradient) {
        double change = Vectors.distance(gradient, probe(NoiseProbe.ROUNDING_MOVE, 0));
        if (!Double.isNaN(change)) {
            return change;
        }
        double sum = 0;
        Vectors.copy(latest, moved);
        for (int i = 0; i < moved.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                moved[i] = latest[i] * (1 + side * NoiseProbe.ROUNDING_MOVE);
                change = Vectors.distance(gradient, gradientAt(moved));
                sum += Double.isNaN(change) ? 0 : change;
            }
            moved[i] = latest[i];
        }
        return sum;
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

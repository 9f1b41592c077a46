package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Ray.Slice;

/**
 * A target's widths at one point. Each is measured on V itself, along a line; a Hessian only proposes lines. So no kink or
 * wall can make a direction seem narrower or wider than it is.
 *
 * @param value V at the point, which is the preconditioner's centre
 * @param inward the way to the middle of the slice along each coordinate
 */
public record Widths(Preconditioner preconditioner, double value, double[] inward) {
    // From a smaller unit, such as the width beside a pole, a ray could not reach far enough.
    private static final double MIN_GUESS = 0x1p-400;
    private static final int MAX_ROTATIONS = 5;
    // In the logarithm of the volume.
    private static final double WORTHWHILE = 0.1;

    public static Widths alongAxes(Probe potential, Point at) {
        return alongAxes(potential, at, Vectors.filled(at.x().length, 1));
    }

    /** Returns these if they were measured at the point, and else new ones. */
    Widths remeasured(Probe potential, Point at) {
        if (Arrays.equals(at.x(), preconditioner.centre())) {
            return this;
        }
        DoubleStream guesses = Arrays.stream(preconditioner.widths()).map(width -> Math.max(MIN_GUESS, width));
        return alongAxes(potential, at, guesses.toArray());
    }

    /** Measures along the coordinates, beginning with earlier widths. In high dimension one oblique line stands for all. */
    private static Widths alongAxes(Probe potential, Point at, double[] guesses) {
        int d = guesses.length;
        double[] widths = new double[d];
        double[] inward = new double[d];
        if (d > Location.MAX_AXES) {
            double[] diagonal = Vectors.times(1 / Math.sqrt(d), Vectors.times(guesses, Vectors.irregular(d, 0)));
            Vectors.scale(factor(new Ray(potential, at.x(), at.value(), diagonal).slice()), guesses, widths);
        }
        for (int i = 0; d <= Location.MAX_AXES && i < d; i++) {
            Slice slice = new Ray(potential, at.x(), at.value(), Vectors.onAxis(d, i, guesses[i])).slice();
            widths[i] = guesses[i] * factor(slice);
            inward[i] = guesses[i] * slice.middle();
        }
        return new Widths(Preconditioner.at(at.x()).scaledBy(widths), at.value(), inward);
    }

    /** Returns the logarithm of exp(−V) times the volume: Laplace's estimate of the mass nearby, up to a constant. */
    double logMass() {
        return preconditioner.logVolume() - value;
    }

    /** Turns the axes for as long as that gains volume. On a Gaussian the principal axes have the most (Hadamard). */
    Preconditioner turned(Probe potential) {
        Preconditioner best = preconditioner;
        for (int i = 0; i < MAX_ROTATIONS && best.dimension() > 1 && best.mayBeDense(); i++) {
            double[][] hessian = secants(potential, best);
            if (!Arrays.stream(hessian).allMatch(row -> Double.isFinite(Vectors.norm(row)))) {
                break;
            }
            double[][] axes = SymmetricEigen.of(hessian).vectors();
            Preconditioner from = best;
            double[] factors = Arrays.stream(axes)
                    .mapToDouble(axis -> factor(new Ray(potential, from.centre(), value, from.toMove(axis)).slice()))
                    .toArray();
            if (!(Arrays.stream(factors).map(StrictMath::log).sum() > WORTHWHILE)) {
                break;
            }
            best = from.stretchedAlong(axes, factors);
        }
        return best;
    }

    /** Returns the Hessian in w, from the gradient's change over a short way along each axis. */
    private static double[][] secants(Probe potential, Preconditioner units) {
        double[][] rows = new double[units.dimension()][];
        Arrays.setAll(
                rows,
                i -> units.toWhitenedSlope(Eigenpair.change(potential::gradient, units.centre(), 0.5, units.axis(i))));
        return rows;
    }

    /** Where V is flat, the guess stays. */
    private static double factor(Slice slice) {
        double width = slice.width();
        return Double.isFinite(width) ? width : 1;
    }
}

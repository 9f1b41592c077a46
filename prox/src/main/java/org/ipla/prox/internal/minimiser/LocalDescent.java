package org.ipla.prox.internal.minimiser;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;
import org.ipla.prox.internal.solver.Walls;

/**
 * The proximal point method for a V that need not be convex. It trusts no declared curvature: τ grows while the solves
 * converge and V does not rise, and shrinks otherwise. So it finds its own unit, and is not held back by a curvature that
 * is very negative somewhere else.
 */
public final class LocalDescent {
    private static final int MAX_ROUNDS = 400;
    private static final int MAX_PERTURBED_ROUNDS = 40;
    private static final int MAX_ESCAPES = 8;
    private static final int MAX_SHRINKS_IN_A_ROW = 24;
    private static final double GROWTH = 10;
    private static final double MAX_TAU = 1e100;
    // A perturbation changes V by about this much, so it is about 1e-4 standard deviations long.
    private static final double PERTURBATION = 1e-8;
    // A solve has converged if its residual is at most this share of its move.
    private static final double CONVERGED = 1e-2;
    // V may seem to rise by this share of itself through rounding alone.
    private static final double VALUE_ROUNDING = 1e-9;

    private final Potential potential;
    private final Walls walls;
    private final Prox prox;

    public LocalDescent(Potential potential) {
        this.potential = potential;
        walls = new Walls(potential);
        prox = DescentProx.uncertified(potential);
    }

    /** Returns a local minimiser below the start, which may be outside the domain. */
    public double[] minimiserFrom(double[] start) {
        double[] x = start.clone();
        if (walls.excludes(x) && !walls.moveInside(x, start)) {
            throw new NumericalException("no minimiser was found: V is infinite or NaN at " + Vectors.show(start)
                    + ", and at every other point that was tried");
        }
        if (Double.isNaN(Vectors.norm(gradient(x)))) {
            throw new NumericalException("the gradient is NaN at " + Vectors.show(x));
        }
        return confirmed(descendFrom(x));
    }

    /** Returns x itself if a perturbation leads no lower, and else the local minimiser to which it leads. */
    public double[] confirmed(double[] x) {
        for (int escapes = 0, side = 1; escapes < MAX_ESCAPES && side >= -1; ) {
            double[] perturbation = perturbation(x, side);
            double length = Vectors.norm(perturbation);
            MinimisingSequence sequence = new MinimisingSequence(Vectors.along(x, 1, perturbation));
            if (length > 0 && leadsLower(x, sequence, length)) {
                x = descendFrom(sequence.point());
                escapes++;
                side = 1;
            } else {
                side -= 2;
            }
        }
        return x;
    }

    private boolean leadsLower(double[] x, MinimisingSequence sequence, double length) {
        double tau = length * length / PERTURBATION / GROWTH;
        for (int round = 0; round < MAX_PERTURBED_ROUNDS; round++) {
            tau = step(sequence, tau, length / 1e4) ? Math.min(MAX_TAU, GROWTH * tau) : tau / (3 * GROWTH);
            double distance = Vectors.distance(sequence.point(), x);
            if (distance < length / (64 * Math.sqrt(x.length))) {
                return false;
            }
            if (distance > 4 * length && isLower(sequence.point(), x)) {
                return true;
            }
        }
        return false;
    }

    /** The slope must agree with the values, whose rounding can be far larger than the fall. */
    private boolean isLower(double[] y, double[] x) {
        double[] move = Vectors.minus(y, x);
        return potential.value(y) < potential.value(x) && Vectors.dot(gradient(Vectors.along(x, 0.5, move)), move) < 0;
    }

    private double[] descendFrom(double[] start) {
        MinimisingSequence sequence = new MinimisingSequence(start);
        double slope = Vectors.norm(gradient(start));
        // A first step that lowers V by about 1.
        double tau = Math.max(1 / MAX_TAU, Math.min(1 / (slope * slope), MAX_TAU / 1e20));
        int shrinks = 0;
        for (int round = 0; round < MAX_ROUNDS && tau < MAX_TAU && shrinks < MAX_SHRINKS_IN_A_ROW; round++) {
            boolean taken = step(sequence, tau, 0);
            shrinks = taken ? 0 : shrinks + 1;
            tau = taken ? GROWTH * tau : tau / (3 * GROWTH * shrinks * shrinks);
        }
        if (potential.value(sequence.point()) == Double.NEGATIVE_INFINITY) {
            throw sequence.stillFalling();
        }
        return sequence.requireSettled(potential);
    }

    private boolean step(MinimisingSequence sequence, double tau, double delta) {
        double[] x = sequence.point();
        double[] next = new double[x.length];
        double bound;
        try {
            bound = prox.approximate(x, tau, delta, next);
        } catch (NumericalException tooLong) {
            return false;
        }
        double before = potential.value(x);
        double after = potential.value(next);
        double move = Vectors.distance(x, next);
        double residual = Vectors.norm(Vectors.along(Vectors.minus(next, x), tau, gradient(next)));
        // If the residual is under half the bound, rounding makes up the rest and the solver can do no better.
        boolean converged = residual <= Math.max(delta, CONVERGED * move) || residual <= bound / 2;
        boolean taken = converged ? after <= before + VALUE_ROUNDING * (1 + Math.abs(before)) : after < before;
        if (taken) {
            sequence.moveTo(next);
        }
        return taken && converged;
    }

    /** Returns a move in no special direction over which V changes by about {@link #PERTURBATION}, or 0 if there is none. */
    private double[] perturbation(double[] x, int side) {
        double[] direction = new double[x.length];
        Arrays.setAll(direction, i -> side * StrictMath.cos((i + 0.3) * (i + 1.0)));
        double minLength = Math.max(1e-60, 1024 * EPSILON * Vectors.norm(x));
        for (double length = minLength; length < 1e60; length *= 8) {
            double[] there = Vectors.along(x, length, direction);
            double change = length * Math.abs(Vectors.dot(gradient(there), direction));
            if (!(change < PERTURBATION)) {
                return Vectors.times(Double.isFinite(change) && !walls.excludes(there) ? length : 0, direction);
            }
        }
        return new double[x.length];
    }

    private double[] gradient(double[] x) {
        return walls.probe(x, new double[x.length]);
    }
}

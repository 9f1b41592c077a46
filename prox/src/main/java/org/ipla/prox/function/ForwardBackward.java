package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.rounding.GradientRounding;
import org.ipla.prox.internal.solver.Linearisation;
import org.ipla.prox.internal.solver.Patience;
import org.ipla.prox.internal.solver.ResidualBound;

/**
 * The prox of F + G, by accelerated proximal gradient descent with backtracking and restarts.
 *
 * <p>A step takes z = the prox of tG at v, so (v − z)/t is a subgradient of G there. With ∇F(z) + (z − x)/τ it makes the
 * residual of the {@link Defects}. If G's own prox is iterative, its defects are added, and its multipliers are kept from
 * one step to the next. The rounding of ∇F is measured, as in the smooth solvers.
 */
final class ForwardBackward implements Prox, BoundBasis.Source {
    private static final double STIFFNESS_DECAY = 0.9;
    private static final double INNER_SHARE = 0.1;
    private static final double CLEARANCE = 1e-11;
    private static final int MAX_STARTS = 256;

    private final Potential smooth;
    private final ConvexFunction nonsmooth;
    private final DualAscent inner;
    private final GradientRounding rounding;
    private final Defects defects = new Defects();
    private final Defects bestDefects = new Defects();
    private final Patience patience = new Patience();
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final double[] previous;
    private final double[] gradientAtY;
    private final double[] gradientAtZ;
    private final double[] forward;
    private final double[] work;
    private double tau;
    private double convexity;
    private double stiffness;
    private double step;
    private boolean atFloor;
    private int iterations;

    ForwardBackward(Potential smooth, ConvexFunction nonsmooth) {
        this.smooth = smooth;
        this.nonsmooth = nonsmooth;
        int dimension = smooth.dimension();
        inner = new DualAscent(dimension, Term.of(nonsmooth));
        rounding = new GradientRounding(smooth);
        x = new double[dimension];
        y = new double[dimension];
        z = new double[dimension];
        previous = new double[dimension];
        gradientAtY = new double[dimension];
        gradientAtZ = new double[dimension];
        forward = new double[dimension];
        work = new double[dimension];
    }

    @Override
    public double approximate(double[] point, double tau, double delta, double[] out) {
        begin(point, tau);
        double best = POSITIVE_INFINITY;
        double accuracy = Math.max(delta, INNER_SHARE * Math.sqrt(tau));
        double lastFloor = POSITIVE_INFINITY;
        patience.reset();
        iterations = 0;
        for (int k = 1; ; k++) {
            // F can be finite again beyond a pole on G's wall, as 1/x is, and no step leads back from there.
            if (!descend(accuracy) && !(returnInside(k) && descend(accuracy))) {
                throw new NumericalException(
                        "the gradient of the smooth part is NaN, jumps or has a pole beside " + Vectors.show(y));
            }
            double bound = certify();
            if (bound < best) {
                best = bound;
                bestDefects.set(defects.displacement, defects.residual, defects.slack);
                Vectors.copy(z, out);
            }
            boolean isStuck = atFloor && accuracy == 0;
            if (bound <= delta || (isStuck && !(best < lastFloor / 2)) || patience.isOver(bound)) {
                break;
            }
            if (isStuck) {
                // The floor grows with the stiffness, which may date from a steeper place. So it is measured anew.
                lastFloor = best;
                stiffness = 0;
            }
            // G's error enters the bound divided by the root of tμ. Near the floor it is asked for its best.
            double wanted = INNER_SHARE * Math.max(delta, Math.min(bound, defects.residual / convexity));
            // An inexact iteration converges only if its errors have a finite sum, so they fall at least as 1/k².
            accuracy = atFloor ? 0 : Math.min(accuracy * k / (k + 2), wanted * Math.sqrt(step * convexity));
            extrapolate();
        }
        if (!(best < POSITIVE_INFINITY && Double.isFinite(smooth.value(out)))) {
            throw new NumericalException("the smooth part is infinite or NaN at or beside " + Vectors.show(z)
                    + "; its walls must also be walls of the non-smooth part");
        }
        if (best > delta && delta > 0) {
            // The answer is now known to lie in a small ball, where a stiff F is far more convex than it declares.
            return bestDefects.bound(Math.max(convexity, 1 / tau + Linearisation.leastCurvature(smooth, out, best)));
        }
        return best;
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public BoundBasis basis() {
        return BoundBasis.of(Prox.gradientOnly(smooth)).and(inner.basis());
    }

    private void begin(double[] point, double tau) {
        Vectors.copy(Require.length("the point", x.length, point), x);
        this.tau = tau;
        convexity = ResidualBound.modulus(tau, smooth.constants().curvature()) / tau;
        rounding.begin(tau);
        Vectors.copy(x, y);
        if (!isStart(0) && !startInside()) {
            throw new NumericalException("the smooth part or its gradient is infinite or NaN at " + Vectors.show(x)
                    + ", and at every point that was tried in the domain of the non-smooth part");
        }
        Vectors.copy(y, previous);
    }

    /** Moves a y that is outside G's domain to the last iterate, or before the first to a new start. */
    private boolean returnInside(int iteration) {
        if (nonsmooth.value(y) < POSITIVE_INFINITY) {
            return false;
        }
        Vectors.copy(previous, y);
        boolean found = iteration > 1 ? hasGradient(y, gradientAtY) : startInside();
        Vectors.copy(y, previous);
        return found;
    }

    private boolean startInside() {
        return findStart(CLEARANCE) || findStart(0) || retreat();
    }

    /** Far in a tail F can overflow all around x, though it is tame at prox(x). */
    private boolean retreat() {
        for (double share = 0.5; share > 0; share *= share) {
            Vectors.scale(share, x, y);
            nonsmooth.prox(y, tau, 0, y);
            if (isStart(CLEARANCE)) {
                return true;
            }
        }
        return false;
    }

    /**
     * F may be undefined beyond G's walls, and have a pole on them, from which descent cannot escape if it starts within
     * rounding. So this seeks a y such that F is also finite nearer to x, by this share of y's size.
     */
    private boolean findStart(double clearance) {
        for (int attempt = 0; attempt < MAX_STARTS; attempt++) {
            averageInside(attempt);
            if (isStart(clearance)) {
                return true;
            }
        }
        return false;
    }

    private boolean isStart(double clearance) {
        return Double.isFinite(smooth.value(y)) && hasGradient(y, gradientAtY) && isClear(clearance);
    }

    private boolean isClear(double clearance) {
        double distance = Vectors.distance(x, y);
        double share = distance == 0 ? 0 : clearance * Vectors.norm(y) / distance;
        Vectors.combine(1 - share, y, share, x, work);
        return Double.isFinite(smooth.value(work));
    }

    /**
     * Makes y the mean of G's proxes at points scattered ever nearer about its prox at x. The mean is off every wall that
     * one of them is off, so it enters a corner of any shape.
     */
    private void averageInside(int count) {
        if (count == 0) {
            nonsmooth.prox(x, tau, 0, previous);
            Vectors.copy(previous, y);
        }
        int pair = count / 2;
        double reach = Math.scalb(count % 2 == 0 ? Math.sqrt(tau) : -Math.sqrt(tau), -pair / 4);
        for (int i = 0; i < y.length; i++) {
            work[i] = previous[i] + reach * StrictMath.cos((i + 0.3) * (i + 1.0) * (pair + 1));
        }
        nonsmooth.prox(work, reach * reach, 0, work);
        Vectors.combine(1 - 1.0 / (count + 2), y, 1.0 / (count + 2), work, y);
    }

    /** Sets z by a step from y that is short enough for F's curvature along it, and says if there is one. */
    private boolean descend(double accuracy) {
        stiffness *= STIFFNESS_DECAY;
        // Each backtrack raises the stiffness by at least half.
        while (Double.isFinite(1 / tau + stiffness)) {
            step = 1 / (1 / tau + stiffness);
            for (int i = 0; i < x.length; i++) {
                forward[i] = y[i] + step * ((x[i] - y[i]) / tau - gradientAtY[i]);
            }
            inner.solve(forward, step, accuracy, z);
            iterations += inner.iterations;
            if (!hasGradient(z, gradientAtZ)) {
                stiffness = 2 / step;
                continue;
            }
            double move = Vectors.distance(y, z);
            double change = Vectors.distance(gradientAtY, gradientAtZ);
            // A move within rounding says nothing of the curvature.
            if (change <= (stiffness + 0.25 / tau) * move || move <= 4 * EPSILON * Vectors.norm(z)) {
                return true;
            }
            stiffness = Math.min(1.5 * change / move, 16 / step);
        }
        stiffness = 0;
        return false;
    }

    private double certify() {
        for (int i = 0; i < x.length; i++) {
            work[i] = gradientAtZ[i] + (z[i] - x[i]) / tau + (forward[i] - z[i]) / step;
        }
        double residual = Vectors.norm(work);
        Defects of = inner.best;
        double terms = (Vectors.norm(x) + Vectors.norm(z)) / tau + Vectors.distance(forward, z) / step;
        // Moving z by G's error changes its subgradient by 1/t times that, and the other two terms by about as much.
        double floor = rounding.at(z, gradientAtZ, residual, terms) + of.residual + 3 * of.displacement / step;
        defects.set(of.displacement, residual + floor, of.slack);
        double bound = defects.bound(convexity);
        atFloor = rounding.isMeasured() ? residual <= floor / 2 : residual * residual <= convexity * of.slack / 16;
        return bound;
    }

    private void extrapolate() {
        double alignment = 0;
        for (int i = 0; i < x.length; i++) {
            alignment += (z[i] - y[i]) * (z[i] - previous[i]);
        }
        double root = Math.sqrt(Math.min(1, step * convexity));
        double momentum = alignment > 0 ? (1 - root) / (1 + root) : 0;
        for (int i = 0; i < x.length; i++) {
            y[i] = z[i] + momentum * (z[i] - previous[i]);
        }
        Vectors.copy(z, previous);
        if (momentum == 0 || !hasGradient(y, gradientAtY)) {
            Vectors.copy(z, y);
            Vectors.copy(gradientAtZ, gradientAtY);
        }
    }

    /** A formula for a gradient can be finite where F is not, on a wall or beyond it. */
    private boolean hasGradient(double[] point, double[] gradient) {
        if (nonsmooth.traits().domain() != Traits.Domain.EVERYWHERE && !Double.isFinite(smooth.value(point))) {
            return false;
        }
        smooth.gradient(point, gradient);
        return Vectors.firstNonFinite(gradient) < 0;
    }
}

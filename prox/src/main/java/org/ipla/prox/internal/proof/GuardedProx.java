package org.ipla.prox.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.prox.internal.solver.ResidualBound;

/**
 * A solver for single solves, which tests the curvature that its bound takes for true. The prox is the one stationary point
 * of V(y) + |y − x|²/(2τ) if that is convex. For a model this is proved if it can be, and the solve is refused if the prover
 * refutes it. Any V is then searched along some lines through the answer. It costs too much for a chain's steps.
 */
public final class GuardedProx implements Prox, BoundBasis.Source {
    private static final int MAX_AXES = 16;
    private static final int RANDOM_LINES = 4;
    /** The search takes fewer lines if they would hold more numbers than this. */
    private static final int MAX_NUMBERS = 1 << 20;

    private static final double SPACING = 1.25;
    /** In multiples of the problem's size, |x| + |y| + √τ + the width of V. */
    private static final double REACH = 8;
    /** A bulge that is lower than this, or than this share of the values, may be the rounding of a user's code. */
    private static final double MIN_BULGE = 1e-3;

    private static final double MIN_RELATIVE_BULGE = 1e-6;

    private final Prox solver;
    private final Potential potential;
    private BoundBasis basis;

    private GuardedProx(Prox solver, Potential potential) {
        this.solver = solver;
        this.potential = potential;
        basis = BoundBasis.of(solver);
    }

    /** Returns the solver itself unless its bound rests on an assumed or a declared curvature. */
    public static Prox of(Prox solver, Potential potential) {
        List<Premise> premises = BoundBasis.of(solver).premises();
        return premises.contains(Premise.ASSUMED_CONVEXITY) || premises.contains(Premise.DECLARED_CURVATURE)
                ? new GuardedProx(solver, potential)
                : solver;
    }

    @Override
    public double approximate(double[] point, double tau, double delta, double[] out) {
        basis = BoundBasis.of(solver);
        if (potential instanceof ModelPotential model && !model.graph().hasWall()) {
            ModelProof proof = ModelProof.of(model.graph());
            double least = Math.min(0, proof.lowerBound);
            if (tau * least > -1 && potential.constants().isDifferentiable()) {
                double modulus = ResidualBound.modulus(tau, least);
                basis = BoundBasis.PROVEN.and(Premise.MEASURED_ROUNDING);
                return solver.approximate(point, tau, delta * modulus, out) / modulus;
            }
            if (proof.decide().convexity() instanceof Decision.Refuted<Double> witness
                    && tau * witness.curvature() <= -1) {
                throw notConvex(tau, witness.curvature(), witness.point());
            }
        }
        double[] x = point == out ? point.clone() : point;
        double bound = solver.approximate(x, tau, delta, out);
        search(x, tau, out);
        return bound;
    }

    private void search(double[] x, double tau, double[] y) {
        Probe probe = new Probe(potential);
        double value = probe.value(y);
        int axes = Math.min(y.length, MAX_AXES);
        int lines = y.length == 1 ? 1 : Math.min(2 + axes + RANDOM_LINES, Math.max(1, MAX_NUMBERS / y.length));
        Random random = new Random(1);
        for (int line = 0; line < lines && Double.isFinite(value); line++) {
            double[] direction = new double[y.length];
            if (line < axes && lines > axes) {
                direction[line] = 1;
            } else if (line >= lines - 2) {
                // Wells often lie along the prox's own move, or across the origin.
                Vectors.addScaled(y, line == lines - 1 ? 0 : -1, x, direction);
            } else {
                Arrays.setAll(direction, i -> random.nextGaussian());
            }
            if (y.length == 1 || Vectors.norm(direction) == 0) {
                Arrays.fill(direction, 1);
            }
            search(new Ray(probe, y, value, Vectors.unit(direction)), tau, Vectors.norm(x) + Vectors.norm(y));
        }
    }

    /** Holds V + t²/(2τ) below its chords, at distances t that grow in both directions. */
    private static void search(Ray ray, double tau, double size) {
        double width = ray.slice().width();
        double nearest = Math.min(width, Math.sqrt(tau)) / REACH;
        double farthest = REACH * (size + Math.sqrt(tau) + (Double.isFinite(width) ? width : 0));
        double first = Math.max(nearest, Math.ulp(farthest));
        DoubleStream reaches = DoubleStream.iterate(first, r -> r < farthest, r -> SPACING * r);
        DoubleStream bothWays = reaches.flatMap(r -> DoubleStream.of(r, -r));
        double[] t = DoubleStream.concat(bothWays, DoubleStream.of(0)).sorted().toArray();
        double[] rise = Arrays.stream(t).map(ray::rise).toArray();
        // A wide chord shows a shallow bulge that near ones leave below the rounding.
        for (int span = 1; span < t.length; span *= 2) {
            for (int i = span; i + span < t.length; i++) {
                double behind = t[i] - t[i - span];
                double ahead = t[i + span] - t[i];
                double bulge = rise[i] - (ahead * rise[i - span] + behind * rise[i + span]) / (behind + ahead);
                double rounding = MIN_BULGE + MIN_RELATIVE_BULGE * (Math.abs(ray.value()) + Math.abs(rise[i]));
                if (bulge > behind * ahead / (2 * tau) + rounding) {
                    throw notConvex(tau, -2 * bulge / (behind * ahead), ray.point(t[i]));
                }
            }
        }
    }

    private static NumericalException notConvex(double tau, double curvature, double[] point) {
        return new NumericalException("no delta can be certified at tau = " + Numbers.exact(tau)
                + ": V is not convex (curvature " + Numbers.rounded(curvature, 4) + " near " + Vectors.show(point)
                + "), so its prox is unique only for some tau < " + Numbers.rounded(-1 / curvature, 4));
    }

    @Override
    public int iterations() {
        return solver.iterations();
    }

    @Override
    public BoundBasis basis() {
        return basis;
    }
}

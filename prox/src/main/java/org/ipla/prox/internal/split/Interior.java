package org.ipla.prox.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * Finds a point strictly inside constraints c ≤ 0, each scaled to be a distance. It minimises Σ max(0, c + margin)² for
 * ever smaller margins. Where the set is narrower than the margin, the minimiser is near its middle.
 */
final class Interior implements Potential {
    private static final int ROUNDS = 25;
    private static final double SHRINK = 16;
    private static final double LONG_STEP = 1e10;
    /** The slopes at which a descent is looked at, as shares of the margin. */
    private static final double[] SLOPES = {1e-4, 1e-7, 1e-10, 1e-13};
    /** Up to this dimension a descent is quick, and its point lies nearer the middle than a substitution's. */
    private static final int LONG_CHAIN = 100;

    private static final double CLEARANCE = 1e-2;
    /** A point must be clear of a wall by this share of the terms that are added up there. */
    private static final double ROUNDING = 64 * Vectors.EPSILON;

    private final int dimension;
    private final List<AffineForm> halfSpaces;
    private final List<NormBound> norms;
    private double margin;

    private Interior(int dimension, List<AffineForm> halfSpaces, List<NormBound> norms) {
        this.dimension = dimension;
        this.halfSpaces = halfSpaces.stream().map(u -> u.over(u.norm())).toList();
        this.norms = norms.stream().map(Interior::scaled).toList();
    }

    static Optional<double[]> of(int dimension, List<AffineForm> halfSpaces, List<NormBound> norms) {
        Interior interior = new Interior(dimension, halfSpaces, norms);
        return dimension > LONG_CHAIN ? interior.substitute().or(interior::search) : interior.search();
    }

    private static NormBound scaled(NormBound bound) {
        double size = Stream.concat(bound.vector().stream(), Stream.of(bound.limit()))
                .mapToDouble(AffineForm::norm)
                .filter(norm -> norm > 0)
                .max()
                .orElse(1);
        return new NormBound(
                bound.vector().stream().map(u -> u.over(size)).toList(),
                bound.isEuclidean(),
                bound.limit().over(size));
    }

    private Optional<double[]> search() {
        double[] x = new double[dimension];
        margin = 1;
        for (int round = 0; round < ROUNDS && !isClear(x); round++) {
            // Far from the origin a margin of 1 would be lost in rounding.
            margin = round == 0 ? Math.max(1, 1e-6 * Math.sqrt(value(x))) : margin / SHRINK;
            descend(x);
        }
        return Optional.of(x).filter(this::isClear);
    }

    /** The last digits are slow to come where the sum is flat, and are not needed once the point is inside. */
    private void descend(double[] x) {
        Prox solver = DescentProx.uncertified(this);
        for (double slope : SLOPES) {
            solver.approximate(x, LONG_STEP, LONG_STEP * slope * margin, x);
            if (isClear(x)) {
                return;
            }
        }
    }

    private Optional<double[]> substitute() {
        List<Substitution> orders = List.of(new Substitution(halfSpaces, true), new Substitution(halfSpaces, false));
        margin = 1;
        for (int round = 0; round < ROUNDS / 2; round++, margin /= SHRINK) {
            for (Substitution order : orders) {
                double[] x = order.solve(dimension, margin);
                if (isClear(x)) {
                    return Optional.of(x);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isClear(double[] x) {
        double[] sizes = Arrays.stream(x).map(Math::abs).toArray();
        return halfSpaces.stream().allMatch(u -> -u.value(x) > CLEARANCE * margin + rounding(u, sizes))
                && norms.stream()
                        .allMatch(bound -> bound.limit().value(x) - norm(bound, x, 0)
                                > CLEARANCE * margin
                                        + rounding(bound.limit(), sizes)
                                        + bound.vector().stream()
                                                .mapToDouble(u -> rounding(u, sizes))
                                                .sum());
    }

    private static double rounding(AffineForm u, double[] sizes) {
        double sum = Math.abs(u.offset());
        for (int k = 0; k < u.size(); k++) {
            sum += Math.abs(u.entries()[k]) * sizes[u.indices()[k]];
        }
        return ROUNDING * sum;
    }

    /** Returns the norm with its kinks rounded off, which adds at most the smoothing to it. */
    private static double norm(NormBound bound, double[] x, double smoothing) {
        double[] u = bound.vector().stream().mapToDouble(form -> form.value(x)).toArray();
        return bound.isEuclidean()
                ? Math.hypot(Vectors.norm(u), smoothing)
                : Arrays.stream(u)
                        .map(each -> Math.hypot(each, smoothing / u.length))
                        .sum();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double value(double[] x) {
        return evaluate(x, new double[dimension]);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        evaluate(x, out);
    }

    private double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (AffineForm u : halfSpaces) {
            double excess = Math.max(0, u.value(x) + margin);
            sum += excess * excess;
            u.addTo(gradient, excess);
        }
        for (NormBound bound : norms) {
            double norm = norm(bound, x, margin);
            double excess = Math.max(0, norm - bound.limit().value(x) + margin);
            sum += excess * excess;
            bound.limit().addTo(gradient, -excess);
            for (AffineForm form : bound.vector()) {
                double u = form.value(x);
                form.addTo(
                        gradient,
                        excess
                                * u
                                / (bound.isEuclidean()
                                        ? norm
                                        : Math.hypot(u, margin / bound.vector().size())));
            }
        }
        return sum / 2;
    }
}

package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * IPLA's law on a {@link Shape}, sharing no code with the product. It works at unit scale, is told every wall, kink and
 * well, and uses fixed 16-point panels of 1.5 noise scales, on which the rule's error is below rounding.
 */
final class ReferenceLaw {
    private static final int N = 16;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendreHighPrecision(N);
    private static final double[] BARYCENTRIC = new double[N];

    static {
        Arrays.setAll(
                BARYCENTRIC,
                j -> (j % 2 == 0 ? 1 : -1) * Math.sqrt((1 - Math.pow(RULE.getPoint(j), 2)) * RULE.getWeight(j)));
    }

    private final Shape shape;
    private final double tau;
    private final double noise;
    private final Grid law;
    private final Grid target;
    private final double logNormaliser;

    /** A density at the nodes of some panels. */
    private static final class Grid {
        final double[] edges;
        final double[] density;

        Grid(NavigableSet<Double> ends) {
            edges = ends.stream().mapToDouble(x -> x).toArray();
            density = new double[(edges.length - 1) * N];
        }

        double node(int i) {
            return edges[i / N] + (edges[i / N + 1] - edges[i / N]) * (1 + RULE.getPoint(i % N)) / 2;
        }

        double mass(int i) {
            return density[i] * (edges[i / N + 1] - edges[i / N]) * RULE.getWeight(i % N) / 2;
        }

        double mean(DoubleUnaryOperator function) {
            double sum = 0;
            for (int i = 0; i < density.length; i++) {
                sum += density[i] == 0 ? 0 : mass(i) * function.applyAsDouble(node(i));
            }
            return sum;
        }

        /** Returns the mass below each edge, or above it. */
        double[] ranks(boolean above) {
            double[] sums = new double[edges.length];
            for (int n = 0; n < edges.length - 1; n++) {
                int panel = above ? edges.length - 2 - n : n;
                double sum = sums[above ? panel + 1 : panel];
                for (int j = 0; j < N; j++) {
                    sum += mass(panel * N + j);
                }
                sums[above ? panel : panel + 1] = sum;
            }
            return sums;
        }

        double interpolated(int panel, double x) {
            double t = 2 * (x - edges[panel]) / (edges[panel + 1] - edges[panel]) - 1;
            double top = 0;
            double bottom = 0;
            for (int j = 0; j < N; j++) {
                double weight = BARYCENTRIC[j] / (t - RULE.getPoint(j) + 1e-200);
                top += weight * density[panel * N + j];
                bottom += weight;
            }
            return top / bottom;
        }
    }

    /** Infinitely many steps need a strongly convex shape, on which each step contracts by 1 + τ. */
    ReferenceLaw(Shape shape, double tau, double start, double steps) {
        this(shape, tau, start, 0, steps);
    }

    /** The panels resolve a start whose standard deviation is at least half of the noise's. */
    ReferenceLaw(Shape shape, double tau, double start, double sd, double steps) {
        this.shape = shape;
        this.tau = tau;
        noise = Math.sqrt(2 * tau);
        law = new Grid(lawEdges(
                start,
                11 * sd + 11 * noise * Math.sqrt(shape.stronglyConvex() ? Math.min(steps, 1 + 1 / tau) : steps)));
        propagate(start, sd, (int) Math.min(steps, Double.isInfinite(steps) ? 36 / Math.log1p(tau) : steps));
        target = new Grid(targetEdges());
        double least = shape.wells().stream()
                .mapToDouble(well ->
                        shape.value().applyAsDouble(Math.max(shape.low(), Math.min(shape.high(), well.centre()))))
                .min()
                .orElseThrow();
        Arrays.setAll(target.density, i -> Math.exp(least - shape.value().applyAsDouble(target.node(i))));
        double mass = target.mean(u -> 1);
        logNormaliser = Math.log(mass) - least;
        Arrays.setAll(target.density, i -> target.density[i] / mass);
    }

    double mean(DoubleUnaryOperator function) {
        return law.mean(function);
    }

    /** Returns E|X − x*|^p for each p, for a shape with one well. The substitution x − x* = ±s⁸ smooths the power. */
    double[] centredMoments(double... orders) {
        double centre = minimiser();
        double[] sums = new double[orders.length];
        for (int panel = 0; panel < law.edges.length - 1; panel++) {
            for (int side : new int[] {-1, 1}) {
                double from = Math.pow(Math.max(0, side * (law.edges[panel] - centre)), 0.125);
                double to = Math.pow(Math.max(0, side * (law.edges[panel + 1] - centre)), 0.125);
                // A panel far from x* has nothing to smooth.
                int parts = Math.min(from, to) > 0.9 * Math.max(from, to) ? 2 : 16;
                for (int i = 0; i < parts * N && from != to; i++) {
                    int part = i / N;
                    double s = from + (to - from) * (part + (1 + RULE.getPoint(i % N)) / 2) / parts;
                    double distance = Math.pow(s, 8);
                    double length = 8 * distance / s * RULE.getWeight(i % N) * Math.abs(to - from) / parts / 2;
                    double mass = length * law.interpolated(panel, centre + side * distance);
                    for (int j = 0; j < orders.length; j++) {
                        sums[j] += mass * Math.pow(distance, orders[j]);
                    }
                }
            }
        }
        return sums;
    }

    private double minimiser() {
        return root(shape.slope(), Math.max(shape.low(), -10), Math.min(shape.high(), 10));
    }

    double targetMean(DoubleUnaryOperator function) {
        return target.mean(function);
    }

    double kl() {
        double sum = 0;
        for (int i = 0; i < law.density.length && !shape.hasWall(); i++) {
            double density = law.density[i];
            sum += density == 0
                    ? 0
                    : law.mass(i) * (Math.log(density) + shape.value().applyAsDouble(law.node(i)));
        }
        return shape.hasWall() ? Double.POSITIVE_INFINITY : sum + logNormaliser;
    }

    /** Integrates over the target, whose panels suit its wells and tails; the law's quantile function is smooth. */
    double w2Squared() {
        double[][] lawRanks = {law.ranks(false), law.ranks(true)};
        double[][] targetRanks = {target.ranks(false), target.ranks(true)};
        DoubleUnaryOperator density = u -> Math.exp(-shape.value().applyAsDouble(u) - logNormaliser);
        double sum = 0;
        for (int i = 0; i < target.density.length; i++) {
            double y = target.node(i);
            double partner = 0;
            // Beyond this the partner changes the sum by less than rounding.
            if (target.mass(i) * (1 + Math.abs(y)) > 1e-19) {
                int side = targetRanks[0][i / N] > 0.5 ? 1 : 0;
                double rank = targetRanks[side][i / N + side] + between(density, target.edges[i / N + side], y);
                partner = quantile(lawRanks[side], side, Math.max(rank, 1e-30));
            }
            sum += target.mass(i) * (y - partner) * (y - partner);
        }
        return sum;
    }

    private double quantile(double[] ranks, int side, double rank) {
        int found = 0;
        while (found < ranks.length - 2 && (side == 0 ? ranks[found + 1] < rank : ranks[found + 1] > rank)) {
            found++;
        }
        int panel = found;
        double[] edges = law.edges;
        DoubleUnaryOperator excess = x ->
                (ranks[panel + side] + between(u -> law.interpolated(panel, u), edges[panel + side], x)) / rank - 1;
        if (excess.applyAsDouble(edges[panel]) * excess.applyAsDouble(edges[panel + 1]) >= 0) {
            return edges[panel + 1 - side];
        }
        return new BrentSolver(1e-14, 1e-13, 0).solve(200, excess::applyAsDouble, edges[panel], edges[panel + 1]);
    }

    private static double between(DoubleUnaryOperator density, double from, double to) {
        return RULE.integrate(t -> density.applyAsDouble(from + (to - from) * (1 + t) / 2)) * Math.abs(to - from) / 2;
    }

    private void propagate(double start, double sd, int steps) {
        int size = law.density.length;
        double[] nodes = new double[size];
        Arrays.setAll(nodes, law::node);
        double first = prox(start);
        Arrays.setAll(
                law.density,
                i -> sd == 0 ? normal(nodes[i] - first) : normal((nodes[i] - start) * noise / sd) * noise / sd);
        int remaining = sd == 0 ? steps - 1 : steps;
        int[] from = new int[size];
        double[][] rows = new double[size][];
        for (int i = 0; i < size && remaining > 0; i++) {
            double centre = prox(nodes[i]);
            from[i] = Math.abs(Arrays.binarySearch(nodes, centre - 12 * noise) + 1);
            int end = Math.abs(Arrays.binarySearch(nodes, centre + 12 * noise) + 1);
            rows[i] = Arrays.stream(nodes, from[i], end)
                    .map(x -> normal(x - centre))
                    .toArray();
        }
        for (int step = 0; step < remaining; step++) {
            double[] next = new double[size];
            for (int i = 0; i < size; i++) {
                double mass = law.mass(i);
                for (int j = 0; j < rows[i].length; j++) {
                    next[from[i] + j] += mass * rows[i][j];
                }
            }
            System.arraycopy(next, 0, law.density, 0, size);
        }
    }

    private double normal(double gap) {
        return Math.exp(-gap * gap / (4 * tau)) / Math.sqrt(4 * Math.PI * tau);
    }

    private double prox(double x) {
        return root(
                y -> y - x + tau * shape.slope().applyAsDouble(y),
                Math.max(shape.low(), Math.min(x, 0) - 10),
                Math.min(shape.high(), Math.max(x, 0) + 10));
    }

    private static double root(DoubleUnaryOperator increasing, double from, double to) {
        double low = from;
        double high = to;
        for (int round = 0; round < 62; round++) {
            double y = (low + high) / 2;
            if (increasing.applyAsDouble(y) > 0) {
                high = y;
            } else {
                low = y;
            }
        }
        return (low + high) / 2;
    }

    private NavigableSet<Double> lawEdges(double start, double margin) {
        NavigableSet<Double> edges = new TreeSet<>();
        double low = Math.min(start, -3) - margin;
        double high = Math.max(start, 3) + margin;
        for (double x = low; x < high + 2 * noise; x += 1.5 * noise) {
            edges.add(x);
        }
        for (double kink : shape.kinks()) {
            edges.add(kink);
            edges.add(kink + tau * shape.slope().applyAsDouble(Math.nextUp(kink)));
            edges.add(kink + tau * shape.slope().applyAsDouble(Math.nextDown(kink)));
        }
        for (double wall : new double[] {shape.low(), shape.high()}) {
            double bend = wall + tau * shape.slope().applyAsDouble(wall);
            if (bend > low && bend < high) {
                edges.add(bend);
            }
        }
        return edges;
    }

    private NavigableSet<Double> targetEdges() {
        NavigableSet<Double> edges = new TreeSet<>(shape.kinks());
        for (Shape.Bump well : shape.wells()) {
            for (double r = 0; r < 1e32; r += r < 9 ? 0.25 : r / 3) {
                edges.add(well.centre() + r * well.width());
                edges.add(well.centre() - r * well.width());
            }
        }
        for (double r = 1; r > 1e-14 && shape.hasWall(); r /= 2) {
            edges.add(shape.low() + r);
            edges.add(Math.min(shape.high(), 1e32) - r);
        }
        return new TreeSet<>(edges.subSet(shape.low(), false, shape.high(), false));
    }
}

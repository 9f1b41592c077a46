package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;

/** A law of one coordinate, as masses on consecutive panels of a grid. Within a panel its density is a polynomial. */
final class Density {
    // Far below rounding in any sum, even after weighting by a sixth power.
    private static final double NEGLIGIBLE = 1e-24;

    private static final double FRINGE = 1e-19;

    /** The sum of the masses as they were given. */
    final double total;

    final Grid grid;
    final long firstPanel;

    private final double[] masses;
    private final double[] edges;
    private final double[] massBefore;
    private final double[] massAfter;
    private final double[][] coefficients;

    /** Scales the masses to a sum of 1, and drops negligible panels at both ends. */
    Density(Grid grid, long firstPanel, double[] unscaled) {
        this(grid, firstPanel, unscaled, NEGLIGIBLE);
    }

    Density(Grid grid, long firstPanel, double[] unscaled, double negligible) {
        total = Vectors.sum(unscaled);
        int from = 0;
        int to = unscaled.length;
        while (unscaled[from] / total < negligible) {
            from++;
        }
        while (unscaled[to - 1] / total < negligible) {
            to--;
        }
        this.grid = grid;
        this.firstPanel = firstPanel + from / NODES;
        masses = Arrays.copyOfRange(unscaled, from / NODES * NODES, (to + NODES - 1) / NODES * NODES);
        massBefore = new double[masses.length / NODES + 1];
        massAfter = new double[massBefore.length];
        edges = Vectors.of(massBefore.length, panel -> grid.edge(this.firstPanel + panel));
        for (int panel = 0; panel < panels(); panel++) {
            double inPanel = 0;
            for (int i = panel * NODES; i < (panel + 1) * NODES; i++) {
                masses[i] /= total;
                inPanel += masses[i];
            }
            massBefore[panel + 1] = massBefore[panel] + inPanel;
            massAfter[panels() - panel] = inPanel;
        }
        // Summed from the top, so that the upper tail keeps its digits: entry n is the mass of the last n panels.
        for (int n = 1; n < massAfter.length; n++) {
            massAfter[n] += massAfter[n - 1];
        }
        coefficients = new double[panels()][];
    }

    /** Returns the mean of densities on one grid. */
    static Density mean(List<Density> all) {
        LongSummaryStatistics ends = all.stream()
                .flatMapToLong(one -> LongStream.of(one.firstPanel, one.firstPanel + one.panels()))
                .summaryStatistics();
        long first = ends.getMin();
        double[] sum = Transition.allocate(first, ends.getMax());
        for (Density one : all) {
            for (int i = 0; i < one.size(); i++) {
                sum[(int) (one.firstPanel - first) * NODES + i] += one.masses[i];
            }
        }
        return new Density(all.get(0).grid, first, sum);
    }

    int panels() {
        return massBefore.length - 1;
    }

    int size() {
        return masses.length;
    }

    double node(int i) {
        return point(i / NODES, Grid.reference(i % NODES));
    }

    double[] nodesAndEnds() {
        return Vectors.of(size() + 2, i -> i == 0 ? edges[0] : i > size() ? edges[panels()] : node(i - 1));
    }

    double mass(int i) {
        return masses[i];
    }

    /** Returns whether a node lies so far in a tail that the grid is about to end. */
    boolean isFringe(int i) {
        return masses[i] < FRINGE;
    }

    double weight(int i) {
        return Grid.share(i % NODES) * (edges[i / NODES + 1] - edges[i / NODES]);
    }

    double expectation(DoubleUnaryOperator function) {
        return overNodes(i -> function.applyAsDouble(node(i)));
    }

    /** Returns the expectation of a function of the node's index. It is not asked about a node with no mass. */
    double overNodes(IntToDoubleFunction function) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] == 0 ? 0 : masses[i] * function.applyAsDouble(i);
        }
        return sum;
    }

    /** Returns this law on panels that are halved toward 0 until they are this fine, for a function that is singular there. */
    Density graded(double finest) {
        return split(this::densityAt, (low, high) -> {
            // Every grid has an edge at 0.
            double shortest = Math.max(finest, 2 * Math.min(Math.abs(low), Math.abs(high)));
            return Stream.iterate((low < 0 ? low : high) / 2, cut -> 2 * Math.abs(cut) > shortest, cut -> cut / 2)
                    .toList();
        });
    }

    /** Returns this law on panels that are split further. It interpolates log(density/volume), which keeps a tail's digits. */
    Density split(Subdivision finer, Geometry geometry) {
        double[] logs = Vectors.of(size(), i -> Math.log(masses[i] / weight(i)) - geometry.logVolume(node(i)));
        DoubleUnaryOperator density = x -> {
            int panel = panelAt(edges, x);
            double[] shares = new double[NODES];
            Grid.addLagrange(1, within(panel, x), shares, 0);
            double log = Vectors.dot(shares, Arrays.copyOfRange(logs, panel * NODES, (panel + 1) * NODES));
            return Double.isFinite(log) ? Math.exp(log + geometry.logVolume(x)) : Math.max(0, densityAt(x));
        };
        return split(density, finer::bisections);
    }

    private Density split(DoubleUnaryOperator density, BiFunction<Double, Double, List<Double>> cutsBetween) {
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (int panel = 0; panel < panels(); panel++) {
            cutsBetween.apply(edges[panel], edges[panel + 1]).forEach(cuts::add);
        }
        double[] all =
                DoubleStream.concat(Arrays.stream(edges), cuts.build()).sorted().toArray();
        return all.length == edges.length ? this : Grid.of(all).law(edges[0], edges[panels()], density);
    }

    private double densityAt(double x) {
        int panel = panelAt(edges, x);
        return series(panel, within(panel, x)).density() / (edges[panel + 1] - edges[panel]);
    }

    /** Returns the L¹ distance to a density on the same grid. */
    double distanceTo(Density other) {
        long offset = (firstPanel - other.firstPanel) * NODES;
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            boolean shared = i + offset >= 0 && i + offset < other.masses.length;
            sum += Math.max(0, masses[i] - (shared ? other.masses[(int) (i + offset)] : 0));
        }
        return 2 * sum;
    }

    /** Returns the distribution function at node i. */
    double level(int i) {
        return massBefore[i / NODES]
                + series(i / NODES, Grid.reference(i % NODES)).mass();
    }

    double cumulative(double x) {
        int panel = panelAt(edges, x);
        return x <= edges[0]
                ? 0
                : x >= edges[panels()]
                        ? 1
                        : massBefore[panel] + series(panel, within(panel, x)).mass();
    }

    /** Returns the mass that lies outside the image of another density's panels under an increasing map. */
    double massOutside(Density other, DoubleUnaryOperator map) {
        double x = map.applyAsDouble(other.edges[other.panels()]);
        int panel = panelAt(edges, x);
        double above = x <= edges[0]
                ? 1
                : x >= edges[panels()]
                        ? 0
                        : massAfter[panels() - panel]
                                - series(panel, within(panel, x)).mass();
        return Math.max(0, above) + Math.max(0, cumulative(map.applyAsDouble(other.edges[0])));
    }

    /** Returns the mass below each end of a panel, or above it. */
    DoubleStream ranks(boolean fromTop) {
        return Arrays.stream(fromTop ? massAfter : massBefore);
    }

    double quantile(double level) {
        int panel = panelAt(massBefore, level);
        return solve(panel, level - massBefore[panel], massBefore[panel + 1] - level);
    }

    /** Returns the point with this mass above it. */
    double upperQuantile(double rank) {
        int fromTop = panelAt(massAfter, rank);
        return solve(panels() - 1 - fromTop, massAfter[fromTop + 1] - rank, rank - massAfter[fromTop]);
    }

    private int panelAt(double[] sums, double level) {
        int found = Arrays.binarySearch(sums, level);
        return Math.max(0, Math.min(panels() - 1, found < 0 ? -found - 2 : found));
    }

    /** Returns the point of a panel that splits its mass into these two parts. */
    private double solve(int panel, double wanted, double rest) {
        return point(panel, Legendre.invert(t -> series(panel, t), wanted, rest));
    }

    private double point(int panel, double t) {
        return edges[panel] + (1 + t) / 2 * (edges[panel + 1] - edges[panel]);
    }

    private double within(int panel, double x) {
        return 2 * (x - edges[panel]) / (edges[panel + 1] - edges[panel]) - 1;
    }

    private Legendre.Sum series(int panel, double t) {
        if (coefficients[panel] == null) {
            coefficients[panel] = Legendre.moments(masses, panel * NODES);
        }
        return Legendre.sum(coefficients[panel], t);
    }
}

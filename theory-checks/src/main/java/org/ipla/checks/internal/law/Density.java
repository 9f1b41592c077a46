package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;

/** A law of one coordinate, as masses on consecutive panels of a grid. Within a panel its density is a polynomial. */
final class Density {
    // Far below rounding in any sum, even after weighting by a sixth power.
    private static final double NEGLIGIBLE = 1e-24;

    private static final int MAX_ROUNDS = 60;
    // After a Newton step this short, the error is about its square.
    private static final double SETTLED = 1e-8;
    // The recurrence of the Legendre polynomials, with its divisions done once.
    private static final double[] RATIOS =
            IntStream.range(0, NODES).mapToDouble(n -> n / (n + 1.0)).toArray();

    private final Grid grid;
    private final long firstPanel;
    private final double[] masses;
    private final double[] massBefore;
    private final double[] massAfter;
    private final double[][] coefficients;

    /** A panel's mass up to a point, and the density there times the panel's width. */
    private record Series(double mass, double density) {}

    /** Scales the masses to a sum of 1, and drops negligible panels at both ends. */
    Density(Grid grid, long firstPanel, double[] unscaled) {
        this(grid, firstPanel, unscaled, NEGLIGIBLE);
    }

    Density(Grid grid, long firstPanel, double[] unscaled, double negligible) {
        double total = Vectors.sum(unscaled);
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
        long first = all.stream().mapToLong(one -> one.firstPanel).min().orElseThrow();
        long end = all.stream()
                .mapToLong(one -> one.firstPanel + one.panels())
                .max()
                .orElseThrow();
        double[] sum = Transition.allocate(first, end);
        for (Density one : all) {
            for (int i = 0; i < one.size(); i++) {
                sum[(int) (one.firstPanel - first) * NODES + i] += one.masses[i];
            }
        }
        return new Density(all.get(0).grid, first, sum);
    }

    Grid grid() {
        return grid;
    }

    long firstPanel() {
        return firstPanel;
    }

    int panels() {
        return massBefore.length - 1;
    }

    int size() {
        return masses.length;
    }

    double node(int i) {
        return grid.node(firstPanel, i);
    }

    double mass(int i) {
        return masses[i];
    }

    double weight(int i) {
        return grid.weight(firstPanel, i);
    }

    double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] == 0 ? 0 : masses[i] * function.applyAsDouble(node(i));
        }
        return sum;
    }

    /**
     * As {@link #expectation}, for a function that is singular or narrow at 0. The panels beside 0 are halved toward it
     * until they are this fine.
     */
    double gradedExpectation(DoubleUnaryOperator function, double finest) {
        double sum = 0;
        for (int panel = 0; panel < panels(); panel++) {
            double low = grid.edge(firstPanel + panel);
            double high = grid.edge(firstPanel + panel + 1);
            // Every grid has an edge at 0.
            double near = low < 0 ? high : low;
            double far = low < 0 ? low : high;
            if (Math.abs(far) <= Math.max(finest, 2 * Math.abs(near))) {
                for (int i = panel * NODES; i < (panel + 1) * NODES; i++) {
                    sum += masses[i] == 0 ? 0 : masses[i] * function.applyAsDouble(node(i));
                }
                continue;
            }
            while (far != near) {
                double next = Math.abs(far) <= Math.max(finest, 2 * Math.abs(near)) ? near : far / 2;
                for (int j = 0; j < NODES; j++) {
                    double x = next + (far - next) * (1 + Grid.reference(j)) / 2;
                    double weight = Grid.share(j) * Math.abs(far - next) / (high - low);
                    sum += weight
                            * series(panel, 2 * (x - low) / (high - low) - 1).density()
                            * function.applyAsDouble(x);
                }
                far = next;
            }
        }
        return sum;
    }

    /** Returns the part of an expectation that comes from nodes with less than this mass. */
    double fringeExpectation(DoubleUnaryOperator function, double below) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] == 0 || masses[i] >= below ? 0 : masses[i] * function.applyAsDouble(node(i));
        }
        return sum;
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

    double cumulative(double coordinate) {
        long panel = grid.panelOf(coordinate) - firstPanel;
        if (panel < 0 || panel >= panels()) {
            return panel < 0 ? 0 : 1;
        }
        double t = 2 * (coordinate - grid.point(firstPanel + panel, 0)) / grid.width(firstPanel + panel);
        return massBefore[(int) panel] + series((int) panel, t).mass();
    }

    /** Returns the mass that lies outside the image of another density's panels under an increasing map. */
    double massOutside(Density other, DoubleUnaryOperator map) {
        double high = map.applyAsDouble(other.grid.edge(other.firstPanel + other.panels()));
        long panel = grid.panelOf(high) - firstPanel;
        double above = panel < 0 ? 1 : 0;
        if (panel >= 0 && panel < panels()) {
            double t = 2 * (high - grid.point(firstPanel + panel, 0)) / grid.width(firstPanel + panel);
            above = massAfter[panels() - (int) panel] - series((int) panel, t).mass();
        }
        return Math.max(0, above) + Math.max(0, cumulative(map.applyAsDouble(other.grid.edge(other.firstPanel))));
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
        if (!(wanted > 0 && rest > 0)) {
            return grid.point(firstPanel + panel, wanted > 0 ? 1 : -1);
        }
        // Newton's method, inside a bracket, on the logarithm of the smaller part, which is nearly linear in a tail.
        double low = -1;
        double high = 1;
        double t = (wanted - rest) / (wanted + rest);
        double goal = Math.min(wanted, rest);
        double side = wanted < rest ? 1 : -1;
        for (int round = 0; round < MAX_ROUNDS && high - low > 1e-14; round++) {
            Series here = series(panel, t);
            double gap = here.mass() - wanted;
            if (Math.abs(gap) <= 2 * Math.ulp(wanted)) {
                break;
            }
            low = gap < 0 ? t : low;
            high = gap < 0 ? high : t;
            double excess = side * gap / goal;
            // The logarithm matters only far from the root.
            double pull = Math.abs(excess) < 1e-3 ? gap : side * Math.log(1 + excess) * (1 + excess) * goal;
            double step = 2 * pull / here.density();
            boolean isInside = t - step >= low && t - step <= high;
            t = isInside ? t - step : (low + high) / 2;
            if (isInside && Math.abs(step) < SETTLED && Math.abs(excess) < 1e-3) {
                break;
            }
        }
        return grid.point(firstPanel + panel, t);
    }

    /** Sums a panel's Legendre series at t in [−1, 1], and integrates it by ∫P_n = (P_(n+1) − P_(n−1))/(2n + 1). */
    private Series series(int panel, double t) {
        double[] moments = coefficients(panel);
        double mass = moments[0] * (t + 1);
        double density = moments[0];
        double previous = 1;
        double current = t;
        for (int n = 1; n < NODES; n++) {
            double next = nextLegendre(n, t, current, previous);
            mass += moments[n] * (next - previous);
            density += (2 * n + 1) * moments[n] * current;
            previous = current;
            current = next;
        }
        return new Series(mass / 2, density);
    }

    private double[] coefficients(int panel) {
        if (coefficients[panel] == null) {
            coefficients[panel] = legendreMoments(panel);
        }
        return coefficients[panel];
    }

    private double[] legendreMoments(int panel) {
        double[] moments = new double[NODES];
        for (int j = 0; j < NODES; j++) {
            double previous = 0;
            double current = 1;
            for (int n = 0; n < NODES; n++) {
                moments[n] += masses[panel * NODES + j] * current;
                double next = nextLegendre(n, Grid.reference(j), current, previous);
                previous = current;
                current = next;
            }
        }
        return moments;
    }

    private static double nextLegendre(int n, double t, double current, double previous) {
        return t * current + RATIOS[n] * (t * current - previous);
    }
}

package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.internal.law.Geometry.Cosine;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * The chain's kernel on a grid, by Nyström's method. Rows are computed when mass first reaches them, so a law can
 * travel in from far in the tail at the cost of its own width.
 */
final class Transition {
    // The noise moves the coordinate this many standard deviations from its centre with probability below 1e-20.
    static final double REACH = 9.5;
    private static final int MAX_NODES = 60_000;
    private static final int MAX_DIRECTIONS = 400;
    private static final double MAX_WORK = 6e9;
    private static final int WORK_PER_DENSITY = 60;
    private static final int WORK_PER_ROOT = 3000;

    final Grid grid;

    private final Drift drift;
    private final Geometry geometry;
    private final DoubleBinaryOperator density;
    private final double noise;
    // A random error's length, in units of the noise.
    private final double scatter;
    private final Cosine[] directions;
    private final Map<Long, Row[]> rows = new HashMap<>();
    private double work;
    private double budget = MAX_WORK;

    /** Where the mass of one point goes. It is empty if ULA escapes from the point. */
    record Row(long firstPanel, double[] masses) {
        static final Row EMPTY = new Row(0, new double[0]);

        boolean isEmpty() {
            return masses.length == 0;
        }

        long endPanel() {
            return firstPanel + masses.length / NODES;
        }

        /** Exact row sums keep a quadrature error from acting as a leak over many steps. */
        Row normalised() {
            double total = Vectors.sum(masses);
            if (!(total > 0)) {
                throw outOfReach();
            }
            Vectors.scale(1 / total, masses, masses);
            return this;
        }
    }

    /** Each level makes the panels narrower by a factor of 1.5. */
    Transition(Drift drift, int level, double... cuts) {
        this.drift = drift;
        geometry = drift.potential.geometry;
        density = geometry.densityAfterNoise();
        noise = drift.noise;
        grid = Grid.resolving(noise, level, cuts);
        boolean isRandom = drift.dynamics.error() == ProxError.RANDOM;
        scatter = isRandom ? drift.dynamics.delta() / noise : 0;
        double nodes = Math.ceil(Math.pow(1.5, level) * (4 + 5 * scatter));
        directions = isRandom
                ? geometry.uniformDirections(limited(nodes, geometry.isRadial() ? MAX_DIRECTIONS : MAX_NODES))
                : new Cosine[] {new Cosine(1, 1)};
    }

    /** Returns the multiplications spent so far, roughly. */
    double work() {
        return work;
    }

    /** Starts a new question, which earlier ones must not have made unanswerable. */
    void renewBudget() {
        budget = work + MAX_WORK;
    }

    Row rowFrom(double x) {
        if (drift.escapesFrom(x)) {
            return Row.EMPTY;
        }
        drift.requireUniqueNear(x);
        Row bent = drift.bentRow(x, grid);
        Row row = bent != null ? bent : noisy(drift.withError(x) / noise);
        spend((bent != null ? WORK_PER_ROOT : (double) WORK_PER_DENSITY * directions.length) * row.masses().length);
        return row;
    }

    /** The landing is in units of the noise. */
    private Row noisy(double landing) {
        double[] sources = Vectors.of(
                directions.length,
                i -> scatter == 0 ? landing : geometry.moved(landing, scatter, directions[i].value()));
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double source : sources) {
            low = Math.min(low, geometry.centreAfterNoise(source));
            high = Math.max(high, geometry.centreAfterNoise(source));
        }
        long first = grid.panelOf(Math.max(geometry.lowestCoordinate(), (low - REACH) * noise));
        double[] masses = allocate(first, grid.panelOf((high + REACH) * noise) + 1);
        for (int panel = 0; panel < masses.length / NODES; panel++) {
            double edge = grid.edge(first + panel) / noise;
            double width = grid.width(first + panel) / noise;
            for (int i = 0; i < sources.length; i++) {
                double share = directions[i].weight() * width;
                for (int j = 0; j < NODES; j++) {
                    double to = edge + (1 + Grid.reference(j)) / 2 * width;
                    masses[panel * NODES + j] += share * Grid.share(j) * density.applyAsDouble(sources[i], to);
                }
            }
        }
        return new Row(first, masses).normalised();
    }

    Row[] rowsOf(long panel) {
        return rows.computeIfAbsent(panel, unused -> rowsOf(grid, panel));
    }

    private Row[] rowsOf(Grid source, long panel) {
        return IntStream.range(0, NODES)
                .mapToObj(j -> rowFrom(source.node(panel, j)))
                .toArray(Row[]::new);
    }

    /** Returns the masses after one step, short of any that escaped. A narrow start comes on a finer grid of its own. */
    Row apply(Density from) {
        Row[] used = new Row[from.size()];
        for (int i = 0; i < used.length; i += NODES) {
            long panel = from.firstPanel + i / NODES;
            System.arraycopy(from.grid == grid ? rowsOf(panel) : rowsOf(from.grid, panel), 0, used, i, NODES);
        }
        long first = Long.MAX_VALUE;
        long end = Long.MIN_VALUE;
        for (Row row : used) {
            first = row.isEmpty() ? first : Math.min(first, row.firstPanel);
            end = row.isEmpty() ? end : Math.max(end, row.endPanel());
        }
        double[] masses = first < end ? allocate(first, end) : new double[0];
        double products = 0;
        // The JIT vectorises a loop only if its arrays share an index. So rows that begin at the same panel are
        // added up first, and then moved into place together.
        double[] together = new double[masses.length];
        int width = 0;
        for (int i = 0; i < from.size(); i++) {
            Row row = used[i];
            addScaled(together, from.mass(i), row.masses());
            width = Math.max(width, row.masses().length);
            products += row.masses().length;
            if (i + 1 == from.size() || used[i + 1].firstPanel() != row.firstPanel()) {
                move(together, width, masses, (int) (row.firstPanel() - first) * NODES);
                width = 0;
            }
        }
        spend(products);
        if (rows.size() > 2 * from.panels() + 64) {
            rows.keySet().removeIf(panel -> panel < from.firstPanel || panel >= from.firstPanel + from.panels());
        }
        return new Row(first, masses);
    }

    static double[] allocate(long firstPanel, long endPanel) {
        return new double[limited(((double) endPanel - (double) firstPanel) * NODES, MAX_NODES)];
    }

    private static void addScaled(double[] sum, double mass, double[] row) {
        for (int j = 0; j < row.length; j++) {
            sum[j] += mass * row[j];
        }
    }

    private static void move(double[] from, int count, double[] sum, int offset) {
        for (int j = 0; j < count; j++) {
            sum[offset + j] += from[j];
            from[j] = 0;
        }
    }

    private void spend(double amount) {
        work += amount;
        drift.potential.work.spend(amount);
        if (work > budget) {
            throw new NumericalException(
                    "the exact law is out of the quadrature's reach: it takes too many steps on too"
                            + " wide a lattice, as when the chain is slow to cross between wells or to fill a long tail");
        }
    }

    private static int limited(double count, int most) {
        if (!(count > 0 && count <= most)) {
            throw outOfReach();
        }
        return (int) count;
    }

    static NumericalException outOfReach() {
        return new NumericalException("the exact law is out of the quadrature's reach: the start, the error or the"
                + " target's tail spans too many standard deviations of one step's noise");
    }
}

package org.ipla.prox.internal.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Lbfgs;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A path on which V falls at every step. So it cannot run away from a target whose sublevel sets are bounded, whatever its
 * kinks and walls, and however wrong the units that it is given.
 */
public final class Descent {
    /** A fall of V that changes the density too little to matter. */
    public static final double NEGLIGIBLE = 0.01;

    private static final int MAX_STORED_NUMBERS = 1 << 22;
    private static final int MAX_PAIRS = 20;
    private static final int PATIENCE = 3;
    private static final int MAX_TRIALS = 40;
    private static final int MAX_BISECTIONS = 6;
    private static final double STRIDE = 4;
    // Wolfe's condition: a step is long enough once the slope has lost a tenth of itself.
    private static final double FLATTENING = 0.9;
    private static final int PROX_ROUNDS = 12;
    private static final double PROX_GROWTH = 100;

    private final Probe potential;
    private final List<Point> path = new ArrayList<>();

    /** A point, and V there. */
    public record Point(double[] x, double value) {
        // A dimple that is shallower than this holds no chain.
        private static final double MIN_DEPTH = 0.5;
        private static final int LOOKS = 12;

        /** Returns whether V hardly rises on the way to another. The looks crowd here, where a well may be narrow. */
        public boolean leadsDownTo(Point other, Probe potential) {
            Ray way = new Ray(potential, x, value, Vectors.minus(other.x, x));
            return IntStream.range(-1, LOOKS).allMatch(k -> way.rise(k < 0 ? 0.75 : Math.scalb(1.0, -k)) <= MIN_DEPTH);
        }
    }

    /** Begins at a point where V is finite. */
    public Descent(Probe potential, double[] start) {
        this.potential = potential;
        path.add(new Point(start.clone(), potential.value(start)));
    }

    /** Returns the start and then ever lower points. */
    public List<Point> path() {
        return path;
    }

    public Point end() {
        return path.get(path.size() - 1);
    }

    /** Takes up to so many steps of L-BFGS in these units, until V stops falling. Its line search copes with kinks. */
    public void quasiNewton(Preconditioner units, int steps) {
        Lbfgs memory = new Lbfgs(potential.dimension(), MAX_PAIRS);
        double[] slope = units.toWhitenedSlope(potential.gradient(end().x));
        for (int step = 0, idle = 0; slope != null && step < steps && idle < PATIENCE; step++) {
            double before = end().value;
            slope = lineSearch(units, slope, memory);
            idle = before - end().value < NEGLIGIBLE ? idle + 1 : 0;
        }
    }

    /** Follows the potential's own prox with growing steps, which slides along the kinks and walls that stop a gradient. */
    void proximal(HasProx own, double width) {
        Point from = end();
        Point lowest = from;
        double curvature = own.constants().curvature();
        double longest = curvature < 0 ? -0.5 / curvature : Double.MAX_VALUE;
        try {
            Prox prox = own.prox();
            for (int round = 0; round < PROX_ROUNDS; round++) {
                double tau = Math.min(longest, width * width * StrictMath.pow(PROX_GROWTH, round));
                double[] next = new double[from.x.length];
                prox.approximate(lowest.x, tau, NEGLIGIBLE * Math.sqrt(tau), next);
                double value = potential.value(next);
                if (!(value < lowest.value - NEGLIGIBLE && Double.isFinite(value))) {
                    break;
                }
                lowest = new Point(next, value);
            }
        } catch (RuntimeException unsolved) {
            // The lowest point so far will do. A scheme that needs this prox reports its failure.
            Probe.passOnInterrupt(unsolved);
        }
        if (lowest.value < from.value - 1) {
            // The way from the start keeps clear of the walls, to which the other points cling.
            path.subList(1, path.size()).clear();
            path.add(lowest);
        }
    }

    /**
     * Moves to the lowest point that a weak Wolfe search meets (Lewis and Overton 2013). Returns the slope there, or null if
     * no point is lower.
     */
    private double @Nullable [] lineSearch(Preconditioner units, double[] slope, Lbfgs memory) {
        double[] direction = new double[slope.length];
        memory.direction(slope, direction);
        // With nothing learnt, the step is at most one unit long.
        Vectors.scale(memory.isEmpty() ? 1 / Math.max(1, Vectors.norm(slope)) : 1, direction, direction);
        double rate = Vectors.dot(slope, direction);
        double[] move = units.toMove(direction);
        Point lowest = end();
        double[] found = null;
        double shorter = 0;
        double longer = Double.POSITIVE_INFINITY;
        double length = 1;
        for (int trial = 0, bisections = 0; rate < 0 && trial < MAX_TRIALS && bisections < MAX_BISECTIONS; trial++) {
            double[] x = Vectors.along(end().x, length, move);
            double value = potential.value(x);
            double[] there = value < lowest.value ? units.toWhitenedSlope(potential.gradient(x)) : null;
            if (there == null || !Double.isFinite(value + Vectors.norm(there))) {
                longer = length;
            } else {
                lowest = new Point(x, value);
                found = there;
                shorter = length;
                if (Vectors.dot(there, direction) >= FLATTENING * rate) {
                    break;
                }
            }
            boolean isBracketed = shorter > 0 && Double.isFinite(longer);
            bisections += isBracketed ? 1 : 0;
            length = isBracketed ? (shorter + longer) / 2 : shorter > 0 ? STRIDE * length : length / STRIDE;
        }
        if (found != null) {
            memory.learn(Vectors.times(shorter, direction), Vectors.minus(found, slope));
            // In high dimension only the latest points are kept.
            if (path.size() > 1 && (long) path.size() * slope.length > MAX_STORED_NUMBERS) {
                path.remove(1);
            }
            path.add(lowest);
        }
        return found;
    }
}

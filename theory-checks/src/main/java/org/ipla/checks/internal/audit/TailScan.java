package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Vectors;

/**
 * The least curvature on spheres of every scale. The tail condition is taken to hold if, from some sphere on, it is
 * positive and has stopped falling. No threshold on its size would do: a weak prior is tiny beside the data, yet enough.
 */
record TailScan(List<Witness> spheres) {
    private static final double[] RADII = {0, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6, 1e8, 1e10};
    private static final int FIRST_IN_TAIL = 2;
    private static final double LEVELLED = 0.9;
    private static final int MAX_AXES = 10;
    private static final int RANDOM_DIRECTIONS = 4;

    static TailScan of(TestPotential v, long seed) {
        double width = Arrays.stream(v.widths()).max().orElseThrow();
        List<double[]> directions = directions(v.dimension(), seed);
        List<Witness> spheres = new ArrayList<>();
        Optional<Pair> inner = Optional.empty();
        for (double multiple : RADII) {
            FlattestPoint search = new FlattestPoint(v, multiple * width, Math.max(0.1, multiple) * width);
            Optional<Witness> flattest = search.find(directions, inner);
            if (flattest.isEmpty()) {
                assume(!spheres.isEmpty(), "V is within the range of a double beside its minimiser");
                break;
            }
            spheres.add(flattest.get());
            // A flat set is usually a cone, so the next sphere starts from where this one ended.
            if (multiple > 0) {
                inner = flattest.map(Witness::pair);
                directions.add(Vectors.minus(inner.get().y(), v.minimiser()));
            }
        }
        return new TailScan(spheres);
    }

    /** Returns both ends of some axes, and a few random directions. */
    static List<double[]> directions(int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < 2 * Math.min(dimension, MAX_AXES); i++) {
            int axis = dimension <= MAX_AXES ? i / 2 : random.nextInt(dimension);
            directions.add(Vectors.onAxis(dimension, axis, i % 2 == 0 ? 1 : -1));
        }
        for (int i = 0; i < RANDOM_DIRECTIONS && dimension > 1; i++) {
            double[] direction = Vectors.of(dimension, j -> random.nextGaussian());
            directions.add(Vectors.unit(direction));
        }
        return directions;
    }

    /** Returns the smallest R that the spheres support, with the least curvature beyond it; empty if there is none. */
    Optional<Tails> tails() {
        // The last sphere cannot show that the fall has stopped, unless V overflows beyond it.
        int candidates = spheres.size() - (spheres.size() == RADII.length ? 1 : 0);
        for (int level = Math.min(FIRST_IN_TAIL, candidates - 1); level < candidates; level++) {
            if (spheres.get(level).isResolved()
                    && leastFrom(level).upper() >= LEVELLED * spheres.get(level).curvature()) {
                int first = level;
                while (first > 0 && spheres.get(first - 1).isResolved()) {
                    first--;
                }
                first = first == 0 ? 0 : Math.max(first, Math.min(FIRST_IN_TAIL, level));
                return Optional.of(
                        new Tails(leastFrom(first).upper(), spheres.get(first).radius()));
            }
        }
        return Optional.empty();
    }

    /** Returns the best evidence against the tail condition. */
    Witness flattestInTail() {
        return leastFrom(Math.min(spheres.size() - 1, FIRST_IN_TAIL + 2));
    }

    private Witness leastFrom(int first) {
        return Collections.min(spheres.subList(first, spheres.size()), Comparator.comparingDouble(Witness::upper));
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.probe.Descent;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a target's wells by descending from many starts. Finding no other does not show that there is none.
 *
 * <p>Values are cheaper than descents, so each start is the best of a batch of random points. A batch lies around a known
 * well, 2 to 1000 of its sds out, and its best point is the one that the known wells explain least. Or it lies around the
 * origin, at a scale from 0.1 to the size of the known wells or 30, and its best point is the lowest.
 *
 * <p>A mixture hides a narrow term from all but a tiny basin, so the top of each of its terms is a start too.
 *
 * <p>A slab around a spike has no bottom of its own, and yet a chain passes between them no more easily. So a well is also any
 * mass that lies beyond a shell with little.
 */
final class WellSearch {
    // In arithmetic operations. It is spent anew whenever a well turns up, but only so many times.
    private static final double EFFORT = 5e7;
    private static final int MAX_RENEWALS = 8;
    private static final double OVERHEAD = 200;
    private static final double MIN_VALUES = 1000;
    private static final double VALUES_A_GRADIENT = 16;
    private static final double MIN_GRADIENTS = 2000;
    private static final int BATCHES = 64;
    private static final double MIN_SDS = 2;
    private static final double MAX_SDS = 1000;
    private static final double MIN_SCALE = 0.1;
    private static final double MAX_SCALE = 30;
    private static final int MAX_STEPS = 60;
    // In the logarithm of a mass: a dip that slows a chain, and a deficit at which a slab cannot matter.
    private static final double MIN_SHELL = 2;
    private static final double MAX_DEFICIT = 10;
    // A well of fewer doubles across than this is an effect of rounding, as deep in a funnel's neck.
    private static final double MIN_ULPS = 16;
    private static final int MAX_COMPARED = 8;

    private final Probe potential;
    private final Noise noise;
    private final int d;
    // The heaviest comes first.
    private final List<Found> found = new ArrayList<>();

    /** A well, or a part of one that may need a warm-up of its own, and how many descents have ended in it. */
    static final class Found {
        final Location location;
        /** Where a descent from it ends. */
        final Point bottom;

        int hits = 1;

        Found(Location location, Point bottom) {
            this.location = location;
            this.bottom = bottom;
        }

        Cells.Gaussian gaussian() {
            return new Cells.Gaussian(location.preconditioner(), location.logMass());
        }
    }

    private WellSearch(Probe potential, Location first, Noise noise) {
        this.potential = potential;
        this.noise = noise;
        d = potential.dimension();
        add(first, first.bottom());
    }

    /** Returns the wells by falling mass, the first among them. {@code work} is the operations of one gradient. */
    static List<Found> from(Probe potential, Potential target, Location first, double work, Noise noise) {
        WellSearch search = new WellSearch(potential, first, noise);
        if (target instanceof ModelPotential model) {
            model.graph().components().limit(BATCHES).forEach(component -> {
                Probe term = new Probe(new ModelPotential(component, Constants.none()));
                Descent alone = new Descent(term, first.bottom().x());
                alone.quasiNewton(first.preconditioner(), MAX_STEPS);
                search.descend(alone.end().x(), first);
            });
        }
        double values = Math.max(MIN_VALUES, EFFORT / (work + OVERHEAD));
        double gradients = Math.max(MIN_GRADIENTS, values / VALUES_A_GRADIENT);
        DoubleSupplier spent =
                () -> Math.max((double) potential.values() / values, (double) potential.gradients() / gradients);
        double limit = spent.getAsDouble() + MAX_RENEWALS;
        for (double end = spent.getAsDouble() + 1; spent.getAsDouble() < Math.min(end, limit); ) {
            if (search.descend((int) search.logUniform(1, 2 * values / BATCHES))) {
                end = spent.getAsDouble() + 1;
            }
        }
        return search.found;
    }

    /** Descends from the best of a batch of this size, and returns whether that found a new well. */
    private boolean descend(int batch) {
        Location base = found.get((int) logUniform(1, found.size() + 1.0) - 1).location;
        boolean isAroundWell = noise.uniform() < 2.0 / 3;
        return descend(isAroundWell ? aroundWell(base, batch) : aroundOrigin(base, batch), base);
    }

    private boolean descend(double @Nullable [] start, Location base) {
        if (start == null || !potential.isRegular(start)) {
            return false;
        }
        Descent descent = new Descent(potential, start);
        Point top = descent.end();
        descent.quasiNewton(base.preconditioner(), MAX_STEPS);
        Optional<Found> same = known(descent.end());
        if (same.isEmpty()) {
            Location location = Location.below(potential, descent);
            return known(location.bottom()).isEmpty() && isResolved(location) && add(location, location.bottom());
        }
        return expected().applyAsDouble(start) > top.value() + d + MIN_SHELL
                && isBeyondAShell(top, same.get().location)
                && add(Location.at(potential, top), same.get().bottom);
    }

    /** Adds a well, and its bottom if that lies apart from its centre, as a spike's does. */
    private boolean add(Location location, Point bottom) {
        found.add(new Found(location, bottom));
        if (location.value() > location.bottom().value() + MIN_SHELL) {
            Location spike = Location.at(potential, location.bottom());
            if (isResolved(spike)) {
                found.add(new Found(spike, bottom));
            }
        }
        found.sort(Comparator.comparingDouble(each -> -each.location.logMass()));
        return true;
    }

    /**
     * On the ray from the well's centre to the point, the mass for a unit of log r is r^k exp(−V), where k coordinates take
     * part. Returns whether that dips on the way, and then matters again.
     */
    private boolean isBeyondAShell(Point point, Location well) {
        Preconditioner shape = well.preconditioner();
        double[] w = shape.toWhitened(point.x());
        double radius = Vectors.norm(w);
        // For a random direction in k dimensions, the fourth powers add up to 3/(k + 2) on average.
        double fourth = Arrays.stream(w).map(t -> StrictMath.pow(t / radius, 4)).sum();
        double power = Math.min(d, 3 / fourth - 2);
        Ray ray = new Ray(potential, shape.centre(), well.value(), shape.toMove(w));
        DoubleUnaryOperator logMass = r -> power * StrictMath.log(r) - ray.rise(r / radius);
        // This ray may meet a wall before it reaches the bulk, so the Gaussian's counts too.
        double bulk = Math.max(logMass.applyAsDouble(Math.sqrt(power)), power * (StrictMath.log(power) - 1) / 2);
        double there = logMass.applyAsDouble(radius);
        return there > bulk - MAX_DEFICIT
                && DoubleStream.iterate(Math.sqrt(power), r -> r < radius, r -> Math.sqrt(2) * r)
                        .anyMatch(r -> logMass.applyAsDouble(r) < Math.min(bulk, there) - MIN_SHELL);
    }

    /** Wells may differ in a few coordinates only, as on a lattice, so each batch moves a random share of them. */
    private double @Nullable [] aroundWell(Location base, int batch) {
        // A narrow well's basin is a thin target at any distance, so radii crowd near and vary within a batch.
        double radius = MIN_SDS * StrictMath.pow(MAX_SDS / MIN_SDS, StrictMath.pow(noise.uniform(), 2));
        double share = Math.min(1, logUniform(1.0 / d, 2.0 * d));
        double[] w = new double[d];
        Supplier<double[]> points = () -> {
            noise.fillNormal(w);
            for (int i = 0; share < 1 && i < d; i++) {
                w[i] = noise.uniform() < share ? w[i] : 0;
            }
            Vectors.scale(logUniform(radius, 2 * radius) * Math.sqrt(share * d) / Vectors.norm(w), w, w);
            return base.preconditioner().toPoint(w);
        };
        return best(batch, points, expected());
    }

    /** Returns V as the known wells have it. */
    private ToDoubleFunction<double[]> expected() {
        Cells known = new Cells(
                found.stream().limit(MAX_COMPARED).map(Found::gaussian).toList());
        return x -> known.value(known.of(x), x);
    }

    private double @Nullable [] aroundOrigin(Location base, int batch) {
        double scale = logUniform(MIN_SCALE, MAX_SCALE);
        double[] units = noise.uniform() < 0.5
                ? Vectors.filled(d, scale)
                : Arrays.stream(base.bottom().x())
                        .map(size -> Math.max(scale, Math.abs(size)))
                        .toArray();
        Supplier<double[]> points = () -> {
            double[] x = new double[d];
            noise.fillNormal(x);
            return Vectors.times(units, x);
        };
        return best(batch, points, x -> 0);
    }

    /** Returns the point at which V is furthest below what is expected; null if it is finite at none. */
    private double @Nullable [] best(int batch, Supplier<double[]> points, ToDoubleFunction<double[]> expected) {
        double[] best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < batch; i++) {
            double[] x = points.get();
            double excess = potential.value(x) - expected.applyAsDouble(x);
            if (Double.isFinite(excess) && excess < least) {
                best = x;
                least = excess;
            }
        }
        return best;
    }

    /** Returns one of the nearest known wells from whose bottom no barrier parts the point, and counts the hit. */
    private Optional<Found> known(Point point) {
        Optional<Found> same = found.stream()
                .map(well -> Map.entry(well, distance(point, well.location)))
                .sorted(Map.Entry.comparingByValue())
                .limit(MAX_COMPARED)
                .map(Map.Entry::getKey)
                .filter(well -> point.leadsDownTo(well.location.bottom(), potential))
                .findFirst();
        same.ifPresent(well -> well.hits++);
        return same;
    }

    private static double distance(Point point, Location well) {
        double[] widths = well.preconditioner().widths();
        double[] bottom = well.bottom().x();
        return Vectors.norm(Vectors.of(widths.length, i -> (point.x()[i] - bottom[i]) / widths[i]));
    }

    private static boolean isResolved(Location location) {
        Preconditioner shape = location.preconditioner();
        return IntStream.range(0, shape.dimension())
                .allMatch(i -> shape.conditionalWidth(i) > MIN_ULPS * Math.ulp(shape.centre()[i]));
    }

    private double logUniform(double low, double high) {
        return low * StrictMath.pow(high / low, noise.uniform());
    }
}

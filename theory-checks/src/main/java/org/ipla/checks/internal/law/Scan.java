package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Samples of an energy U = −log density over the whole line, and the wells that they show. The samples lie at
 * geometrically growing distances from a few anchors, and each well found becomes an anchor, so no unit or origin is
 * assumed. This is a search, not a proof: it misses a well that is narrower than 0.1% of its distance from every anchor.
 */
final class Scan {
    static final double FARTHEST = 0x1p200;

    private static final double NEAREST = 0x1p-70;
    private static final int MAX_RESCANS = 8;
    private static final int MAX_WELLS = 200;
    // A shallower dip traps no chain, and may be rounding.
    private static final double MIN_DEPTH = 0.25;
    // A convex energy that has risen by this much holds no further mass.
    private static final double CONVEX_RISE = 1000;
    private static final double GOLDEN = 0.381966;

    final DoubleUnaryOperator energy;
    private final boolean convex;
    final Work work;
    private final List<Double> anchors = new ArrayList<>();
    private double[] points = {};
    private double[] energies = {};
    private List<Well> wells = List.of();

    /** A local minimum. Within its width, on one side at least, the energy rises by less than 1/2. */
    record Well(double position, double energy, double width) {}

    /** The energy is +∞ where there is no mass. One that is known to be convex needs only a coarse scan. */
    Scan(DoubleUnaryOperator energy, boolean convex, Work work, double... hints) {
        this.work = work;
        this.energy = energy;
        this.convex = convex;
        add(hints);
        scanAround(0);
        for (double hint : hints) {
            if (!convex && wells.stream().noneMatch(well -> Math.abs(well.position() - hint) < 100 * well.width())) {
                scanAround(hint);
            }
        }
        for (int round = 0; round < MAX_RESCANS && !convex; round++) {
            wells.stream().filter(this::isFarFromAnchors).findFirst().ifPresent(well -> scanAround(well.position()));
        }
        add(wells.stream().mapToDouble(Well::position).toArray());
    }

    /** Returns the wells, the deepest first. There is none if no sample is finite. */
    List<Well> wells() {
        return wells;
    }

    int size() {
        return points.length;
    }

    double point(int i) {
        return points[i];
    }

    double energy(int i) {
        return energies[i];
    }

    /** Returns the last double on the way from a point that meets the condition to one that does not. */
    static double boundary(DoublePredicate condition, double inside, double outside) {
        while (true) {
            double middle = Math.signum(inside) * Math.signum(outside) < 0 ? 0 : inside + (outside - inside) / 2;
            if (middle == inside || middle == outside || Math.abs(outside - inside) < 1e-100) {
                return inside;
            }
            if (condition.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
    }

    private boolean isFarFromAnchors(Well well) {
        return Math.abs(well.position()) < FARTHEST / 2
                && anchors.stream().allMatch(anchor -> Math.abs(anchor - well.position()) > 10 * well.width());
    }

    private void scanAround(double anchor) {
        anchors.add(anchor);
        DoubleStream.Builder more = DoubleStream.builder().add(anchor);
        for (int side = -1; side <= 1; side += 2) {
            double lowest = Double.POSITIVE_INFINITY;
            for (double r = Math.max(NEAREST, Math.ulp(anchor)); r < FARTHEST; r *= ratio(r)) {
                more.add(anchor + side * r);
                double here = convex ? energy.applyAsDouble(anchor + side * r) : 0;
                lowest = Math.min(lowest, here);
                if (here > lowest + CONVEX_RISE) {
                    break;
                }
            }
        }
        add(more.build().toArray());
        wells = findWells();
    }

    private double ratio(double distance) {
        return convex ? 16 : distance > 1e-7 && distance < 1e15 ? 1.001 : 1.05;
    }

    private void add(double[] unsorted) {
        double[] more = unsorted.clone();
        Arrays.sort(more);
        double[] merged = new double[points.length + more.length];
        double[] mergedEnergies = new double[merged.length];
        int size = 0;
        for (int i = 0, j = 0; i < points.length || j < more.length; ) {
            work.reach("scanning V", (double) j / more.length);
            boolean old = j == more.length || (i < points.length && points[i] <= more[j]);
            double x = old ? points[i++] : more[j++];
            if (size == 0 || x > merged[size - 1]) {
                merged[size] = x;
                mergedEnergies[size++] = old ? energies[i - 1] : energy.applyAsDouble(x);
            }
        }
        points = Arrays.copyOf(merged, size);
        energies = Arrays.copyOf(mergedEnergies, size);
    }

    private List<Well> findWells() {
        List<Integer> bottoms = new ArrayList<>();
        boolean falling = true;
        int extreme = 0;
        for (int i = 1; i < points.length; i++) {
            double lower = Math.min(energies[i], energies[extreme]);
            if (falling ? energies[i] < energies[extreme] : energies[i] > energies[extreme]) {
                extreme = i;
            } else if (Math.abs(energies[i] - energies[extreme]) > MIN_DEPTH + 1e-12 * Math.abs(lower)) {
                if (falling) {
                    bottoms.add(extreme);
                }
                falling = !falling;
                extreme = i;
            }
        }
        if (falling && Double.isFinite(energies[extreme])) {
            bottoms.add(extreme);
        }
        return bottoms.stream()
                .sorted(Comparator.comparingDouble(i -> energies[i]))
                .limit(MAX_WELLS)
                .map(this::descend)
                .sorted(Comparator.comparingDouble(Well::energy))
                .toList();
    }

    /** Golden-section search, which needs no derivative and takes +∞ in its stride. It never does worse than its start. */
    static double lowest(DoubleUnaryOperator function, double low, double best, double high, int rounds) {
        double lowest = function.applyAsDouble(best);
        for (int round = 0; round < rounds; round++) {
            double trial = best + GOLDEN * (high - best > best - low ? high - best : low - best);
            double there = function.applyAsDouble(trial);
            double worse = trial;
            if (there < lowest) {
                worse = best;
                best = trial;
                lowest = there;
            }
            if (worse < best) {
                low = worse;
            } else {
                high = worse;
            }
        }
        return best;
    }

    private Well descend(int i) {
        double best = lowest(energy, points[Math.max(0, i - 1)], points[i], points[Math.min(size() - 1, i + 1)], 100);
        double lowest = energy.applyAsDouble(best);
        double width = Math.max(NEAREST, Math.ulp(best));
        double rim = lowest + 0.5 + Math.ulp(lowest);
        for (double factor : new double[] {256, 2}) {
            while (width < FARTHEST
                    && (energy.applyAsDouble(best - factor * width) < rim
                            || energy.applyAsDouble(best + factor * width) < rim)) {
                width *= factor;
            }
        }
        return new Well(best, lowest, width);
    }
}

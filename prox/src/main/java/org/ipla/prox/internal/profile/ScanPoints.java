package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.graph.ForwardStep;

/**
 * Where a scan reads a formula: on a grid from 1e-40 to 1e40, and ever closer to each breakpoint. A breakpoint is where one of
 * the formula's terms, or its slope, changes sign; wells, needles, kinks and walls sit there, however narrow they are.
 */
final class ScanPoints {
    private static final double[] ORDINARY =
            IntStream.range(0, 5541).mapToDouble(i -> 1e-6 * Math.pow(1.005, i)).toArray();
    private static final double[] EXTREME = DoubleStream.iterate(1.1e6, r -> r < 1e40, r -> 1.2 * r)
            .flatMap(r -> DoubleStream.of(r, 1 / r))
            .toArray();
    private static final double APPROACH = 1.5;
    // Breakpoints that lie close together show only from the points around an earlier one.
    private static final int PASSES = 3;
    // A periodic term has infinitely many, so their number is capped.
    private static final int MAX_BREAKPOINTS_PER_TERM = 8;
    private static final int MAX_BREAKPOINTS = 256;
    // Each costs some hundred evaluations, so a long formula gets fewer.
    private static final int MAX_BREAKPOINTS_TIMES_TERMS = 5000;
    private static final int MAX_TERMS_ON_FINE_GRID = 200;
    private static final int GRID_STRIDE = 8;

    private ScanPoints() {}

    /** Returns the points, sorted. The grid has steps of 0.5%, or 4% for a long formula, from 1e-6 to 1e6 in size. The hints count as breakpoints. */
    static double[] of(Formula formula, boolean radial, double[] hints) {
        DoubleStream thinned = IntStream.iterate(0, i -> i < ORDINARY.length, i -> i + GRID_STRIDE)
                .mapToDouble(i -> ORDINARY[i]);
        double[] points = sorted(mirrored(DoubleStream.concat(thinned, Arrays.stream(EXTREME)), radial));
        points = merged(points, Arrays.stream(hints).limit(MAX_BREAKPOINTS).flatMap(ScanPoints::around), radial);
        NavigableSet<Double> breakpoints = new TreeSet<>();
        for (int pass = 0; pass < PASSES; pass++) {
            double[] found = newBreakpoints(formula, points, breakpoints);
            if (found.length == 0) {
                break;
            }
            points = merged(points, Arrays.stream(found).flatMap(ScanPoints::around), radial);
        }
        boolean isLong = formula.steps(0).length > MAX_TERMS_ON_FINE_GRID;
        return isLong ? points : merged(points, mirrored(Arrays.stream(ORDINARY), radial), radial);
    }

    private static double[] merged(double[] points, DoubleStream more, boolean radial) {
        return sorted(
                DoubleStream.concat(Arrays.stream(points), more.filter(t -> Double.isFinite(t) && (t > 0 || !radial))));
    }

    private static double[] newBreakpoints(Formula formula, double[] points, NavigableSet<Double> known) {
        DoubleStream.Builder found = DoubleStream.builder();
        int signals = 2 * formula.steps(0).length;
        int[] counts = new int[signals];
        double[] before = new double[signals];
        double[] now = new double[signals];
        int allowed = Math.min(MAX_BREAKPOINTS, 2 * MAX_BREAKPOINTS_TIMES_TERMS / signals);
        // Many terms may share a breakpoint, and each search for it counts.
        int searches = MAX_BREAKPOINTS_PER_TERM * allowed;
        for (int i = 0; i < points.length && known.size() < allowed && searches > 0; i++) {
            ForwardStep[] terms = formula.steps(points[i]);
            Arrays.setAll(now, k -> sign(terms, k));
            for (int k = 0; i > 0 && k < signals; k++) {
                if (before[k] * now[k] < 0 && counts[k]++ < MAX_BREAKPOINTS_PER_TERM && searches-- > 0) {
                    int signal = k;
                    double side = before[k];
                    double breakpoint =
                            Doubles.lastPassing(points[i - 1], points[i], t -> sign(formula.steps(t), signal) == side);
                    double reach = 16 * Math.ulp(breakpoint);
                    if (known.subSet(breakpoint - reach, breakpoint + reach).isEmpty() && known.add(breakpoint)) {
                        found.add(breakpoint);
                    }
                }
            }
            System.arraycopy(now, 0, before, 0, signals);
        }
        return found.build().toArray();
    }

    /** A zero counts as positive, so that a grid point that hits a breakpoint does not hide it. */
    private static double sign(ForwardStep[] terms, int signal) {
        double level = signal % 2 == 0 ? terms[signal / 2].value() : terms[signal / 2].slope();
        return level == 0 ? 1 : Math.signum(level);
    }

    /** The grid itself closes in on 0. */
    private static DoubleStream around(double breakpoint) {
        double reach = Math.abs(breakpoint) < 1e-40 ? 0 : Math.abs(breakpoint) / 4;
        return DoubleStream.iterate(Math.ulp(breakpoint), step -> step < reach, step -> APPROACH * step)
                .flatMap(step -> DoubleStream.of(breakpoint - step, breakpoint + step));
    }

    private static DoubleStream mirrored(DoubleStream sizes, boolean radial) {
        return radial ? sizes : sizes.flatMap(r -> DoubleStream.of(r, -r));
    }

    private static double[] sorted(DoubleStream points) {
        double[] all = points.toArray();
        Arrays.sort(all);
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] != all[i - 1])
                .mapToDouble(i -> all[i])
                .toArray();
    }
}

package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.graph.ForwardStep;

/**
 * Where a scan reads a formula: on a grid from 1e-40 to 1e40, and ever closer to each breakpoint. A breakpoint is where one of
 * the formula's terms, or its slope, changes sign; wells, needles, kinks and walls sit there, however narrow they are.
 */
final class ScanPoints {
    private static final int GRID_POINTS = 5541;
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

    private final Formula formula;
    private final boolean radial;
    private final NavigableSet<Double> breakpoints = new TreeSet<>();
    private final NavigableSet<Double> points = new TreeSet<>();

    ScanPoints(Formula formula, boolean radial) {
        this.formula = formula;
        this.radial = radial;
    }

    /** Returns the points, sorted. The grid has steps of 0.5%, or 4% for a long formula, from 1e-6 to 1e6 in size. The hints count as breakpoints. */
    double[] find(double[] hints) {
        addGrid(GRID_STRIDE);
        for (double r = 1.1e6; r < 1e40; r *= 1.2) {
            addBeside(0, r);
            addBeside(0, 1 / r);
        }
        Arrays.stream(hints).limit(MAX_BREAKPOINTS).forEach(this::closeIn);
        for (int pass = 0, known = -1; pass < PASSES && breakpoints.size() > known; pass++) {
            known = breakpoints.size();
            addBreakpoints(sorted());
        }
        if (formula.steps(0).length <= MAX_TERMS_ON_FINE_GRID) {
            addGrid(1);
        }
        return sorted();
    }

    private void addBreakpoints(double[] at) {
        int signals = 2 * formula.steps(0).length;
        int[] counts = new int[signals];
        double[] signs = new double[signals];
        int allowed = Math.min(MAX_BREAKPOINTS, 2 * MAX_BREAKPOINTS_TIMES_TERMS / signals);
        // Many terms may share a breakpoint, and each search for it counts.
        int searches = MAX_BREAKPOINTS_PER_TERM * allowed;
        for (int i = 0; i < at.length && searches > 0; i++) {
            for (int k = 0; k < signals && breakpoints.size() < allowed; k++) {
                int signal = k;
                double side = signs[k];
                signs[k] = sign(at[i], k);
                if (side * signs[k] < 0 && counts[k]++ < MAX_BREAKPOINTS_PER_TERM && searches-- > 0) {
                    double found = Doubles.lastPassing(at[i - 1], at[i], t -> sign(t, signal) == side);
                    double reach = 16 * Math.ulp(found);
                    if (breakpoints.subSet(found - reach, found + reach).isEmpty() && breakpoints.add(found)) {
                        closeIn(found);
                    }
                }
            }
        }
    }

    /** A zero counts as positive, so that a grid point that hits a breakpoint does not hide it. */
    private double sign(double t, int signal) {
        ForwardStep term = formula.steps(t)[signal / 2];
        double level = signal % 2 == 0 ? term.value() : term.slope();
        return level == 0 ? 1 : Math.signum(level);
    }

    private void addGrid(int stride) {
        for (int i = 0; i < GRID_POINTS; i += stride) {
            addBeside(0, 1e-6 * Math.pow(1.005, i));
        }
    }

    /** The grid itself closes in on 0. */
    private void closeIn(double breakpoint) {
        double reach = Math.abs(breakpoint) < 1e-40 ? 0 : Math.abs(breakpoint) / 4;
        for (double step = Math.ulp(breakpoint); step < reach; step *= APPROACH) {
            addBeside(breakpoint, step);
        }
    }

    private void addBeside(double centre, double step) {
        points.add(centre - step);
        points.add(centre + step);
    }

    private double[] sorted() {
        return points.subSet(radial ? 0 : Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}

package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.function.DoubleFunction;
import org.ipla.prox.internal.Vectors;

/** The polynomial density that the masses of one panel's nodes stand for, as a Legendre series on [−1, 1]. */
final class Legendre {
    // The recurrence of the polynomials, with its divisions done once.
    private static final double[] RATIOS = Vectors.of(NODES, n -> n / (n + 1.0));

    private static final int MAX_ROUNDS = 60;
    // After a Newton step this short, the error is about its square.
    private static final double SETTLED = 1e-8;

    private Legendre() {}

    /** A panel's mass up to a point, and the density there times the panel's width. */
    record Sum(double mass, double density) {}

    static double[] moments(double[] masses, int offset) {
        double[] moments = new double[NODES];
        for (int j = 0; j < NODES; j++) {
            double previous = 0;
            double current = 1;
            for (int n = 0; n < NODES; n++) {
                moments[n] += masses[offset + j] * current;
                double next = next(n, Grid.reference(j), current, previous);
                previous = current;
                current = next;
            }
        }
        return moments;
    }

    /** Sums the series at t, and integrates it by ∫P_n = (P_(n+1) − P_(n−1))/(2n + 1). */
    static Sum sum(double[] moments, double t) {
        double mass = moments[0] * (t + 1);
        double density = moments[0];
        double previous = 1;
        double current = t;
        for (int n = 1; n < NODES; n++) {
            double next = next(n, t, current, previous);
            mass += moments[n] * (next - previous);
            density += (2 * n + 1) * moments[n] * current;
            previous = current;
            current = next;
        }
        return new Sum(mass / 2, density);
    }

    /** Returns the t that splits a series' mass into these two parts. */
    static double invert(DoubleFunction<Sum> series, double wanted, double rest) {
        if (!(wanted > 0 && rest > 0)) {
            return wanted > 0 ? 1 : -1;
        }
        // Newton's method, inside a bracket, on the logarithm of the smaller part, which is nearly linear in a tail.
        double low = -1;
        double high = 1;
        double t = (wanted - rest) / (wanted + rest);
        double part = wanted < rest ? wanted : -rest;
        for (int round = 0; round < MAX_ROUNDS && high - low > 1e-14; round++) {
            Sum here = series.apply(t);
            double gap = here.mass() - wanted;
            if (Math.abs(gap) <= 2 * Math.ulp(wanted)) {
                break;
            }
            if (gap < 0) {
                low = t;
            } else {
                high = t;
            }
            // The logarithm matters only far from the root.
            boolean isNear = Math.abs(gap / part) < 1e-3;
            double step = 2 * (isNear ? gap : Math.log(1 + gap / part) * (part + gap)) / here.density();
            boolean isInside = t - step >= low && t - step <= high;
            t = isInside ? t - step : (low + high) / 2;
            if (isInside && isNear && Math.abs(step) < SETTLED) {
                break;
            }
        }
        return t;
    }

    private static double next(int n, double t, double current, double previous) {
        return (1 + RATIOS[n]) * t * current - RATIOS[n] * previous;
    }
}

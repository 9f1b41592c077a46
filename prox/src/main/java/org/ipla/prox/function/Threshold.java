package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

/**
 * Finds the level θ at which Σ max(0, h_i − θ) is a given total, where the heights h are the coordinates or their sizes.
 *
 * <p>The method is Michelot's (1986): take the level as if every candidate were above it, drop those that are not, and
 * repeat. Heights are measured from the top, so that a point far from the origin loses no digits.
 */
final class Threshold {
    private final double[] candidates;
    private final boolean ofSizes;
    private double top;
    private double offset;

    Threshold(int dimension, boolean ofSizes) {
        candidates = new double[dimension];
        this.ofSizes = ofSizes;
    }

    int indexOfTop(double[] x) {
        int best = 0;
        double highest = height(x[0]);
        for (int i = 1; i < x.length; i++) {
            if (height(x[i]) > highest) {
                best = i;
                highest = height(x[i]);
            }
        }
        return best;
    }

    /** Finds the level, and returns a bound on the error of the vector of {@link #excess excesses}. */
    double find(double[] x, double total) {
        top = height(x[indexOfTop(x)]);
        offset = -total;
        int count = 0;
        for (double coordinate : x) {
            candidates[count] = height(coordinate) - top;
            count += candidates[count] >= offset ? 1 : 0;
        }
        for (int before = 0; count != before; ) {
            before = count;
            offset = (sum(candidates, before) - total) / before;
            count = 0;
            for (int i = 0; i < before; i++) {
                candidates[count] = candidates[i];
                count += candidates[i] >= offset ? 1 : 0;
            }
        }
        count = 0;
        for (double coordinate : x) {
            candidates[count] = excess(coordinate);
            count += candidates[count] > 0 ? 1 : 0;
        }
        // A wrong level moves all excesses the same way, so the error of their sum is their error in the ℓ₁ norm.
        return Math.abs(sum(candidates, count) - total) + EPSILON * (4 * total - 2 * Math.sqrt(count) * offset);
    }

    double level() {
        return top + offset;
    }

    /** Returns how far a coordinate's height is above the level. */
    double excess(double coordinate) {
        return Math.max(0, (height(coordinate) - top) - offset);
    }

    /** Returns Σ h_i, with a relative error below d·ε if no height is negative. */
    double totalHeight(double[] x) {
        double sum = 0;
        for (double coordinate : x) {
            sum += height(coordinate);
        }
        return sum;
    }

    double height(double coordinate) {
        return ofSizes ? Math.abs(coordinate) : coordinate;
    }

    /** Kahan's summation. */
    private static double sum(double[] terms, int count) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < count; i++) {
            double term = terms[i] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }
}

package org.ipla.checks.internal.claim;

import java.util.Random;

/**
 * The values that a parameter takes in a family. From 0 it is linear, and otherwise logarithmic.
 *
 * @param usualLow with usualHigh, where most draws fall
 * @param plainShare how often a draw is the parameter's simplest value; a 0 is then allowed below the range
 */
record Span(double low, double usualLow, double usualHigh, double high, double plainShare) {
    private static final double WILD_SHARE = 0.15;
    private static final double END_SHARE = 0.1;

    static Span linear(double high) {
        return new Span(0, 0, high, high, 0);
    }

    boolean isLinear() {
        return low == 0;
    }

    double draw(Parameter parameter, Random random) {
        if (random.nextDouble() < plainShare) {
            return parameter.simplest();
        }
        double share = Math.max(0, Math.min(1, random.nextDouble(-END_SHARE, 1 + END_SHARE)));
        boolean wild = random.nextDouble() < WILD_SHARE;
        double from = wild ? low : usualLow;
        double to = wild ? high : usualHigh;
        return clamp(parameter, isLinear() ? share * high : from * Math.pow(to / from, share));
    }

    double clamp(Parameter parameter, double value) {
        double rounded = parameter.isWhole() ? Math.rint(value) : value;
        return rounded == 0 && parameter.simplest() == 0 && plainShare > 0 ? 0 : Math.max(low, Math.min(high, rounded));
    }

    /** Returns the value after a move of this much in its logarithm. A linear span counts as a few such units. */
    double moved(Parameter parameter, double value, double length) {
        double next = isLinear() ? value + length * high / 4 : value * Math.exp(length);
        return parameter.isWhole() && Math.rint(next) == value ? value + Math.signum(length) : next;
    }
}

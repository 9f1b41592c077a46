package org.ipla.checks.internal.law;

/** A figure, which cannot be negative, with an estimate of its numerical error. */
record Estimate(double value, double error) {
    static final Estimate ZERO = new Estimate(0, 0);
    static final Estimate INFINITE = new Estimate(Double.POSITIVE_INFINITY, 0);
    static final Estimate UNKNOWN = new Estimate(0, Double.POSITIVE_INFINITY);

    /** Rounding cannot have made a figure infinite, so one that is has no error. */
    static Estimate of(double value, double error) {
        return new Estimate(value, Double.isFinite(value) ? error : 0);
    }

    /** Returns the middle of two bounds, with half their gap. */
    static Estimate between(double low, double high) {
        return of(high < Double.POSITIVE_INFINITY ? low / 2 + high / 2 : low, Math.abs(high - low) / 2);
    }

    double low() {
        return error < Double.POSITIVE_INFINITY ? Math.max(0, value - error) : 0;
    }

    double high() {
        return value + error;
    }

    /** Adds a multiple of another. An infinite term makes the sum infinite, whatever its factor. */
    Estimate plus(double factor, Estimate other) {
        return other.high() == Double.POSITIVE_INFINITY && other.error == 0
                ? INFINITE
                : factor == 0 ? this : of(value + factor * other.value, error + Math.abs(factor) * other.error);
    }

    Estimate atMost(double most) {
        return between(Math.min(most, low()), Math.min(most, high()));
    }

    Estimate widened(double more) {
        return new Estimate(value, error + more);
    }

    /** Adds its distance from a cruder one to its error. */
    Estimate checkedAgainst(Estimate cruder) {
        return value == cruder.value ? this : widened(Math.abs(value - cruder.value));
    }

    /** Returns whether a cruder one lies within this share of it, plus its error. */
    boolean agreesWith(Estimate cruder, double share) {
        return value == cruder.value || Math.abs(value - cruder.value) <= share * value + error;
    }
}

package org.ipla.checks.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;

/**
 * Searches the exact law for the τ that needs the fewest steps. No τ beyond the one whose stationary bias uses up the
 * accuracy can stay within it; below that, a far start gains from leaving room for what it has not yet forgotten.
 */
record CheapestSteps(DoubleFunction<Evolution> laws, Quantity distance, double accuracy, double tauLimit) {
    private static final double[] SHARES_OF_LARGEST_TAU = {0.999, 0.99, 0.97, 0.94, 0.9, 0.85, 0.78, 0.7, 0.6, 0.45, 0.3
    };
    private static final double SMALLEST_TAU = 1e-100;
    private static final int MOST_ROUNDS = 80;
    private static final double SCAN_RATIO = 0.8;

    record Choice(double tau, double steps) {}

    Optional<Choice> find() {
        OptionalDouble largest = largestTau();
        Choice best = null;
        for (int i = 0, worse = 0; largest.isPresent() && i < SHARES_OF_LARGEST_TAU.length && worse < 2; i++) {
            double tau = new BigDecimal(SHARES_OF_LARGEST_TAU[i] * largest.orElseThrow())
                    .round(new MathContext(4, RoundingMode.DOWN))
                    .doubleValue();
            double steps = firstStepThatStays(laws.apply(tau));
            if (Double.isFinite(steps) && (best == null || steps < best.steps())) {
                best = new Choice(tau, steps);
                worse = 0;
            } else if (best != null) {
                worse++;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The bias is close to a power of τ, so secants in the logarithms converge in a few solves. */
    private OptionalDouble largestTau() {
        double fits = 0;
        double fails = Double.POSITIVE_INFINITY;
        double tau = Math.min(1e-2, tauLimit);
        double previousTau = Double.NaN;
        double previousExcess = Double.NaN;
        for (int round = 0; round < MOST_ROUNDS && tau > SMALLEST_TAU; round++) {
            double excess = Math.log(upper(laws.apply(tau), Double.POSITIVE_INFINITY) / accuracy);
            if (Math.abs(excess) < 2e-4 || (excess < 0 && tau == tauLimit)) {
                return OptionalDouble.of(tau);
            }
            fits = excess < 0 ? tau : fits;
            fails = excess < 0 ? fails : tau;
            double order = round == 0 ? 2 : (excess - previousExcess) / Math.log(tau / previousTau);
            // An error with α = 0 leaves a bias that no step size removes.
            if (excess > 0 && fits == 0 && Math.abs(order) < 1e-3) {
                break;
            }
            previousTau = tau;
            previousExcess = excess;
            double next =
                    Math.min(tauLimit, tau * Math.exp(Math.max(-7, Math.min(5, -excess / Math.max(0.05, order)))));
            tau = next > fits && next < fails ? next : Math.sqrt(fits * fails);
        }
        return fits > 0 ? OptionalDouble.of(fits) : OptionalDouble.empty();
    }

    /** The distance can dip below the accuracy on its way to a larger limit, so the scan runs back from where it settles. */
    private double firstStepThatStays(Evolution law) {
        double limit = upper(law, Double.POSITIVE_INFINITY);
        if (limit >= accuracy) {
            return Double.POSITIVE_INFINITY;
        }
        double within = 1;
        for (int calm = 0; calm < 2; within *= 2) {
            calm = Math.abs(upper(law, within) - limit) <= (accuracy - limit) / 2 ? calm + 1 : 0;
        }
        within /= 2;
        double beyond = Math.floor(SCAN_RATIO * within);
        while (beyond > 0 && upper(law, beyond) <= accuracy) {
            within = beyond;
            beyond = Math.floor(SCAN_RATIO * beyond);
        }
        while (within - beyond > Math.max(1, 1e-6 * within)) {
            double middle = Math.floor((within + beyond) / 2);
            if (upper(law, middle) <= accuracy) {
                within = middle;
            } else {
                beyond = middle;
            }
        }
        return within;
    }

    private double upper(Evolution law, double k) {
        Summary summary = law.at(k);
        return summary.value(distance) + summary.error(distance);
    }
}

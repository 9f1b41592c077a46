package org.ipla.checks.internal.law;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Searches the exact law for the τ that needs the fewest steps. It shortens τ until the stationary bias fits the accuracy,
 * and then takes golden sections: a still shorter step leaves room for what is not yet forgotten of a far start.
 */
public final class CheapestSteps {
    // In the target's natural step. A quadrature that fails below the second is not helped by a shorter one.
    private static final double LONGEST = 64;
    private static final double SHORT = 1e-3;
    private static final double SMALLEST_TAU = 1e-100;
    private static final double GOLDEN_SHARE = 0.382;
    // In the logarithm of τ. A probe into an open side of the bracket about halves or doubles τ.
    private static final double WIDEST = 1.8;
    private static final double FINEST = 0.01;
    private static final double SCAN_RATIO = 0.8;
    // In multiplications, not seconds, so that a plan is the same on every machine.
    private static final double MAX_WORK = 1.5e10;
    private static final double ENOUGH_WORK = 5e9;

    // One look at a closed form counts as so many, if it is spent on following the swings of the distance.
    private static final double WORK_A_LOOK = 3e5;

    private final Evolutions laws;
    private final DoubleFunction<Dynamics> dynamics;
    private final Quantity distance;
    private final double accuracy;
    private final DoubleConsumer progress;
    // The best τ lies between these.
    private double low;
    private double high;
    private double looks;

    public record Choice(double tau, double steps) {}

    public CheapestSteps(
            Evolutions laws,
            DoubleFunction<Dynamics> dynamics,
            Quantity distance,
            double accuracy,
            DoubleConsumer progress) {
        this.progress = progress;
        this.laws = laws;
        this.dynamics = dynamics;
        this.distance = distance;
        this.accuracy = accuracy;
    }

    /** Returns nothing if the bias never fits, and throws if that could not be decided. */
    public Optional<Choice> find(double tauLimit) {
        high = tauLimit;
        Choice first = firstThatFits();
        if (first == null) {
            return Optional.empty();
        }
        // Most of a quadrature's work is to see that the law stays within the accuracy, so only the winner's is
        // followed.
        boolean follows = laws.work() == 0;
        Choice best = first;
        // A few steps need no fine τ.
        double goal = Math.max(FINEST, 0.25 / first.steps);
        while (best.steps > 1 && Math.log(high / low) > goal && work() < ENOUGH_WORK) {
            boolean up = high / best.tau > best.tau / low;
            double side = Math.min(WIDEST, Math.log(up ? high / best.tau : best.tau / low));
            double tau = best.tau * Math.exp((up ? GOLDEN_SHARE : -GOLDEN_SHARE) * side);
            Choice next = better(best, tau, follows);
            double loser = next.equals(best) ? tau : best.tau;
            if (loser < next.tau) {
                low = loser;
            } else {
                high = loser;
            }
            best = next;
        }
        return Optional.of(best.steps < first.steps ? better(first, best.tau, true) : first);
    }

    private @Nullable Choice firstThatFits() {
        double unit = laws.naturalStep();
        double tau = Math.min(high, Math.max(LONGEST * unit, Math.sqrt(LONGEST * unit)));
        for (double excess = Double.NaN; tau > SMALLEST_TAU; ) {
            tau = Numbers.toDigits(tau, 4, RoundingMode.DOWN);
            try {
                Evolution law = laws.under(dynamics.apply(tau));
                double before = excess;
                excess = upper(law, Double.POSITIVE_INFINITY) / accuracy;
                if (excess < 1) {
                    return new Choice(tau, firstStepThatLasts(law, 1));
                }
                if (tau < SHORT * unit && Math.abs(excess / before - 1) < 1e-3) {
                    // An error with α = 0 leaves a bias that no step size removes.
                    return null;
                }
                // No bias falls faster than τ⁴, so this does not overshoot by much.
                high = tau;
                tau /= 1.2 * Math.pow(Math.min(excess, 1e8), 0.25);
            } catch (NumericalException unknown) {
                boolean mayFade = unknown instanceof DivergenceException || laws.work() == 0 || tau > SHORT * unit;
                high = tau;
                tau /= 4;
                if (!mayFade || tau < SMALLEST_TAU || work() > MAX_WORK) {
                    throw unknown;
                }
            }
        }
        return null;
    }

    /** Returns the choice with fewer steps, and of two that tie, the one with the larger τ if the bracket is closed above. */
    private Choice better(Choice best, double roughTau, boolean follows) {
        double tau = Numbers.toDigits(roughTau, 4, RoundingMode.DOWN);
        double most = tau > best.tau && high < Double.MAX_VALUE ? best.steps : best.steps - 1;
        try {
            Evolution law = laws.under(dynamics.apply(tau));
            if (most == 0 || upper(law, most) > accuracy || upper(law, Double.POSITIVE_INFINITY) >= accuracy) {
                return best;
            }
            // Late in the search the count hardly moves, so a scan from the best one begins with short strides.
            double steps = follows
                    ? firstStepThatLasts(law, most)
                    : firstStepWithin(law, 0, most, Math.max(1, FINEST * FINEST * most));
            return steps <= most ? new Choice(tau, steps) : best;
        } catch (NumericalException outOfReach) {
            return best;
        }
    }

    private double firstStepThatLasts(Evolution law, double guess) {
        double beyond = 0;
        while (true) {
            double settled = settled(law, Math.max(guess, beyond));
            double first = firstStepWithin(law, beyond, settled, Double.POSITIVE_INFINITY);
            // A quadrature follows x alone, which has no momentum to swing it.
            beyond = laws.work() == 0 ? relapse(law, first, settled) : 0;
            if (beyond == 0) {
                return first;
            }
        }
    }

    /**
     * Returns a later step that is beyond the accuracy again, or 0. Strides grow only while the distance bends by much less
     * than the room that is left, so they resolve each swing that could matter.
     */
    private double relapse(Evolution law, double first, double settled) {
        double here = upper(law, first);
        double stride = 1;
        for (double k = first; k < settled || stride < first; looks += 2) {
            double middle = upper(law, k + stride);
            double end = upper(law, k + 2 * stride);
            double room = accuracy - Math.max(here, Math.max(middle, end));
            if (room < 0) {
                return middle > accuracy ? k + stride : k + 2 * stride;
            }
            boolean isResolved = Math.abs(here - 2 * middle + end) <= room / 8 + 1e-9 * accuracy;
            if (isResolved || stride == 1) {
                k += 2 * stride;
                here = end;
            }
            stride = isResolved ? 2 * stride : Math.ceil(stride / 2);
        }
        return 0;
    }

    private double work() {
        return laws.work() + WORK_A_LOOK * looks;
    }

    /** The distance can dip below the accuracy on its way to a larger limit. Returns a step by which it has settled. */
    private double settled(Evolution law, double guess) {
        double limit = upper(law, Double.POSITIVE_INFINITY);
        double within = guess;
        for (int calm = 0; calm < 2; within *= 2) {
            calm = Math.abs(upper(law, within) - limit) <= (accuracy - limit) / 2 ? calm + 1 : 0;
        }
        return within / 2;
    }

    /** Scans back from a step that is within the accuracy, at most to one that is not, and bisects for the first of that run. */
    private double firstStepWithin(Evolution law, double least, double from, double firstStride) {
        double within = from;
        double beyond = from;
        for (double stride = firstStride; beyond == within; stride *= 4) {
            beyond = Math.max(least, Math.floor(Math.max(SCAN_RATIO * within, within - stride)));
            within = beyond > least && upper(law, beyond) <= accuracy ? beyond : within;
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
        // The search ends when the bracket or the work runs out, whichever is first.
        progress.accept(Math.max(Math.log(Math.log(high / low)) / Math.log(FINEST), work() / MAX_WORK));
        if (work() > MAX_WORK) {
            throw new NumericalException(
                    looks > 0
                            ? "the distance swings too often on its way down; try more friction"
                            : "the search is out of the quadrature's reach: the chain needs too many steps on too wide a lattice");
        }
        Summary summary = law.at(k).requireKnown(distance);
        return summary.value(distance) + summary.error(distance);
    }
}

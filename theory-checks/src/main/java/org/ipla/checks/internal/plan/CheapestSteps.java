package org.ipla.checks.internal.plan;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Searches the exact law for the τ that needs the fewest steps. No τ beyond the one whose stationary bias uses up the
 * accuracy can stay within it; below that, a far start gains from leaving room for what it has not yet forgotten.
 */
public final class CheapestSteps {
    private static final double[] SHARES_OF_LARGEST_TAU = {0.999, 0.99, 0.97, 0.94, 0.9, 0.85, 0.78, 0.7, 0.6, 0.45, 0.3
    };
    // A share near 1 leaves no room, and so takes longest to judge; the search spreads out from the middle.
    private static final int FIRST_SHARE = 5;
    private static final double SMALLEST_TAU = 1e-100;
    private static final int MAX_ROUNDS = 80;
    private static final double TOP_OCTAVE = 64;
    private static final int MAX_REFUSALS = 3;
    private static final double SCAN_RATIO = 0.8;
    // In multiplications, not seconds, so that a plan is the same on every machine.
    private static final double MAX_WORK = 1.5e10;
    private static final double ENOUGH_WORK = 5e9;

    private final Evolutions laws;
    private final DoubleFunction<Dynamics> dynamics;
    private final Quantity distance;
    private final double accuracy;
    private final double tauLimit;
    private final DoubleConsumer progress;
    private int sharesTried;
    private @Nullable Choice best;
    private @Nullable NumericalException refusal;

    public record Choice(double tau, double steps) {}

    public CheapestSteps(
            Potential potential,
            Evolutions laws,
            DoubleFunction<Dynamics> dynamics,
            Quantity distance,
            double accuracy,
            DoubleConsumer progress) {
        this.laws = laws;
        this.dynamics = dynamics;
        this.distance = distance;
        this.accuracy = accuracy;
        this.progress = progress;
        double curvature = potential.constants().curvature();
        tauLimit = curvature < 0 ? -0.5 / curvature : Double.MAX_VALUE;
    }

    /** Returns nothing if the bias never fits, and throws if that could not be decided. */
    public Optional<Choice> find(boolean biasGrows) {
        double largest = biasGrows ? largestTau() : quickestOctave();
        if (largest > 0) {
            improves(SHARES_OF_LARGEST_TAU[FIRST_SHARE] * largest);
            double middle = fewest();
            tryShares(largest, -1);
            // The count has one dip, so if it fell on that side, it rises on this.
            if (fewest() == middle) {
                tryShares(largest, 1);
            }
        }
        if (best == null && refusal != null) {
            throw refusal;
        }
        return Optional.ofNullable(best);
    }

    /**
     * A scheme may have no bias, and be slowed by a long step in place of that. So τ falls by octaves from far above the natural
     * step until the count has passed its least. Returns a τ an octave above the best, or 0.
     */
    private double quickestOctave() {
        double unit = laws.naturalStep();
        double tau = Math.min(tauLimit, Math.max(TOP_OCTAVE * unit, Math.sqrt(TOP_OCTAVE * unit)));
        for (int round = 0, worse = 0; round < MAX_ROUNDS && worse < 2 && laws.work() < MAX_WORK; round++, tau /= 2) {
            worse = improves(tau) || best == null ? 0 : worse + 1;
        }
        return best == null ? 0 : Math.min(tauLimit, 2 * best.tau());
    }

    private double fewest() {
        return best == null ? Double.POSITIVE_INFINITY : best.steps();
    }

    private void tryShares(double largest, int direction) {
        int worse = 0;
        for (int i = FIRST_SHARE + direction; i >= 0 && i < SHARES_OF_LARGEST_TAU.length && worse < 2; i += direction) {
            if (laws.work() > (best == null ? MAX_WORK : ENOUGH_WORK)) {
                return;
            }
            sharesTried++;
            worse = improves(SHARES_OF_LARGEST_TAU[i] * largest) || (best == null && refusal == null) ? 0 : worse + 1;
        }
    }

    private boolean improves(double roughTau) {
        double tau = Numbers.toDigits(roughTau, 4, RoundingMode.DOWN);
        try {
            Evolution law = laws.under(dynamics.apply(tau));
            double steps = best != null && upper(law, best.steps()) > accuracy ? Double.NaN : firstStepThatStays(law);
            if (!(Double.isFinite(steps) && steps <= fewest())) {
                return false;
            }
            // Of two step sizes that tie, the larger is kept.
            best = best != null && steps == best.steps() && tau < best.tau() ? best : new Choice(tau, steps);
            return true;
        } catch (NumericalException unknown) {
            refusal = unknown;
            return false;
        }
    }

    /** The bias is close to a power of τ, so secants in the logarithms converge in a few solves. Returns 0 if none fits. */
    private double largestTau() {
        double fits = 0;
        double fails = Double.POSITIVE_INFINITY;
        double tau = Math.min(1e-2 * laws.naturalStep(), tauLimit);
        double previousTau = Double.NaN;
        double previousExcess = Double.NaN;
        for (int round = 0, refusals = 0; round < MAX_ROUNDS && tau > SMALLEST_TAU; round++) {
            double excess;
            try {
                excess = Math.log(upper(laws.under(dynamics.apply(tau)), Double.POSITIVE_INFINITY) / accuracy);
            } catch (NumericalException unknown) {
                // The law may be in reach at a smaller step.
                refusal = unknown;
                if (++refusals == MAX_REFUSALS) {
                    break;
                }
                fails = tau;
                tau = fits > 0 ? Math.sqrt(fits * fails) : tau / 4;
                continue;
            }
            if (Math.abs(excess) < 2e-4 || (excess < 0 && tau == tauLimit)) {
                return tau;
            }
            fits = excess < 0 ? tau : fits;
            fails = excess < 0 ? fails : tau;
            double order = Double.isNaN(previousTau) ? 2 : (excess - previousExcess) / Math.log(tau / previousTau);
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
        return fits;
    }

    /** The distance can dip below the accuracy on its way to a larger limit, so the scan runs back from where it settles. */
    private double firstStepThatStays(Evolution law) {
        double limit = upper(law, Double.POSITIVE_INFINITY);
        if (limit >= accuracy) {
            return Double.POSITIVE_INFINITY;
        }
        // Another step size has shown about how long the law takes.
        double within = best == null ? 1 : best.steps();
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
        // The search ends when the shares or the work run out, whichever is first.
        progress.accept(Math.max((double) sharesTried / SHARES_OF_LARGEST_TAU.length, laws.work() / MAX_WORK));
        if (laws.work() > MAX_WORK) {
            throw new NumericalException(
                    "the search is out of the quadrature's reach: the chain needs too many steps on"
                            + " too wide a lattice");
        }
        Summary summary = law.at(k).requireKnown(distance);
        return summary.value(distance) + summary.error(distance);
    }
}

package org.ipla.checks;

import java.math.BigInteger;
import java.util.List;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Scheme;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Potential;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;

/**
 * The law of a chain, with no sampling: for a Gaussian, a radial or a separable potential, or any in one dimension.
 * Immutable. Where no exact law exists, asking for figures throws an {@link IllegalArgumentException} that says why.
 *
 * <pre>{@code
 * double bias = ExactLaw.ofIpla(Potentials.quartic(1000), 5e-5).stationary().kl().value();
 * }</pre>
 */
public final class ExactLaw {
    private final Potential potential;
    private final Dynamics dynamics;
    private final double @Nullable [] start;

    /**
     * A computed number.
     *
     * @param value the number
     * @param error an estimate of its error from quadrature and rounding
     */
    public record Value(double value, double error) {}

    /** The figures of the law at one step. */
    public static final class Figures {
        private final Summary summary;
        private final boolean lowerBounds;
        private final List<String> notes;

        private Figures(Summary summary, boolean lowerBounds, List<String> notes) {
            this.notes = List.copyOf(notes);
            this.summary = summary;
            this.lowerBounds = lowerBounds;
        }

        /** Returns E|X|^m, for m = 2, 4 or 6. */
        public Value moment(int m) {
            return of(
                    switch (m) {
                        case 2 -> Quantity.SECOND_MOMENT;
                        case 4 -> Quantity.FOURTH_MOMENT;
                        case 6 -> Quantity.SIXTH_MOMENT;
                        default -> throw new IllegalArgumentException("moments 2, 4 and 6 are computed, not " + m);
                    });
        }

        /** Returns the Kullback–Leibler divergence from the target, which is infinite at step 0, and at every step if V has a wall. */
        public Value kl() {
            return of(Quantity.KL);
        }

        /** Returns the squared Wasserstein distance to the target, which is infinite if that has no variance. */
        public Value w2Squared() {
            return of(Quantity.W2_SQUARED);
        }

        /**
         * Returns true for a radial potential, at a finite step, from a start other than 0. The two distances are then
         * exact for a start that is uniform on the sphere through that point, and lower bounds for the point itself.
         */
        public boolean distancesAreLowerBounds() {
            return lowerBounds;
        }

        /** Returns a sentence for each distance that is infinite at every step, which says why. */
        public List<String> notes() {
            return notes;
        }

        private Value of(Quantity quantity) {
            return new Value(summary.requireKnown(quantity).value(quantity), summary.error(quantity));
        }
    }

    private ExactLaw(Potential potential, Dynamics dynamics, double @Nullable [] start) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.start = start;
    }

    /** Returns the law of IPLA with an exact prox, from the minimiser. */
    public static ExactLaw ofIpla(Potential potential, double tau) {
        return of(Scheme.IPLA, potential, tau);
    }

    /** Returns the law of ULA from the minimiser. On a super-quadratic potential it is the law given no escape so far. */
    public static ExactLaw ofUla(Potential potential, double tau) {
        return of(Scheme.ULA, potential, tau);
    }

    /** Returns the law of TULA from the minimiser. */
    public static ExactLaw ofTula(Potential potential, double tau) {
        return of(Scheme.TULA, potential, tau);
    }

    private static ExactLaw of(Scheme scheme, Potential potential, double tau) {
        return new ExactLaw(potential, new Dynamics(scheme, tau, ProxError.NONE, 0), null);
    }

    /** Returns a copy in which every step adds this modelled error, of length δ. */
    public ExactLaw withError(ProxError model, double delta) {
        return new ExactLaw(potential, new Dynamics(dynamics.scheme(), dynamics.tau(), model, delta), start);
    }

    /** Returns a copy that starts from this point. */
    public ExactLaw from(double... point) {
        return new ExactLaw(potential, dynamics, point.clone());
    }

    /** Returns the figures in the limit of many steps. */
    public Figures stationary() {
        return at(Double.POSITIVE_INFINITY);
    }

    /** Returns the figures of X_k. */
    public Figures after(long steps) {
        return after(BigInteger.valueOf(steps));
    }

    /** Returns the figures of X_k, for as many steps as the paper's guarantees can ask for. */
    public Figures after(BigInteger steps) {
        if (steps.signum() < 0) {
            throw new IllegalArgumentException("the number of steps must be at least 0, not " + steps);
        }
        return at(steps.doubleValue());
    }

    private Figures at(double k) {
        double[] from = start == null ? Evolutions.defaultStart(potential) : start;
        Evolution law = Evolutions.of(potential, dynamics, from);
        boolean lowerBounds = Double.isFinite(k) && Evolutions.forgetsDirection(potential, dynamics, from);
        return new Figures(law.at(k), lowerBounds, law.notes());
    }
}

package org.ipla.checks;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.ipla.checks.internal.law.Average;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Figure;
import org.ipla.checks.internal.law.NoExactLawException;
import org.ipla.checks.internal.law.SchemeMap;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The law of a chain, with no sampling: for a Gaussian, a radial or a separable potential, or any in one dimension.
 * Immutable and safe for threads; it keeps what it has computed, so ask one law for all the steps that you need. Where no exact law exists, asking for figures throws an {@link IllegalArgumentException} that says why.
 *
 * <pre>{@code
 * double bias = ExactLaw.ofIpla(Potentials.quartic(1000), 5e-5).stationary().kl().value();
 * }</pre>
 */
public final class ExactLaw {
    // What is known of V around the start takes longer to find than a few steps do, so two laws may share it. It also
    // guards the evolution, and the figures that go on using that.
    private final Evolutions laws;
    private final Dynamics dynamics;
    private final double @Nullable [] copies;
    private @Nullable Evolution evolution;

    /**
     * A computed number. Its arithmetic carries the errors along, but does not add its own rounding, for which {@link
     * Inequality} allows.
     *
     * @param value the number
     * @param error an estimate of its error from quadrature and rounding
     */
    public record Value(double value, double error) {
        /** Returns the sum. */
        public Value plus(Value other) {
            return new Value(value + other.value, error + other.error);
        }

        /** Returns the sum with an exact number. */
        public Value plus(double number) {
            return new Value(value + number, error);
        }

        /** Returns the difference. */
        public Value minus(Value other) {
            return plus(other.times(-1));
        }

        /** Returns the product with an exact number. */
        public Value times(double factor) {
            return new Value(value * factor, error == 0 ? 0 : error * Math.abs(factor));
        }

        /** Returns the square root of a figure that cannot be negative. Near 0 its error is the root of this error. */
        public Value sqrt() {
            double root = Math.sqrt(value);
            if (error == 0) {
                return new Value(root, 0);
            }
            double up = error / (Math.sqrt(value + error) + root);
            double down = error < value ? error / (root + Math.sqrt(value - error)) : root;
            return new Value(root, Double.isInfinite(error) ? error : Math.max(up, down));
        }
    }

    /** The figures of the law at one step. Each is computed when it is first asked for. */
    public static final class Figures {
        private final ExactLaw law;
        private final Summary summary;
        private final double step;

        private Figures(ExactLaw law, double step, Function<Evolution, Summary> question) {
            this.law = law;
            this.step = step;
            summary = law.ask(evolution -> question.apply(evolution).withMinimiserError(evolution::minimiserError));
        }

        /**
         * Returns E|X − x*|^p, for any real p from 0 to 200. Where V has several wells, x* is the minimiser that a sampler
         * starts from; for a radial potential it is 0.
         */
        public Value centredMoment(double p) {
            if (!(p >= 0 && p <= 200)) {
                throw new IllegalArgumentException("the order of a moment must be from 0 to 200, not " + p);
            }
            return p == 0 ? new Value(1, 0) : of(new Figure.CentredMoment(p));
        }

        /** Returns E|X|^m, for m = 2, 4 or 6. */
        public Value moment(int m) {
            return switch (m) {
                case 2 -> of(Quantity.SECOND_MOMENT);
                case 4 -> of(Quantity.FOURTH_MOMENT);
                case 6 -> of(Quantity.SIXTH_MOMENT);
                default -> throw new IllegalArgumentException("moments 2, 4 and 6 are computed, not " + m);
            };
        }

        /** Returns the Kullback–Leibler divergence from the target, which is infinite at a point start, and at every step if V has a wall, or for the trapezoid scheme and PGLA a kink. */
        public Value kl() {
            return of(Quantity.KL);
        }

        /** Returns the squared Wasserstein distance to the target, which is infinite if that has no variance. */
        public Value w2Squared() {
            return of(Quantity.W2_SQUARED);
        }

        /**
         * Returns the total variation distance to the target, which is at most 1. Above one dimension, unless the law is
         * radial, it is the middle of two bounds, and its error is half their gap.
         */
        public Value totalVariation() {
            return of(Figure.Divergence.TV);
        }

        /** Returns the relative Fisher information E|∇ log(ρ/μ*)|², under the law ρ itself. */
        public Value fisher() {
            return of(Figure.Divergence.FISHER);
        }

        /** Returns the Rényi divergence from the target, of any positive order. Order 1 is KL. */
        public Value renyi(double order) {
            return order == 1 ? kl() : of(new Figure.Renyi(Require.positive("the order of a Rényi divergence", order)));
        }

        /** Returns the Wasserstein distance to the target, not squared. */
        public Value w2() {
            return w2Squared().sqrt();
        }

        /**
         * Returns true for a radial potential, at a finite step, from a start that is not centred at 0. The distances
         * are then exact for that start turned by a uniformly random rotation, and lower bounds for the start itself.
         */
        public boolean distancesAreLowerBounds() {
            Evolutions laws = law.laws;
            return Double.isFinite(step)
                    && law.copies == null
                    && law.ask(unused -> Evolutions.forgetsDirection(laws.potential, law.dynamics, laws.start()));
        }

        /** Returns true for a mixture of Gaussians, as a scheme with {@code uniform()} gives. Any other figure is then refused. */
        public boolean hasOnlySecondMoments() {
            return step > 0 && law.ask(Evolution::notes).containsKey(Quantity.FOURTH_MOMENT);
        }

        /** Returns a sentence for each distance that is infinite or unknown at every step, which says why. */
        public List<String> notes() {
            return List.copyOf(law.ask(Evolution::notes).values());
        }

        private Value of(Figure figure) {
            return law.ask(unused -> new Value(summary.requireKnown(figure).value(figure), summary.error(figure)));
        }
    }

    private ExactLaw(Evolutions laws, Dynamics dynamics, double @Nullable [] copies) {
        this.laws = laws;
        this.dynamics = dynamics;
        this.copies = copies;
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

    /** Returns the built-in schemes that have an exact law, on Gaussians at least. A scheme file may have one too. */
    public static List<Scheme> schemes() {
        return SchemeMap.schemes();
    }

    /**
     * Returns the law of a scheme from the minimiser, with an exact prox if it has one.
     *
     * @throws IllegalArgumentException if the scheme has a Metropolis test
     */
    public static ExactLaw of(Scheme scheme, Potential potential, double tau) {
        return new ExactLaw(new Evolutions(potential, null), new Dynamics(scheme, tau, ProxError.NONE, 0), null);
    }

    /** Returns a copy in which every step adds this modelled error, of length δ. */
    public ExactLaw withError(ProxError model, double delta) {
        return new ExactLaw(laws.anew(null), dynamics.withError(model, delta), copies);
    }

    /** Returns a copy in which MYULA's envelope has this parameter, in place of 2τ. No other scheme reads it. */
    public ExactLaw withSmoothing(double parameter) {
        return new ExactLaw(laws.anew(null), dynamics.withSmoothing(parameter), copies);
    }

    /**
     * Returns a copy with which a search can screen its cases, on two coarse grids that are never refined. A stated error can
     * be several times too small, so a figure from it is no result.
     */
    public ExactLaw roughly() {
        return new ExactLaw(laws.roughly(), dynamics, copies);
    }

    /** Returns a copy that tells the listener, as it computes, the name of the task at hand and the share that is done. */
    public ExactLaw withProgress(ObjDoubleConsumer<String> listener) {
        return new ExactLaw(laws.anew(listener), dynamics, copies);
    }

    /**
     * Returns the law of PGLA's point before the prox, X_(k−1) − τ∇F(X_(k−1)) + Z, which has no atom. Step 0 is the start.
     *
     * @throws IllegalArgumentException for any other scheme
     */
    public ExactLaw beforeProx() {
        return new ExactLaw(laws, dynamics.stoppedBeforeProx(), copies);
    }

    /** Returns a copy that starts from this point. */
    public ExactLaw from(double... point) {
        return from(Start.at(point));
    }

    /** Returns a copy that starts from this law. */
    public ExactLaw from(Start initial) {
        return new ExactLaw(laws.from(initial.mean(), initial.deviation()), dynamics, copies);
    }

    /**
     * Returns a copy in which each coordinate, with its start, stands for so many independent ones. That reaches any
     * dimension at no cost. The potential must be one-dimensional, separable or a diagonal Gaussian. A modelled error's δ
     * is its length over all the copies.
     */
    public ExactLaw withCopies(double... counts) {
        boolean plain = Arrays.stream(laws.requireCopies(counts)).allMatch(count -> count == 1);
        return plain && copies == null ? this : new ExactLaw(laws, dynamics, plain ? null : counts.clone());
    }

    /** Returns the figures in the limit of many steps. */
    public Figures stationary() {
        return new Figures(this, Double.POSITIVE_INFINITY, law -> law.at(Double.POSITIVE_INFINITY));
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
        return new Figures(this, steps.doubleValue(), law -> law.at(steps));
    }

    /**
     * Returns the figures of the mean of the laws of steps i to j, which are at most 10,000. Its moments are exact. Above
     * one dimension, unless the law is radial, each distance is the middle of two bounds, and its error is half their gap.
     */
    public Figures average(long i, long j) {
        return new Figures(this, (double) j, law -> Average.of(law, i, j));
    }

    /** Returns W₂ between the laws of two steps, which are whole numbers or +∞ for the chain's own limit. */
    public Value w2Between(double i, double j) {
        if (!(i >= 0 && j >= 0 && i == Math.rint(i) && j == Math.rint(j))) {
            throw new IllegalArgumentException("steps are whole numbers from 0 up, not " + i + " and " + j);
        }
        Figures pair = new Figures(this, Math.min(i, j), law -> law.between(i, j));
        if (pair.distancesAreLowerBounds()) {
            throw new NoExactLawException("two steps of a radial chain have a distance only from a start centred at 0");
        }
        return i == j ? new Value(0, 0) : pair.w2();
    }

    private <T> T ask(Function<Evolution, T> question) {
        synchronized (laws) {
            evolution = evolution == null ? laws.under(dynamics, copies) : evolution;
            return question.apply(evolution);
        }
    }
}

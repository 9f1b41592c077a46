package org.ipla.sampler.internal.bias;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/**
 * An unadjusted scheme at any step, with a prox that is accurate enough for that step.
 *
 * @param errorRate δ/τ. An error δ at each step moves a mean by up to δs/τ sds, where s is the largest sd
 * @param smoothingRate MYULA's smoothing over τ. It falls with the step, so that the limit is the target
 * @param frame takes a sampler in the scheme's coordinates to one in the target's
 */
public record Discretisation(Scheme scheme, double errorRate, double smoothingRate, UnaryOperator<Sampler> frame) {
    // Rounding may keep a solve from δ. Above this share of the noise that is a failure, and stops the chain.
    private static final double MAX_ROUNDING = 1e-2;

    /** Returns the scheme with prox errors that move no mean by more than this many sds. */
    public static Discretisation of(Scheme scheme, double shift, double largestSd, UnaryOperator<Sampler> frame) {
        return new Discretisation(
                scheme, shift * proxShare(scheme) / largestSd, Ipla.of(1, 0).smoothing(), frame);
    }

    /** Returns the step of the scheme's prox over τ. A prox error counts as much more as the step is shorter. */
    public static double proxShare(Scheme scheme) {
        return scheme == Scheme.TRAPEZOID ? 0.5 : 1;
    }

    /** Returns a τ or a δ with so few digits that a user can type it. */
    public static double roundedDown(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.FLOOR))
                .doubleValue();
    }

    /** Returns the same scheme, with prox errors smaller by this factor. */
    public Discretisation sharper(double factor) {
        return new Discretisation(scheme, errorRate / factor, smoothingRate, frame);
    }

    public Discretisation withSmoothingRate(double rate) {
        return new Discretisation(scheme, errorRate, rate, frame);
    }

    public double delta(double tau) {
        return errorRate * tau;
    }

    /** Returns the sampler. Its kernels are {@link org.ipla.sampler.internal.Driven}, and report their true prox errors. */
    public Sampler sampler(double tau) {
        return sampler(tau, Prox::of);
    }

    Sampler sampler(double tau, Function<Potential, Prox> solvers) {
        double goal = delta(tau);
        Ipla settings = Ipla.of(tau, Math.max(goal, MAX_ROUNDING * Math.sqrt(tau)))
                .withSmoothing(smoothingRate * tau)
                .withProx(potential -> {
                    Prox solver = solvers.apply(potential);
                    return (x, step, limit, out) -> solver.approximate(x, step, goal, out);
                });
        return frame.apply(scheme.sampler(settings));
    }
}

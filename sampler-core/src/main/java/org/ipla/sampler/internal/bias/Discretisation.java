package org.ipla.sampler.internal.bias;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.scheme.Preconditioned;
import org.jspecify.annotations.Nullable;

/**
 * A scheme with its settings, and the coordinates in which it runs.
 *
 * @param largestSd the target's, in those coordinates. An error δ at each step moves a mean by up to δ·largestSd/τ sds
 */
public record Discretisation(Scheme scheme, Ipla settings, Preconditioner frame, double largestSd) {
    // Rounding may keep a solve from δ. Above this share of the noise that is a failure, and stops the chain.
    private static final double MAX_ROUNDING = 1e-2;

    /** Describes a run in the target's own coordinates. */
    public static Discretisation given(Scheme scheme, Ipla settings, Location location) {
        double sd = location.largestSd();
        // An identity is never applied, and in very high dimension its vectors would take a large share of the memory.
        Preconditioner own = Preconditioner.at(new double[0]);
        return new Discretisation(scheme, settings, own, Double.isFinite(sd) ? sd : Math.sqrt(settings.tau()));
    }

    /** Returns the step of the scheme's prox over τ. A prox error counts as much more as the step is shorter. */
    public static double proxShare(Scheme scheme) {
        return scheme == Scheme.TRAPEZOID ? 0.5 : 1;
    }

    public double tau() {
        return settings.tau();
    }

    /** Returns the δ that, at this step, moves no mean by more than so many sds. */
    double delta(double step, double shift) {
        return shift * proxShare(scheme) / largestSd * step;
    }

    /** Returns the scheme at this step, with that δ. MYULA's smoothing falls with the step, so that the limit is the target. */
    public Discretisation at(double step, double shift) {
        Ipla accurate = Ipla.of(step, delta(step, shift))
                .withSmoothing(settings.smoothing() / tau() * step)
                .allowingRounding(MAX_ROUNDING);
        return new Discretisation(scheme, accurate, frame, largestSd);
    }

    /** Returns the sampler, which shows its chains in the target's coordinates. */
    public Sampler sampler() {
        return sampler(settings);
    }

    Sampler sampler(Ipla with) {
        return frame.isIdentity() ? scheme.sampler(with) : Preconditioned.around(frame, scheme.sampler(with));
    }

    /** Returns what a bound on a prox error rests on, or null for a scheme without a prox. */
    public @Nullable BoundBasis basis(Potential target) {
        if (scheme.usesSplit()) {
            return BoundBasis.statedBy(Splits.of(target).orElseThrow().nonsmooth());
        }
        return scheme.hasProx() ? BoundBasis.of(frame.isIdentity() ? target : frame.whiten(target)) : null;
    }
}

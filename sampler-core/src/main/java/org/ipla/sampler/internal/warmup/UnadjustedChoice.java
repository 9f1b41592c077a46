package org.ipla.sampler.internal.warmup;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.solver.DescentProx;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.warmup.StepSearch.Result;

/**
 * Tunes the schemes that have no Metropolis test: τ is as long as the accuracy allows, and δ is well within it.
 *
 * @param budget the effort, in gradients
 */
record UnadjustedChoice(
        CountingPotential potential,
        UnaryOperator<double[]> variables,
        WellShape well,
        double accuracy,
        long budget,
        Noise noise) {
    // The prox error may use this share of the accuracy, even if it points the same way at every step.
    private static final double PROX_SHARE = 0.1;
    // Up to this ratio of widths, a potential's own prox is worth more than a preconditioner.
    private static final double MAX_ANISOTROPY = 3;
    // The prox's step times the concavity stays below this. At 1 the prox stops being unique.
    private static final double MAX_CONCAVITY = 0.5;
    private static final double PILOT_ESS = 60;
    private static final int KINK_STEPS = 1000;

    /** Tunes the scheme, or throws a {@link NumericalException} if it fails at every step size that is tried. */
    Choice of(Scheme scheme) {
        StepLimits limits = StepLimits.of(potential, well, noise);
        Preconditioner learnt = well.preconditioner();
        double widest = Arrays.stream(learnt.widths()).max().orElseThrow();
        double narrowest = learnt.narrowest();
        boolean hasKinks = !potential.constants().isDifferentiable();
        boolean isRough = hasKinks || limits.hasWall();
        boolean keepsOwnProx = scheme.hasProx()
                && potential instanceof HasProx
                && (scheme.usesSplit() || isRough || widest <= MAX_ANISOTROPY * narrowest);
        boolean solvesByGradient = scheme.hasProx() && !keepsOwnProx;
        // The least and the largest variance along a direction, in the scheme's coordinates.
        double fastest = keepsOwnProx ? narrowest * narrowest : 1;
        double slowest = keepsOwnProx ? widest * widest : 1;
        double declared = (keepsOwnProx ? potential : learnt.whiten(potential))
                .constants()
                .curvature();
        double concavity = scheme.hasProx() ? Math.max(Math.max(0, -declared), limits.concavity() / fastest) : 0;
        // On a Gaussian, the trapezoid scheme's draws are independent at τ = 2 variances, and ULA's at 1.
        // An explicit step must suit the narrowest direction.
        double useful =
                scheme.usesSplit() ? fastest : Math.sqrt(fastest * slowest) * (scheme == Scheme.TRAPEZOID ? 2 : 1);
        double maxStep = Math.min(useful, MAX_CONCAVITY / (concavity * Discretisation.proxShare(scheme)));
        // On a Gaussian IPLA widens an sd by 3τ/4 of itself, ULA by τ/4, and the trapezoid scheme not at all.
        double gaussianStep =
                scheme.order() > 1 ? maxStep : Math.min(maxStep, accuracy * fastest * (scheme.hasProx() ? 0.85 : 2.5));
        Preconditioner frame = keepsOwnProx ? Preconditioner.at(new double[potential.dimension()]) : learnt;
        Discretisation method = new Discretisation(scheme, Ipla.of(1, 0), frame, keepsOwnProx ? learnt.widest() : 1);
        try {
            if (solvesByGradient && hasKinks) {
                requireSolvableProx(method.at(gaussianStep, proxShift()));
            }
            // The shortest of the first coupled steps is twice what a Gaussian would need.
            StepSearch search = new StepSearch(this, method, slowest, potential.gradients() + budget);
            Result result = search.from(Math.min(maxStep, 8 * gaussianStep));
            return choice(
                    method, result, keepsOwnProx && !scheme.usesSplit() ? "; it runs on the potential's own prox" : "");
        } catch (NumericalException failure) {
            String cause = solvesByGradient && isRough
                    ? "V has " + (limits.hasWall() ? "a wall" : "kinks") + ", where a gradient cannot certify a prox; "
                            + DescentProx.OWN_PROX
                    : (keepsOwnProx ? "" : "in the preconditioner's coordinates, ") + failure.getMessage();
            NumericalException explained = new NumericalException("no step size suits " + scheme + " here: " + cause
                    + ". The sampler that is chosen by default needs no prox, and heeds walls");
            explained.addSuppressed(failure);
            throw explained;
        }
    }

    /** Returns the most sds by which the prox error may move a mean. */
    double proxShift() {
        return PROX_SHARE * accuracy;
    }

    /** Returns what the prox error leaves of the accuracy. */
    double limit(Scheme scheme) {
        return (scheme.hasProx() ? 1 - PROX_SHARE : 1) * accuracy;
    }

    /** A solver can labour for long at a kink before it gives up, so that is found out first. */
    private void requireSolvableProx(Discretisation method) {
        Kernel kernel = method.sampler().kernel(potential);
        double[] x = well.start();
        for (int k = 0; k < KINK_STEPS; k++) {
            kernel.step(x, noise);
            if (kernel.maxProxError() > method.settings().delta()) {
                throw new NumericalException("δ is out of reach");
            }
        }
    }

    private Choice choice(Discretisation method, Result result, String remark) {
        Discretisation tuned = method.at(Numbers.toDigits(result.tau(), 2, RoundingMode.FLOOR), proxShift());
        Pilot pilot = Pilot.of(potential, tuned.sampler(), well.start(), PILOT_ESS, Math.max(1, budget / 4), noise);
        String reason = result.warnings().isEmpty()
                ? "at this τ, coupled chains bound the bias of every mean and sd by "
                        + Numbers.rounded(result.bound(), 2) + " sd"
                : "coupled chains could not confirm its accuracy";
        return new Choice(tuned, tuned.sampler(), pilot, reason + remark, result.warnings());
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.solver.DescentProx;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.scheme.Preconditioned;
import org.ipla.sampler.internal.warmup.StepSearch.Result;

/** Tunes the schemes that have no Metropolis test: τ is as long as the accuracy allows, and δ is well within it. */
final class UnadjustedChoice {
    // The prox error may use this share of the accuracy, even if it points the same way at every step.
    private static final double PROX_SHARE = 0.1;
    // Up to this ratio of widths, a potential's own prox is worth more than a preconditioner.
    private static final double MAX_ANISOTROPY = 3;
    // The prox's step times the concavity stays below this. At 1 the prox stops being unique.
    private static final double MAX_CONCAVITY = 0.5;
    private static final double PILOT_ESS = 60;
    private static final int KINK_STEPS = 1000;

    private final CountingPotential potential;
    private final UnaryOperator<double[]> variables;
    private final WellShape geometry;
    private final StepLimits limits;
    private final Scheme scheme;
    private final double accuracy;
    // What the prox error leaves of the accuracy.
    private final double limit;
    private final Noise noise;
    private final boolean keepsOwnProx;
    private final Discretisation discretisation;
    // The least and the largest variance along a direction, in the scheme's coordinates.
    private final double fastest;
    private final double slowest;
    // Beyond it a step gains nothing, or its prox is not unique.
    private final double maxStep;

    UnadjustedChoice(
            CountingPotential potential,
            UnaryOperator<double[]> variables,
            WellShape geometry,
            Scheme scheme,
            double accuracy,
            Noise noise) {
        this.variables = variables;
        this.potential = potential;
        this.geometry = geometry;
        this.scheme = scheme;
        this.accuracy = accuracy;
        limit = (scheme.hasProx() ? 1 - PROX_SHARE : 1) * accuracy;
        this.noise = noise;
        limits = StepLimits.of(potential, geometry, noise);
        Preconditioner learnt = geometry.preconditioner();
        double widest = Arrays.stream(learnt.widths()).max().orElseThrow();
        double narrowest = learnt.narrowest();
        keepsOwnProx = scheme.hasProx()
                && potential instanceof HasProx
                && (scheme.usesSplit()
                        || !potential.constants().isDifferentiable()
                        || limits.hasWall()
                        || widest <= MAX_ANISOTROPY * narrowest);
        fastest = keepsOwnProx ? narrowest * narrowest : 1;
        double declared = (keepsOwnProx ? potential : learnt.whiten(potential))
                .constants()
                .curvature();
        double concavity = scheme.hasProx() ? Math.max(Math.max(0, -declared), limits.concavity() / fastest) : 0;
        slowest = keepsOwnProx ? widest * widest : 1;
        // On a Gaussian, the trapezoid scheme's draws are independent at τ = 2 variances, and ULA's at 1.
        // An explicit step must suit the narrowest direction.
        double useful =
                scheme.usesSplit() ? fastest : Math.sqrt(fastest * slowest) * (scheme == Scheme.TRAPEZOID ? 2 : 1);
        double unique = MAX_CONCAVITY / (concavity * Discretisation.proxShare(scheme));
        maxStep = Math.min(useful, unique);
        discretisation = Discretisation.of(
                scheme,
                PROX_SHARE * accuracy,
                keepsOwnProx ? learnt.widest() : 1,
                keepsOwnProx ? UnaryOperator.identity() : sampler -> Preconditioned.around(learnt, sampler));
    }

    /**
     * Tunes the scheme with about this many gradients.
     *
     * @throws NumericalException if it fails at every step size that is tried
     */
    Choice within(long budget) {
        try {
            requireSolvableProx();
            return choice(search(budget), budget);
        } catch (NumericalException failure) {
            NumericalException explained = new NumericalException("no step size suits " + scheme + " here: "
                    + cause(failure) + ". The sampler that is chosen by default needs no prox, and heeds walls");
            explained.addSuppressed(failure);
            throw explained;
        }
    }

    /** A solver can labour for long at a kink before it gives up, so that is found out first. */
    private void requireSolvableProx() {
        if (!scheme.hasProx() || keepsOwnProx || potential.constants().isDifferentiable()) {
            return;
        }
        double tau = gaussianStep();
        Kernel kernel = discretisation.sampler(tau).kernel(potential);
        double[] x = geometry.start();
        for (int k = 0; k < KINK_STEPS; k++) {
            kernel.step(x, noise);
            if (kernel.maxProxError() > discretisation.delta(tau)) {
                throw new NumericalException("δ is out of reach");
            }
        }
    }

    private String cause(NumericalException failure) {
        if (scheme.hasProx()
                && !keepsOwnProx
                && (limits.hasWall() || !potential.constants().isDifferentiable())) {
            return "V has " + (limits.hasWall() ? "a wall" : "kinks") + ", where a gradient cannot certify a prox; "
                    + DescentProx.OWN_PROX;
        }
        return (keepsOwnProx ? "" : "in the preconditioner's coordinates, ") + failure.getMessage();
    }

    private Result search(long budget) {
        long deadline = potential.gradients() + budget;
        // The shortest of the first coupled steps is then twice what a Gaussian would need.
        return new StepSearch(
                        potential, discretisation, variables, geometry.start(), slowest, limit, budget, deadline, noise)
                .from(Math.min(maxStep, 8 * gaussianStep()));
    }

    /** On a Gaussian IPLA widens an sd by 3τ/4 of itself, ULA by τ/4, and the trapezoid scheme not at all. */
    private double gaussianStep() {
        return scheme.order() > 1 ? maxStep : Math.min(maxStep, accuracy * fastest * (scheme.hasProx() ? 0.85 : 2.5));
    }

    private Choice choice(Result result, long budget) {
        Sampler sampler = discretisation.sampler(result.tau());
        boolean isConfirmed = result.outcome() == StepSearch.Outcome.CONFIRMED;
        String reason = (isConfirmed
                        ? "at this τ, coupled chains bound the bias of every mean and sd by "
                                + Numbers.rounded(result.bound(), 2) + " sd"
                        : "coupled chains could not confirm its accuracy")
                + (keepsOwnProx && !scheme.usesSplit() ? "; it runs on the potential's own prox" : "");
        return new Choice(
                scheme.name(),
                result.tau(),
                keepsOwnProx ? Preconditioner.at(new double[potential.dimension()]) : geometry.preconditioner(),
                sampler,
                Pilot.of(potential, sampler, geometry.start(), PILOT_ESS, Math.max(1, budget / 4), noise),
                reason,
                isConfirmed ? List.of() : List.of(warning(result, budget)),
                Optional.of(discretisation));
    }

    private String warning(Result result, long budget) {
        if (result.outcome() == StepSearch.Outcome.IGNORES_WALL) {
            return scheme
                    + " steps through a wall of V, which biases its draws at every step size; let the sampler be chosen";
        }
        String seen = result.outcome() == StepSearch.Outcome.UNMIXED
                ? "the coupled chains mixed too slowly to show it"
                : "at this τ it may be as large as " + Numbers.rounded(result.bound(), 2) + " sd";
        return "a bias within the accuracy of " + Numbers.exact(accuracy) + " sd could not be confirmed in " + budget
                + " gradients: " + seen + ". Ask for less accuracy, or let the sampler be chosen";
    }
}

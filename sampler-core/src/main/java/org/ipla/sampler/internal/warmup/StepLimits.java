package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.solver.DescentProx;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * The coordinates in which a scheme with no Metropolis test runs, and what limits its step before any bias is measured.
 *
 * @param method at the step that a Gaussian would need for the accuracy
 * @param longest the longest step that is of use, and that leaves the prox unique
 * @param slowest the largest variance along a direction, in the scheme's coordinates: the time that it takes to relax
 * @param obstacle what V has that keeps a gradient from certifying the prox, where one must; or empty
 */
record StepLimits(Discretisation method, double longest, double slowest, boolean keepsOwnProx, String obstacle) {
    // Up to this ratio of widths, a potential's own prox is worth more than a preconditioner.
    private static final double MAX_ANISOTROPY = 3;
    // The prox's step times the concavity stays below this. At 1 the prox stops being unique.
    private static final double MAX_CONCAVITY = 0.5;
    private static final int DRAWS = 64;
    private static final int THINNING = 8;
    private static final int PRODUCTS = 4;
    private static final double SECANT = 0.1;

    /**
     * What a short Metropolis run shows.
     *
     * @param hasWall whether V is infinite within a width or so of the draws
     * @param concavity the most negative curvature seen, as a positive number in the preconditioner's coordinates; or 0
     */
    private record Seen(boolean hasWall, double concavity) {}

    static StepLimits of(Scheme scheme, Potential potential, WellShape well, double accuracy, Noise noise) {
        Seen seen = look(potential, well, noise);
        Preconditioner learnt = well.preconditioner();
        double widest = Arrays.stream(learnt.widths()).max().orElseThrow();
        double narrowest = learnt.narrowest();
        String roughness = seen.hasWall ? "a wall" : potential.constants().isDifferentiable() ? "" : "kinks";
        boolean keepsOwnProx = scheme.hasProx()
                && potential instanceof HasProx
                && (scheme.usesSplit() || !roughness.isEmpty() || widest <= MAX_ANISOTROPY * narrowest);
        // The least and the largest variance along a direction, in the scheme's coordinates.
        double fastest = keepsOwnProx ? narrowest * narrowest : 1;
        double slowest = keepsOwnProx ? widest * widest : 1;
        Constants declared = (keepsOwnProx ? potential : learnt.whiten(potential)).constants();
        double concavity = scheme.hasProx() ? Math.max(-declared.curvature(), seen.concavity / fastest) : 0;
        // On a Gaussian, the trapezoid scheme's draws are independent at τ = 2 variances, and ULA's at 1.
        // An explicit step must suit the narrowest direction.
        double useful =
                scheme.usesSplit() ? fastest : Math.sqrt(fastest * slowest) * (scheme == Scheme.TRAPEZOID ? 2 : 1);
        double longest = Math.min(useful, MAX_CONCAVITY / (concavity * Discretisation.proxShare(scheme)));
        // On a Gaussian IPLA widens an sd by 3τ/4 of itself, ULA by τ/4, and the trapezoid scheme not at all.
        double tau =
                scheme.order() > 1 ? longest : Math.min(longest, accuracy * fastest * (scheme.hasProx() ? 0.85 : 2.5));
        Preconditioner frame = keepsOwnProx ? Preconditioner.at(new double[potential.dimension()]) : learnt;
        Discretisation method = new Discretisation(scheme, Ipla.of(tau, 0), frame, keepsOwnProx ? learnt.widest() : 1);
        return new StepLimits(
                method, longest, slowest, keepsOwnProx, scheme.hasProx() && !keepsOwnProx ? roughness : "");
    }

    /** Returns the failure to report if the scheme has failed at every step size. */
    NumericalException explain(NumericalException failure) {
        String cause = obstacle.isEmpty()
                ? (keepsOwnProx ? "" : "in the preconditioner's coordinates, ") + failure.getMessage()
                : "V has " + obstacle + ", where a gradient cannot certify a prox; " + DescentProx.OWN_PROX;
        NumericalException explained = new NumericalException("no step size suits " + method.scheme() + " here: "
                + cause + ". The sampler that is chosen by default needs no prox, and heeds walls");
        explained.addSuppressed(failure);
        return explained;
    }

    private static Seen look(Potential potential, WellShape geometry, Noise noise) {
        Potential whitened = geometry.preconditioner().whiten(potential);
        // One leapfrog step is a step of MALA.
        Kernel kernel = Samplers.mala(geometry.step() * geometry.step() / 2).kernel(whitened);
        double[] w = geometry.typical().clone();
        double[] softest = new double[w.length];
        boolean hasWall = false;
        double concavity = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int k = 0; k < THINNING; k++) {
                kernel.step(w, noise);
            }
            double[] nearby = w.clone();
            noise.addNormal(nearby, 1);
            hasWall |= !(whitened.value(nearby) < Double.POSITIVE_INFINITY);
            noise.addNormal(softest, 1 / Math.sqrt(w.length));
            UnaryOperator<double[]> hessian = secants(whitened, w);
            softest = Eigenpair.softest(hessian, softest, PRODUCTS).direction();
            // Across a kink the secants are not linear, and only the one along the direction itself is evidence.
            double curvature = Vectors.dot(softest, hessian.apply(softest));
            concavity = Double.isFinite(curvature) ? Math.max(concavity, -curvature) : concavity;
        }
        return new Seen(hasWall, concavity);
    }

    /** Returns the Hessian's products at w, which are NaN across a wall. */
    private static UnaryOperator<double[]> secants(Potential potential, double[] w) {
        Probe probe = new Probe(potential);
        double[] here = probe.gradient(w);
        return direction -> {
            double[] there = Vectors.along(w, SECANT, direction);
            double factor = Double.isFinite(probe.value(there)) ? 1 / SECANT : Double.NaN;
            return Vectors.times(factor, Vectors.minus(probe.gradient(there), here));
        };
    }
}

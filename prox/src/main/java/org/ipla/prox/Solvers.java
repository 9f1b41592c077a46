package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.solver.DescentProx;
import org.jspecify.annotations.Nullable;

/** Tells the solvers what is known of the built-in potentials. */
final class Solvers {
    private Solvers() {}

    /** Returns Newton–CG if it is given a Hessian, and else L-BFGS. */
    static Prox descent(Potential potential, @Nullable HasHessian hessian) {
        potential.constants().whyNoProx().ifPresent(refusal -> {
            throw new IllegalArgumentException(refusal);
        });
        // Any other gradient might add x to much larger numbers, whose rounding only wide probes can see.
        boolean isOurs = potential instanceof Gaussian
                || potential instanceof GinzburgLandau
                || (potential instanceof Radial radial && radial.profile() instanceof PowerProfile);
        BoundBasis curvature = potential instanceof Radial radial
                ? radial.curvatureBasis
                : isOurs ? BoundBasis.PROVEN : potential.constants().curvatureBasis();
        return DescentProx.of(potential, hessian, curvature, !isOurs);
    }

    /** Returns what a scalar solver's bound rests on, given what the curvature does. */
    static BoundBasis basis(Profile profile, BoundBasis curvature) {
        boolean isOurs = profile instanceof PowerProfile || profile instanceof Formula;
        return isOurs ? curvature : curvature.and(Premise.DECLARED_ROUNDING);
    }
}

package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.solver.DescentProx;
import org.jspecify.annotations.Nullable;

/** Builds the general solvers, and tells them what is known of the built-in potentials. */
final class Solvers {
    private Solvers() {}

    /** Returns Newton–CG if it is given a Hessian, and else L-BFGS. */
    static Prox descent(Potential potential, @Nullable HasHessian hessian) {
        return DescentProx.of(potential, hessian, measuredBasis(potential), mayHoldData(potential));
    }

    /** Returns what a bound rests on when a caller supplies the profile and its constants. */
    static BoundBasis declaredBasis(Profile profile, Constants constants) {
        BoundBasis basis = constants.curvatureBasis();
        return profile instanceof PowerProfile || profile instanceof Formula
                ? basis
                : basis.and(Premise.DECLARED_ROUNDING);
    }

    /** Returns what it rests on when the rounding of the gradient is measured. Only our own curvatures are known. */
    private static BoundBasis measuredBasis(Potential potential) {
        potential.constants().whyNoProx().ifPresent(refusal -> {
            throw new IllegalArgumentException(refusal);
        });
        double curvature = potential.constants().curvature();
        BoundBasis known = potential.constants().curvatureBasis();
        if (potential instanceof Radial radial) {
            known = radial.basis();
        } else if (potential instanceof Separable separable) {
            known = separable.basis();
        } else if (potential instanceof Gaussian || potential instanceof GinzburgLandau) {
            known = BoundBasis.PROVEN;
        }
        return known.withMeasuredRounding(curvature);
    }

    /** Says if the gradient might add x to much larger numbers, whose rounding only wide probes can see. */
    private static boolean mayHoldData(Potential potential) {
        return !(potential instanceof Gaussian
                || potential instanceof GinzburgLandau
                || (potential instanceof Radial radial && radial.profile() instanceof PowerProfile));
    }
}

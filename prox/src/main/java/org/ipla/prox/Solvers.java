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
        boolean isOurs = isBuiltIn(potential);
        return DescentProx.of(
                potential,
                hessian,
                isOurs ? BoundBasis.PROVEN : potential.constants().curvatureBasis(),
                !isOurs);
    }

    /** Returns what the bound of a radial or separable potential's own solver rests on. */
    static BoundBasis basis(Potential potential, Profile profile) {
        BoundBasis curvature =
                isBuiltIn(potential) ? BoundBasis.PROVEN : potential.constants().curvatureBasis();
        return profile instanceof PowerProfile || profile instanceof Formula
                ? curvature
                : curvature.and(Premise.DECLARED_ROUNDING);
    }

    /** Says if both the code and the curvature are ours. A user may pair our profile with other constants. */
    private static boolean isBuiltIn(Potential potential) {
        if (potential instanceof Radial radial && radial.profile() instanceof PowerProfile power) {
            return radial.constants().radialCurvature() <= power.leastCurvature();
        }
        return potential instanceof Gaussian || potential instanceof GinzburgLandau;
    }
}

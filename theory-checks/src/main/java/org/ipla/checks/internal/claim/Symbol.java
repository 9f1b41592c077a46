package org.ipla.checks.internal.claim;

import java.util.List;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Separable;

/** The variables of a claim, spelt as it spells them. */
enum Symbol {
    tau,
    delta,
    k,
    d,
    m,
    L,
    M,
    lambda,
    R,
    q,
    C_V,
    L_V;

    boolean isOfPotential() {
        return compareTo(m) >= 0;
    }

    boolean isOfAssumptionV() {
        return compareTo(lambda) >= 0;
    }

    /** The law rounds τ times a curvature and δ over √d, and the other three are themselves rounded. */
    boolean isRounded() {
        return this == tau || this == delta || this == M || this == C_V || this == L_V;
    }

    /** Returns the parameters that change it, the one to try first at the front. */
    List<Parameter> levers() {
        return switch (this) {
            case tau -> List.of(Parameter.STEP, Parameter.SCALE, Parameter.CONDITION);
            case delta -> List.of(Parameter.ERROR);
            case k -> List.of(Parameter.STEPS);
            case d -> List.of(Parameter.DIMENSION);
            case m, lambda, R -> List.of(Parameter.SCALE, Parameter.RADIUS);
            case L, C_V, L_V -> List.of(Parameter.SCALE, Parameter.CONDITION);
            case M -> List.of(Parameter.RAMP, Parameter.PERIOD, Parameter.SCALE, Parameter.CONDITION);
            case q -> List.of(Parameter.SHAPE);
        };
    }

    /** Returns its value, or NaN for a constant that the potential does not have. */
    double in(Setting setting, KnownPotential v) {
        return switch (this) {
            case tau -> setting.tau();
            case delta -> setting.delta();
            case k -> setting.get(Parameter.STEPS);
            case d -> setting.dimension();
            case m -> v.strongConvexity() > 0 ? v.strongConvexity() : Double.NaN;
            case L -> Double.isFinite(v.smoothness()) ? v.smoothness() : Double.NaN;
            case M ->
                v.potential() instanceof Separable sum && sum.profile() instanceof CurvatureProfile f
                        ? f.hessianLipschitz()
                        : v.potential() instanceof Gaussian ? 0 : Double.NaN;
            case lambda -> v.constants().tails().map(Tails::lambda).orElse(Double.NaN);
            case R -> v.constants().tails().map(Tails::radius).orElse(Double.NaN);
            case q -> v.constants().growth().map(Growth::q).orElse(Double.NaN);
            case C_V -> v.constants().growth().map(Growth::cV).orElse(Double.NaN);
            case L_V -> v.constants().growth().map(Growth::lipschitz).orElse(Double.NaN);
        };
    }
}

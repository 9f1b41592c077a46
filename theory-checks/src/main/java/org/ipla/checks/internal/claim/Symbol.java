package org.ipla.checks.internal.claim;

import java.util.Arrays;
import java.util.Optional;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Separable;

/** The variables of a claim. */
enum Symbol {
    TAU("tau"),
    DELTA("delta"),
    K("k"),
    D("d"),
    M("m"),
    L("L"),
    HESSIAN("M"),
    LAMBDA("lambda"),
    R("R"),
    Q("q"),
    C_V("C_V"),
    L_V("L_V");

    private final String spelling;

    Symbol(String spelling) {
        this.spelling = spelling;
    }

    static Optional<Symbol> named(String name) {
        return Arrays.stream(values())
                .filter(symbol -> symbol.spelling.equals(name))
                .findAny();
    }

    String spelling() {
        return spelling;
    }

    boolean isOfPotential() {
        return compareTo(D) > 0;
    }

    boolean isOfAssumptionV() {
        return compareTo(LAMBDA) >= 0;
    }

    /** Tells whether V has no feature that a short step would begin to resolve. */
    static boolean isSmooth(KnownPotential v) {
        return !(v.potential() instanceof Separable sum
                && (sum.profile() instanceof Ramps || sum.profile() instanceof Ripple));
    }

    /** Returns this constant of the potential, or NaN if it has none. */
    double of(KnownPotential v) {
        Optional<Tails> tails = v.constants().tails();
        Optional<Growth> growth = v.constants().growth();
        return switch (this) {
            case TAU, DELTA, K, D -> Double.NaN;
            case M -> v.strongConvexity() > 0 ? v.strongConvexity() : Double.NaN;
            case L -> Double.isFinite(v.smoothness()) ? v.smoothness() : Double.NaN;
            case HESSIAN ->
                v.potential() instanceof Separable sum && sum.profile() instanceof CurvatureProfile f
                        ? f.hessianLipschitz()
                        : v.potential() instanceof Gaussian ? 0 : Double.NaN;
            case LAMBDA -> tails.map(Tails::lambda).orElse(Double.NaN);
            case R -> tails.map(Tails::radius).orElse(Double.NaN);
            case Q -> growth.map(Growth::q).orElse(Double.NaN);
            case C_V -> growth.map(Growth::cV).orElse(Double.NaN);
            case L_V -> growth.map(Growth::lipschitz).orElse(Double.NaN);
        };
    }
}

package org.ipla.checks.internal.prover;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.law.CurvatureMoments;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.proof.Proof;

/**
 * A class of potentials that holds a given one.
 *
 * @param restsOn what that takes for true besides proofs
 */
public record Membership(PotentialClass potentials, List<String> restsOn) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** Returns the narrowest class that is known. V must be known to be strongly convex. */
    public static Membership of(Potential potential) {
        Constants constants = potential.constants();
        if (potential instanceof Gaussian gaussian) {
            double[] eigenvalues = gaussian.eigenvalues();
            // The declared curvature is the smallest eigenvalue less the uncertainty of all of them.
            double doubt = Arrays.stream(eigenvalues).min().orElseThrow() - constants.curvature();
            double[] upper = Arrays.stream(eigenvalues).map(a -> a + doubt).toArray();
            double top = Arrays.stream(upper).max().orElseThrow();
            int d = upper.length;
            return rounded(
                    constants.curvature(), top, Vectors.sum(upper) / d, Vectors.dot(upper, upper) / d, List.of());
        }
        List<Premise> premises = BoundBasis.ofCurvature(potential).premises();
        Optional<Proof> proof = Proof.of(potential);
        double m = proof.flatMap(found -> found.convexity().proved())
                .orElse(premises.contains(Premise.CURVATURE_SCAN) ? 0 : constants.curvature());
        Constants known = proof.map(found -> found.addedTo(constants)).orElse(constants);
        Constants.Tails tails = known.tails().orElse(null);
        m = tails != null && tails.radius() == 0 ? Math.max(m, tails.lambda()) : m;
        if (!(m > 0)) {
            throw new IllegalArgumentException(
                    "the method needs a strongly convex V, and this one is neither proved nor"
                            + " declared to be; 'ipla verify' says what is known of it");
        }
        List<String> restsOn = new ArrayList<>();
        if (proof.isEmpty() && !premises.isEmpty()) {
            restsOn.add("the constants that the potential declares");
        }
        // At a kink or a wall H is infinite, whatever the Hessian is elsewhere.
        Constants.Growth growth =
                known.growth().filter(unused -> known.isDifferentiable()).orElse(null);
        if (growth == null || growth.q() == 1) {
            // At q = 1 the weight in (V) is 3.
            return rounded(m, growth == null ? INFINITE : 3 * growth.lipschitz(), INFINITE, INFINITE, restsOn);
        }
        CurvatureMoments moments = CurvatureMoments.of(potential).orElse(null);
        if (moments != null && Double.isFinite(moments.g2() + moments.h2())) {
            restsOn.add("a quadrature of G² and H², with its estimated error");
            return rounded(m, INFINITE, moments.g2(), moments.h2(), restsOn);
        }
        // By (V), ‖∇²V(x)‖ ≤ L(1 + 2|x − x*|^(q−1)), and both moments are at most d times a power of that.
        double root = growth.lipschitz() * (1 + 2 * Math.sqrt(moment(2 * (growth.q() - 1), potential.dimension(), m)));
        return rounded(m, INFINITE, root, root * root, restsOn);
    }

    /** Bounds E|Y − x*|^p. Stein's identity gives m·E|Y|^(2j) ≤ (d + 2j − 2)·E|Y|^(2j−2), and Jensen's the orders between. */
    private static double moment(double p, int d, double m) {
        int order = (int) Math.ceil(p / 2);
        double logMoment = Vectors.sum(Vectors.of(order, j -> Math.log((d + 2.0 * j) / m)));
        return Math.exp(logMoment * p / (2 * order));
    }

    /** Rounds outward to six digits, after a margin for the arithmetic here. */
    private static Membership rounded(double m, double lipschitz, double g2, double h2, List<String> restsOn) {
        BigDecimal least = new BigDecimal(m).round(new MathContext(6, RoundingMode.DOWN));
        return new Membership(new PotentialClass(least.doubleValue(), up(lipschitz), up(g2), up(h2)), restsOn);
    }

    private static double up(double value) {
        return Numbers.toDigits(value * (1 + 1e-12), 6, RoundingMode.UP);
    }
}

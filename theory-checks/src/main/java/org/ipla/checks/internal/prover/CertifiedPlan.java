package org.ipla.checks.internal.prover;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.ipla.checks.Plan;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.certificate.Problems;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;

/**
 * The settings with which the proofs guarantee W₂² ≤ ε. They give W₂(ρ_k, μ*) ≤ ρ^k·D + B + gain·δ, where B is the bias and D
 * bounds the start's distance from the stationary law.
 */
public final class CertifiedPlan {
    // The prox errors get at most this share of √ε.
    private static final double PROX_SHARE = 0.01;
    private static final int MAX_TRIALS = 40;
    // So far below the stability limit a scheme is near its diffusion, and a shorter step proves no more.
    private static final int MAX_UNPROVED = 8;
    private static final double FINEST_RATIO = 1.02;
    // For the few roundings in the last inequality.
    private static final double MARGIN = 1e-9;

    private final Scheme scheme;
    // Then the form of the rate's proof is |Δx|².
    private final boolean hasOneState;
    private final Membership member;
    private final double root;
    private final double offset;
    private final double distance;
    private final DoubleUnaryOperator largestDelta;
    // Why nothing was proved, at each step from the last that had a bias.
    private final List<String> reasons = new ArrayList<>();

    /** The excess is the bias over what it may be. If that is above 1, the steps are infinite. */
    private record Trial(double tau, double delta, double steps, double excess) {}

    private CertifiedPlan(
            Scheme scheme, Potential potential, double[] start, double accuracy, DoubleUnaryOperator largestDelta) {
        this.scheme = scheme;
        this.largestDelta = largestDelta;
        hasOneState = Problems.program(scheme).states().size() == 1;
        member = Membership.of(potential);
        root = Math.sqrt(potential.dimension());
        distance = Math.sqrt(accuracy) * (1 - MARGIN);
        // Strong convexity bounds how far the computed minimiser is from the true one.
        double[] minimiser = Minimiser.of(potential);
        double[] slope = new double[start.length];
        potential.gradient(minimiser, slope);
        double m = member.potentials().m();
        // The margin leaves the start a ball, since the search for a proof needs room inside each fact.
        offset = Vectors.distance(start, minimiser) + Vectors.norm(slope) / m + MARGIN / Math.sqrt(m);
    }

    public static Plan of(
            Scheme scheme, Potential potential, double[] start, double accuracy, DoubleUnaryOperator largestDelta) {
        try {
            return new CertifiedPlan(scheme, potential, start, accuracy, largestDelta).plan();
        } catch (IllegalArgumentException | NumericalException outside) {
            return none(String.valueOf(outside.getMessage()));
        }
    }

    private static Plan none(String reason) {
        return new Plan(Optional.empty(), "No plan is proved: " + reason.replace("not proved: ", "") + ".", false);
    }

    /** Shortens τ until the bias fits, and then looks to both sides in ever smaller ratios. */
    private Plan plan() {
        Trial best = trial(WorstCase.longestStep(scheme, member.potentials()) / 2);
        for (int i = 0; i < MAX_TRIALS && Double.isInfinite(best.steps) && reasons.size() < MAX_UNPROVED; i++) {
            best = trial(best.tau / (Double.isFinite(best.excess) ? 1.2 * Math.max(1, best.excess) : 4));
        }
        for (double ratio = 1.5; ratio > FINEST_RATIO && Double.isFinite(best.steps); ) {
            Trial other = trial(best.tau * ratio);
            other = other.steps < best.steps ? other : trial(best.tau / ratio);
            ratio = other.steps < best.steps ? ratio : Math.sqrt(ratio);
            best = other.steps < best.steps ? other : best;
        }
        if (Double.isInfinite(best.steps)) {
            return none(reasons.isEmpty() ? "the number of steps overflows" : reasons.get(0));
        }
        String basis = "Proved by the certificates of 'ipla prove', for that step and every later one";
        basis += member.restsOn().stream().map(each -> ", given " + each).collect(Collectors.joining());
        BigInteger steps = new BigDecimal(best.steps).toBigInteger();
        return new Plan(Optional.of(new Plan.Settings(best.tau, best.delta, steps)), basis + ".", false);
    }

    private Trial trial(double roughTau) {
        double tau = Numbers.toDigits(roughTau, 3, RoundingMode.DOWN);
        ProofSearch proofs = new ProofSearch(scheme, tau, member.potentials());
        double bias = root * bound(proofs.rate().isProved() ? proofs.bias() : proofs.rate());
        double excess = bias / ((1 - PROX_SHARE) * distance);
        if (Double.isFinite(bias)) {
            reasons.clear();
            reasons.addAll(excess < 1 ? List.of() : List.of("the bias stays above the accuracy at every step tried"));
        }
        if (!(excess < 1)) {
            return new Trial(tau, 0, Double.POSITIVE_INFINITY, excess);
        }
        double gain = bound(proofs.errorGain());
        double allowed = Math.min(largestDelta.applyAsDouble(tau), PROX_SHARE * distance / gain);
        double delta = gain == 0 ? 0 : Numbers.toDigits(allowed, 3, RoundingMode.DOWN);
        // From x*, the target is at most √(d/m) away.
        double first = hasOneState
                ? offset + root / Math.sqrt(member.potentials().m()) + bias
                : root * bound(proofs.firstDistance(Math.pow(offset / root * (1 + MARGIN), 2)));
        Ball rateLessOne = PotentialClass.decimal(proofs.rate().value()).minus(Ball.ONE);
        double steps =
                Math.log((distance - bias - gain * delta) / first) / Math.log1p(rateLessOne.upper()) * (1 + MARGIN);
        return new Trial(
                tau, delta, Double.isFinite(steps) ? Math.max(1, Math.ceil(steps)) : Double.POSITIVE_INFINITY, excess);
    }

    private double bound(ProofSearch.Bound bound) {
        if (!bound.isProved()) {
            reasons.add(bound.text());
        }
        return bound.value();
    }
}

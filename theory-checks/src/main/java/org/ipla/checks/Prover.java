package org.ipla.checks;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.certificate.Problems;
import org.ipla.checks.internal.prover.Membership;
import org.ipla.checks.internal.prover.ProofSearch;
import org.ipla.checks.internal.prover.WorstCase;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Scheme;

/**
 * Proves a scheme's rate, its sensitivity to prox errors, its second moment and its bias, for every m-strongly convex V with an
 * L-Lipschitz gradient. A solver proposes each proof, and it counts only once it has passed a check in rigorous arithmetic.
 * Immutable.
 *
 * <pre>{@code
 * Theorem theorem = Prover.of(Scheme.named("baoab").with("gamma", 7), 1, 10).at(0.1);
 * assertThat(theorem.rate().proved().orElseThrow()).isLessThan(0.985);
 * }</pre>
 */
public final class Prover {
    private static final int SWEEP_POINTS = 16;
    private static final double SWEEP_RANGE = 1e3;

    private final Scheme scheme;
    private final PotentialClass v;
    private final int dimension;
    private final List<String> restsOn;

    private Prover(Scheme scheme, PotentialClass v, int dimension, List<String> restsOn) {
        this.scheme = scheme;
        this.v = v;
        this.dimension = Require.dimension(dimension);
        this.restsOn = List.copyOf(restsOn);
    }

    /**
     * Proves for the class with these constants, in one dimension. L may be infinite.
     *
     * @throws IllegalArgumentException if the scheme is outside the method, with the reason
     */
    public static Prover of(Scheme scheme, double m, double lipschitz) {
        Problems.program(scheme);
        double none = Double.POSITIVE_INFINITY;
        return new Prover(scheme, new PotentialClass(m, lipschitz, none, none), 1, List.of());
    }

    /**
     * Proves for a class that holds this potential, from its proved or declared constants.
     *
     * @throws IllegalArgumentException if the scheme is outside the method, or V is not known to be strongly convex
     */
    public static Prover of(Scheme scheme, Potential potential) {
        Problems.program(scheme);
        Membership member = Membership.of(potential);
        return new Prover(scheme, member.potentials(), potential.dimension(), member.restsOn());
    }

    /** Returns a copy for this dimension. The second moment grows like d, and the bias like √d. */
    public Prover inDimension(int d) {
        return new Prover(scheme, v, d, restsOn);
    }

    /** Returns a copy for targets with E|∇V|² ≤ g2·d and E‖∇²V‖_F² ≤ h2·d, which the bias needs if there is no L. */
    public Prover withCurvatureMoments(double g2, double h2) {
        PotentialClass narrower = new PotentialClass(v.m(), v.lipschitz(), Math.min(g2, v.g2()), Math.min(h2, v.h2()));
        return new Prover(scheme, narrower, dimension, restsOn);
    }

    /** Returns the class's m, L, g2 and h2, by those names. */
    public Map<String, Double> constants() {
        Map<String, Double> constants = new LinkedHashMap<>();
        constants.put("m", v.m());
        constants.put("L", v.lipschitz());
        constants.put("g2", v.g2());
        constants.put("h2", v.h2());
        return constants;
    }

    /** Returns d. */
    public int dimension() {
        return dimension;
    }

    /** Returns what, besides proofs, puts the given potential in the class. */
    public List<String> restsOn() {
        return restsOn;
    }

    /** Returns the theorem at this step size. Each of its figures is searched for when it is first asked for. */
    public Theorem at(double tau) {
        return at(tau, true);
    }

    /** Returns theorems from a short step up to the longest at which the class's Gaussians contract. Only Gaussians are tried. */
    public List<Theorem> sweep() {
        double longest = WorstCase.longestStep(scheme, v);
        double range =
                SWEEP_RANGE * Math.max(1, Double.isFinite(v.lipschitz()) ? Math.sqrt(longest * v.lipschitz()) : 1);
        return IntStream.rangeClosed(1 - SWEEP_POINTS, 0)
                .mapToDouble(i -> longest * Math.pow(range, (double) i / (SWEEP_POINTS - 1)))
                .mapToObj(rough -> at(Numbers.toDigits(rough, 2, RoundingMode.DOWN), false))
                .toList();
    }

    private Theorem at(double tau, boolean triesProfiles) {
        ProofSearch proofs = new ProofSearch(scheme, tau, v);
        Ball d = Ball.of(dimension);
        return new Theorem(
                hypotheses(tau),
                tau,
                new Theorem.Figure(proofs::rate, Ball.ONE, proofs.worst::rate),
                new Theorem.Figure(proofs::errorGain, Ball.ONE, proofs.worst::errorGain),
                new Theorem.Figure(proofs::secondMoment, d, proofs.worst::secondMoment),
                new Theorem.Figure(proofs::bias, d.sqrt(), () -> proofs.worst.bias(triesProfiles)));
    }

    private String hypotheses(double tau) {
        List<String> conditions = new ArrayList<>();
        if (Double.isFinite(v.lipschitz())) {
            conditions.add("a " + Numbers.exact(v.lipschitz()) + "-Lipschitz gradient");
        }
        if (v.hasOwnMoments() && Double.isFinite(v.g2() + v.h2())) {
            conditions.add("(for the bias) a locally Lipschitz gradient with E|∇V|² ≤ " + Numbers.exact(v.g2())
                    + "d and E‖∇²V‖² ≤ " + Numbers.exact(v.h2()) + "d under the target");
        }
        String constants = scheme.constants().entrySet().stream()
                .map(each -> ", " + each.getKey() + " = " + Numbers.exact(each.getValue()))
                .collect(Collectors.joining());
        return scheme + " with τ = " + Numbers.exact(tau) + constants + ", and every " + Numbers.exact(v.m())
                + "-strongly convex V in dimension d = " + dimension
                + (conditions.isEmpty() ? "" : " with " + String.join(" and ", conditions));
    }
}

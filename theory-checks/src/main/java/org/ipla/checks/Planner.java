package org.ipla.checks;

import java.util.Optional;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.plan.PlanProblem;
import org.ipla.checks.internal.prover.CertifiedPlan;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step size and the number of steps with which a scheme, by default IPLA, reaches an accuracy. Immutable.
 *
 * <pre>{@code
 * Plan plan = Planner.forKl(Potentials.quartic(10), 0.01).exact(ProxError.NONE);
 * }</pre>
 */
public final class Planner {
    private final Potential potential;
    private final Quantity distance;
    private final double accuracy;
    private final double kappa;
    private final double alpha;
    private final double @Nullable [] start;
    private final Scheme scheme;

    private Planner(
            Potential potential,
            Quantity distance,
            double accuracy,
            double kappa,
            double alpha,
            double @Nullable [] start,
            Scheme scheme) {
        this.scheme = scheme;
        this.potential = potential;
        this.distance = distance;
        this.accuracy = Require.positive("the accuracy", accuracy);
        this.kappa = Require.positive("kappa", kappa);
        this.alpha = Require.atLeast("alpha", 0, alpha);
        this.start = start;
    }

    /** Plans for this Kullback–Leibler divergence from the target, from the minimiser and with δ = τ². */
    public static Planner forKl(Potential potential, double accuracy) {
        return new Planner(potential, Quantity.KL, accuracy, 1, 1, null, Scheme.IPLA);
    }

    /** Plans for this squared Wasserstein distance to the target, from the minimiser and with δ = τ². */
    public static Planner forW2Squared(Potential potential, double accuracy) {
        return new Planner(potential, Quantity.W2_SQUARED, accuracy, 1, 1, null, Scheme.IPLA);
    }

    /** Returns a copy with δ = κτ^(1+α). */
    public Planner scaled(double kappa, double alpha) {
        return new Planner(potential, distance, accuracy, kappa, alpha, start, scheme);
    }

    /** Returns a copy that plans for this scheme. */
    public Planner of(Scheme other) {
        return new Planner(potential, distance, accuracy, kappa, alpha, start, other);
    }

    /** Returns a copy that starts from this point. */
    public Planner from(double... point) {
        Require.length("the start", potential.dimension(), point);
        return new Planner(potential, distance, accuracy, kappa, alpha, point.clone(), scheme);
    }

    /** Returns what the paper's Corollary 5.6 or 5.8 guarantees, whatever the error within δ. */
    public Plan guaranteed() {
        return problem().guaranteed();
    }

    /** Returns what the proofs of {@link Prover} guarantee for W₂², with a δ of at most κτ^(1+α). They need no exact law. */
    public Plan certified() {
        return distance == Quantity.KL
                ? new Plan(Optional.empty(), "The proofs bound W₂, and not KL.", false)
                : CertifiedPlan.of(
                        scheme, potential, problem().start(), accuracy, tau -> kappa * Math.pow(tau, 1 + alpha));
    }

    /** Returns the cheapest settings found from which the exact law, under this modelled error, stays within the accuracy. */
    public Plan exact(ProxError error) {
        return problem().exact(error);
    }

    private PlanProblem problem() {
        double[] from = start == null ? Evolutions.defaultStart(potential) : start;
        return new PlanProblem(scheme, potential, from, distance, accuracy, kappa, alpha);
    }
}

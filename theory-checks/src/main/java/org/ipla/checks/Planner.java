package org.ipla.checks;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ipla.checks.internal.audit.Audit;
import org.ipla.checks.internal.audit.OutsideVException;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.law.CheapestSteps;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.NoExactLawException;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.paper.Guarantee;
import org.ipla.checks.internal.paper.PaperConstants;
import org.ipla.checks.internal.prover.CertifiedPlan;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * Finds the step size and the number of steps with which a scheme, by default IPLA, reaches an accuracy. Immutable.
 *
 * <pre>{@code
 * Plan plan = Planner.forKl(Potentials.quartic(10), 0.01).exact(ProxError.NONE);
 * }</pre>
 */
public final class Planner {
    // Neither the target nor the start depends on the scheme, and ULA's law exists for every step.
    private static final Dynamics ANY_CHAIN = new Dynamics(Scheme.ULA, 1, ProxError.NONE, 0);

    private final Potential potential;
    private final Quantity distance;
    private final double accuracy;
    private final double kappa;
    private final double alpha;
    private final Supplier<double[]> start;
    private final Scheme scheme;

    private Planner(Potential v, Quantity distance, double accuracy) {
        this(v, distance, accuracy, 1, 1, new Once<>(() -> Evolutions.defaultStart(v)), Scheme.IPLA);
    }

    private Planner(
            Potential potential,
            Quantity distance,
            double accuracy,
            double kappa,
            double alpha,
            Supplier<double[]> start,
            Scheme scheme) {
        this.potential = potential;
        this.distance = distance;
        this.accuracy = Require.positive("the accuracy", accuracy);
        this.kappa = Require.positive("kappa", kappa);
        this.alpha = Require.atLeast("alpha", 0, alpha);
        this.start = start;
        this.scheme = scheme;
    }

    /** Plans for this Kullback–Leibler divergence from the target, from the minimiser and with δ = τ². */
    public static Planner forKl(Potential potential, double accuracy) {
        return new Planner(potential, Quantity.KL, accuracy);
    }

    /** Plans for this squared Wasserstein distance to the target, from the minimiser and with δ = τ². */
    public static Planner forW2Squared(Potential potential, double accuracy) {
        return new Planner(potential, Quantity.W2_SQUARED, accuracy);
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
        double[] copy =
                Require.length("the start", potential.dimension(), point).clone();
        return new Planner(potential, distance, accuracy, kappa, alpha, () -> copy, scheme);
    }

    /** Returns what the paper's Corollary 5.6 or 5.8 guarantees, whatever the error within δ. */
    public Plan guaranteed() {
        return guaranteed(share -> {});
    }

    /** As {@link #guaranteed()}, and tells the listener what share of the checks on V is done. */
    public Plan guaranteed(DoubleConsumer progress) {
        if (scheme != Scheme.IPLA) {
            return none("The paper's corollaries are about IPLA.");
        }
        double[] from = start.get();
        try {
            return Audit.completed(potential, progress)
                    .map(completed -> byCorollary(completed, from))
                    .orElse(none("The potential does not declare its constants, and they are estimated only up to "
                            + Audit.LARGEST_DIMENSION + " dimensions."));
        } catch (OutsideVException outside) {
            return none("The paper does not cover this potential: " + outside.getMessage());
        } catch (NumericalException unknown) {
            return none("The corollary's terms cannot be computed: " + unknown.getMessage() + ".");
        }
    }

    private Plan byCorollary(Audit.Completed completed, double[] from) {
        double offset = Vectors.distance(from, Minimiser.of(potential));
        PaperConstants any = PaperConstants.of(from.length, completed.constants(), offset, 1, kappa, alpha);
        if (distance == Quantity.W2_SQUARED && any.radius() > 0) {
            return none("Corollary 5.8 needs R = 0, that is, strong convexity everywhere.");
        }
        DoubleUnaryOperator moments;
        double initial;
        try {
            Evolution law = Evolutions.of(potential, ANY_CHAIN, from);
            // The search for τ asks for the same few moments in every round.
            Map<Double, Double> known = new HashMap<>();
            moments = m -> known.computeIfAbsent(m, law::targetMoment);
            initial = Evolutions.forgetsDirection(potential, Dynamics.exactProx(1), from)
                    ? offset * offset + law.targetMoment(2)
                    : law.at(0).value(Quantity.W2_SQUARED);
        } catch (NoExactLawException unknown) {
            // From E[|Y|^(m−2) Y·∇V(Y)] = (d + m − 2) E|Y|^(m−2) and the tail condition.
            moments = m -> Math.pow((any.d() + Math.max(0, m - 2)) / any.lambda() + any.radius() * any.radius(), m / 2);
            initial = Math.pow(offset + moments.applyAsDouble(1), 2);
        }
        Optional<Guarantee> guarantee = distance == Quantity.KL
                ? Guarantee.forKl(any, moments, initial, accuracy)
                : Guarantee.forW2(any, initial, accuracy);
        String corollary = distance == Quantity.KL
                ? "Corollary 5.6, for the average of the laws up to that step"
                : "Corollary 5.8";
        String basis = switch (completed.source()) {
            case DECLARED -> ".";
            case PROVED -> ", with proved constants.";
            case ESTIMATED ->
                ", with estimated constants. It is a guarantee only if they, and the convexity"
                        + " of V, hold beyond the points that were tried.";
        };
        var settings = guarantee.map(
                one -> settings(one.constants().tau(), one.constants().delta(), one.steps()));
        return settings.isPresent()
                ? new Plan(settings, corollary + basis, completed.source() == Audit.Source.ESTIMATED)
                : none("No step size meets the corollary's conditions; " + remedy(true));
    }

    /** Returns what the proofs of {@link Prover} guarantee for W₂², with a δ of at most κτ^(1+α). They need no exact law. */
    public Plan certified() {
        return distance == Quantity.KL
                ? none("The proofs bound W₂, and not KL.")
                : CertifiedPlan.of(scheme, potential, start.get(), accuracy, this::delta);
    }

    /** Returns the cheapest settings found from which the exact law, under this modelled error, stays within the accuracy. */
    public Plan exact(ProxError error) {
        return exact(error, share -> {});
    }

    /** As {@link #exact(ProxError)}, and tells the listener what share of the search is done. */
    public Plan exact(ProxError error, DoubleConsumer progress) {
        Evolutions laws = new Evolutions(potential, start.get());
        DoubleFunction<Dynamics> dynamics = tau -> new Dynamics(scheme, tau, error, delta(tau));
        try {
            double curvature = potential.constants().curvature();
            double longest = curvature < 0 ? -0.5 / curvature : Double.MAX_VALUE;
            Dynamics cautious = dynamics.apply(Math.min(longest, laws.naturalStep() / 1000));
            String whyInfinite = laws.under(cautious).notes().get(distance);
            if (whyInfinite != null) {
                return none(whyInfinite);
            }
            boolean onSphere = Evolutions.forgetsDirection(potential, cautious, start.get());
            String note = (error == ProxError.NONE
                            ? "The exact law" + (scheme.hasProx() ? " with an exact prox" : "")
                            : "The exact law under the modelled error")
                    + (onSphere ? ", from a start that is uniform on the sphere through the given point." : ".");
            var settings = new CheapestSteps(laws, dynamics, distance, accuracy, progress)
                    .find(longest)
                    .map(best -> settings(best.tau(), dynamics.apply(best.tau()).delta(), best.steps()));
            return settings.isPresent()
                    ? new Plan(settings, note, false)
                    : none("The bias stays above the accuracy at every step size tried; "
                            + remedy(error != ProxError.NONE));
        } catch (NoExactLawException unknown) {
            return none("There is " + unknown.getMessage() + ".");
        } catch (NumericalException unknown) {
            return none("The exact law gives no count: " + unknown.getMessage() + ".");
        }
    }

    private double delta(double tau) {
        return kappa * Math.pow(tau, 1 + alpha);
    }

    /** From α = 1 on, the error no longer limits the order of either distance. */
    private String remedy(boolean hasError) {
        return hasError && alpha < 1 ? "raise alpha or lower kappa." : "ask for less accuracy.";
    }

    private static Plan none(String reason) {
        return new Plan(Optional.empty(), reason, false);
    }

    private static Plan.Settings settings(double tau, double delta, double steps) {
        double whole = Math.max(1, Math.ceil(Require.finite("the number of steps", steps)));
        return new Plan.Settings(tau, delta, new BigDecimal(whole).toBigInteger());
    }
}

package org.ipla.checks.internal.plan;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Plan;
import org.ipla.checks.internal.audit.Audit;
import org.ipla.checks.internal.audit.OutsideVException;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.NoExactLawException;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.paper.Guarantee;
import org.ipla.checks.internal.paper.PaperConstants;
import org.ipla.prox.Constants;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * What it takes for a scheme with δ = κτ^(1+α) to bring KL or W₂² down to an accuracy: by the paper, and in truth.
 *
 * @param distance {@link Quantity#KL} or {@link Quantity#W2_SQUARED}
 */
public record PlanProblem(
        Scheme scheme,
        Potential potential,
        double[] start,
        Quantity distance,
        double accuracy,
        double kappa,
        double alpha) {
    /** Returns what Corollary 5.6 or 5.8 guarantees, whatever the error within δ. */
    public Plan guaranteed() {
        try {
            return byCorollary();
        } catch (NumericalException unknown) {
            return none("The corollary's terms cannot be computed: " + unknown.getMessage() + ".");
        }
    }

    private Plan byCorollary() {
        if (scheme != Scheme.IPLA) {
            return none("The paper's corollaries are about IPLA.");
        }
        Optional<Audit.Completed> completed;
        try {
            completed = Audit.completed(potential);
        } catch (OutsideVException outside) {
            return none("The paper does not cover this potential: " + outside.getMessage());
        }
        if (completed.isEmpty()) {
            return none("The potential does not declare its constants, and they are estimated only up to "
                    + Audit.LARGEST_DIMENSION + " dimensions.");
        }
        Constants constants = completed.get().constants();
        double offset = Vectors.distance(start, Minimiser.of(potential));
        PaperConstants any = PaperConstants.of(start.length, constants, offset, 1, kappa, alpha);
        if (distance == Quantity.W2_SQUARED && any.radius() > 0) {
            return none("Corollary 5.8 needs R = 0, that is, strong convexity everywhere.");
        }
        DoubleUnaryOperator moments;
        double initial;
        try {
            // Neither the target nor the start depends on the scheme, and ULA's law exists for every step.
            Evolution law = Evolutions.of(potential, new Dynamics(Scheme.ULA, 1, ProxError.NONE, 0), start);
            // The search for τ asks for the same few moments in every round.
            Map<Double, Double> known = new HashMap<>();
            moments = m -> known.computeIfAbsent(m, law::targetMoment);
            initial = Evolutions.forgetsDirection(potential, Dynamics.exactProx(1), start)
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
        return guarantee
                .map(found -> described(found, completed.get().source()))
                .orElseGet(() -> none("No step size meets the corollary's conditions; " + remedy(true)));
    }

    private Plan described(Guarantee guarantee, Audit.Source source) {
        PaperConstants allowed = guarantee.constants();

        return new Plan(
                Optional.of(new Plan.Settings(allowed.tau(), allowed.delta(), whole(Math.max(1, guarantee.steps())))),
                (distance == Quantity.KL
                                ? "Corollary 5.6, for the average of the laws up to that step"
                                : "Corollary 5.8")
                        + switch (source) {
                            case DECLARED -> ".";
                            case PROVED -> ", with proved constants.";
                            case ESTIMATED ->
                                ", with estimated constants. It is a guarantee only if they, and the convexity"
                                        + " of V, hold beyond the points that were tried.";
                        },
                source == Audit.Source.ESTIMATED);
    }

    /** Returns the cheapest settings from which the exact law stays within the accuracy, under this modelled error. */
    public Plan exact(ProxError error) {
        DoubleUnaryOperator delta = tau -> error == ProxError.NONE ? 0 : kappa * Math.pow(tau, 1 + alpha);
        Evolutions laws = new Evolutions(potential, start);
        DoubleFunction<Dynamics> dynamics = tau -> new Dynamics(scheme, tau, error, delta.applyAsDouble(tau));
        try {
            // Why a distance is infinite does not depend on the scheme, and ULA's law exists for every step.
            for (String why :
                    laws.under(new Dynamics(Scheme.ULA, 1, ProxError.NONE, 0)).notes()) {
                if (why.startsWith("KL") == (distance == Quantity.KL)) {
                    return none(why);
                }
            }
            boolean onSphere = Evolutions.forgetsDirection(potential, new Dynamics(scheme, 1, error, kappa), start);
            String note = (error == ProxError.NONE
                            ? "The exact law" + (scheme.hasProx() ? " with an exact prox" : "")
                            : "The exact law under the modelled error")
                    + (onSphere ? ", from a start that is uniform on the sphere through the given point." : ".");
            Optional<Plan.Settings> settings = new CheapestSteps(this, laws, dynamics)
                    .find(scheme == Scheme.IPLA)
                    .map(best -> new Plan.Settings(best.tau(), delta.applyAsDouble(best.tau()), whole(best.steps())));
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

    /** From α = 1 on, the error no longer limits the order of either distance. */
    private String remedy(boolean hasError) {
        return hasError && alpha < 1 ? "raise alpha or lower kappa." : "ask for less accuracy.";
    }

    private static Plan none(String reason) {
        return new Plan(Optional.empty(), reason, false);
    }

    private static BigInteger whole(double steps) {
        return new BigDecimal(Require.finite("the number of steps", steps))
                .setScale(0, RoundingMode.CEILING)
                .toBigInteger();
    }
}

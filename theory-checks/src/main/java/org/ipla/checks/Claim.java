package org.ipla.checks;

/**
 * An inequality with hypotheses, for ipla to attack. It gets a search that is steered toward tight cases, shrinking,
 * replay by seed, and the reports. Run it with {@code ipla verify --claims My.java}, a {@link ClaimContract} or {@link
 * Verification#ofClaims}. The paper's own statements are claims too.
 *
 * <pre>{@code
 * public Inequality evaluate(Case c) {
 *     KnownPotential v = c.draw("V", Generators.gaussians());
 *     double tau = c.draw("tau", Generators.stepSizes(v));
 *     c.assume(tau <= 1 / v.smoothness(), "tau <= 1/L");
 *     ExactLaw.Value bias = ExactLaw.ofUla(v.potential(), tau).stationary().kl();
 *     return Inequality.atMost(bias, tau * v.smoothness() * v.dimension());
 * }
 * }</pre>
 */
public interface Claim {
    /** Returns the statement, as plain text for the reports. */
    String statement();

    /** Draws the inputs, enforces the hypotheses, and returns both sides. It must depend on nothing but the case. */
    Inequality evaluate(Case c);

    /**
     * Returns the name that is unique in a report; by default the class's. Ids that differ only after a slash, such as
     * {@code theorem-1/gaussian} and {@code theorem-1/quartic}, share a row.
     */
    default String id() {
        return getClass().getSimpleName();
    }

    /** Returns where the statement comes from, such as {@code Theorem 1}. */
    default String source() {
        return id();
    }

    /** Returns the title of the group that the reports list it under. */
    default String family() {
        return "Claims";
    }

    /** Returns how many cases to try at effort 1. */
    default int cases() {
        return 3000;
    }
}

package org.ipla.prox;

import java.util.Optional;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * What an author declares of a potential, in the terms of the paper's assumption (V). Immutable; every part is optional.
 *
 * <p>Norms are centred at the minimiser x*, and D(x, y) = V(x) − V(y) − ∇V(y)·(x − y).
 */
public final class Constants {
    private static final BoundBasis DECLARED = BoundBasis.PROVEN.and(Premise.DECLARED_CURVATURE);
    private static final Constants NONE = new Constants(
            null,
            new Curvature(0, 0, BoundBasis.PROVEN.and(Premise.ASSUMED_CONVEXITY)),
            null,
            null,
            new Scope(null, true, null));

    private final double @Nullable [] minimiser;
    private final Curvature curvature;
    private final @Nullable Tails tails;
    private final @Nullable Growth growth;
    private final Scope scope;

    /**
     * Strong convexity in the tails: D(x, y) ≥ (λ/2)|x − y|² for all x, whenever |y| &gt; R.
     *
     * @param lambda λ
     * @param radius R
     */
    public record Tails(double lambda, double radius) {
        /** Checks that λ &gt; 0 and R ≥ 0. */
        public Tails {
            Require.positive("lambda", lambda);
            Require.atLeast("R", 0, radius);
        }
    }

    /**
     * Polynomial growth. With w = 1 + |x|^(q−1) + |y|^(q−1): D(x, y) ≤ C_V w |x − y|² and |∇V(x) − ∇V(y)| ≤ L w |x − y|.
     *
     * @param q the power of the gradient's growth
     * @param cV C_V
     * @param lipschitz L
     */
    public record Growth(double q, double cV, double lipschitz) {
        /** Checks that q ≥ 1, C_V &gt; 0 and L &gt; 0. */
        public Growth {
            Require.atLeast("q", 1, q);
            Require.positive("C_V", cV);
            Require.positive("L", lipschitz);
        }
    }

    private record Curvature(double value, double radial, BoundBasis source) {}

    /** Which theorems and solvers reach V. */
    private record Scope(
            @Nullable String whyOutsideV,
            boolean differentiable,
            @Nullable String whyNoProx) {}

    private Constants(
            double @Nullable [] minimiser,
            Curvature curvature,
            @Nullable Tails tails,
            @Nullable Growth growth,
            Scope scope) {
        this.minimiser = minimiser;
        this.curvature = curvature;
        this.tails = tails;
        this.growth = growth;
        this.scope = scope;
    }

    /** Returns the empty declaration, under which V is taken to be convex. */
    public static Constants none() {
        return NONE;
    }

    /** Returns a copy that declares x*. */
    public Constants withMinimiser(double... point) {
        return new Constants(Require.finite("the minimiser", point.clone()), curvature, tails, growth, scope);
    }

    /** Returns a copy that declares V − c|x|²/2 convex. If c is negative, the prox needs τ &lt; 1/|c|. */
    public Constants withCurvature(double c) {
        return withCurvature(c, c, DECLARED);
    }

    Constants withCurvature(double c, double radial, BoundBasis source) {
        return new Constants(
                minimiser, new Curvature(Require.finite("the curvature", c), radial, source), tails, growth, scope);
    }

    /** Returns a lower bound on f″ for V = f(|x|). It is all that the prox needs, and can be far above V's curvature. */
    double radialCurvature() {
        return curvature.radial();
    }

    /** Returns what a bound that trusts the curvature rests on. */
    BoundBasis curvatureBasis() {
        return curvature.source();
    }

    /** Returns a copy that declares the {@link Tails}. */
    public Constants withTails(double lambda, double radius) {
        return new Constants(minimiser, curvature, new Tails(lambda, radius), growth, scope);
    }

    /** Returns a copy that declares the {@link Growth}. */
    public Constants withGrowth(double q, double cV, double lipschitz) {
        return new Constants(minimiser, curvature, tails, new Growth(q, cV, lipschitz), scope);
    }

    /** Returns a copy that declares V outside (V), so that the theorems are not applicable rather than violated. */
    public Constants outsideV(String reason) {
        return within(new Scope(reason, scope.differentiable, scope.whyNoProx));
    }

    /**
     * Returns a copy that declares V not differentiable, and so outside (V). Its gradient may then be any subgradient,
     * and it needs {@link HasProx a prox of its own}.
     */
    public Constants notDifferentiable() {
        return within(new Scope("it is not continuously differentiable", false, scope.whyNoProx));
    }

    /** Returns a copy that declares V {@link #notDifferentiable}, with no prox. The built-in solvers refuse it with this message. */
    public Constants withoutProx(String message) {
        return within(new Scope(null, false, message)).notDifferentiable();
    }

    private Constants within(Scope narrower) {
        return new Constants(minimiser, curvature, tails, growth, narrower);
    }

    /** Returns the message, if V is declared {@link #withoutProx}. */
    public Optional<String> whyNoProx() {
        return Optional.ofNullable(scope.whyNoProx);
    }

    /** Returns false if V is declared {@link #notDifferentiable}. */
    public boolean isDifferentiable() {
        return scope.differentiable;
    }

    /** Returns a copy of the declared x*. */
    public Optional<double[]> minimiser() {
        return Optional.ofNullable(minimiser).map(double[]::clone);
    }

    /** Returns the declared c for which V − c|x|²/2 is convex, or 0. */
    public double curvature() {
        return curvature.value();
    }

    /** Returns the declared λ and R. */
    public Optional<Tails> tails() {
        return Optional.ofNullable(tails);
    }

    /** Returns the declared q, C_V and L. */
    public Optional<Growth> growth() {
        return Optional.ofNullable(growth);
    }

    /** Returns the reason, if V is declared outside (V). */
    public Optional<String> whyOutsideV() {
        return Optional.ofNullable(scope.whyOutsideV);
    }
}

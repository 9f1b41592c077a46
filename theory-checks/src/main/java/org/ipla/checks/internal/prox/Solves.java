package org.ipla.checks.internal.prox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.HasHessian;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/**
 * One case's potential, solver and step size, and the solves made with them. {@link SolverClaims} asks whether the solver
 * keeps its promises, and {@link ContractionClaims} whether its answers behave as a prox must.
 */
public record Solves(Case c, TestPotential v, Prox prox, double tau) {
    /** Picks the solver for a case. */
    @FunctionalInterface
    public interface Solvers {
        Prox choose(Case c, Potential potential);

        /** Returns the solver that a chain on the potential uses. */
        static Solvers best() {
            return (c, potential) -> Prox.of(potential);
        }

        /** Returns each built-in solver that the potential allows. */
        static Solvers builtIn() {
            return (c, potential) -> {
                Map<String, Function<Potential, Prox>> options = new LinkedHashMap<>();
                if (potential instanceof HasProx) {
                    options.put("own", Prox::of);
                }
                if (potential instanceof HasHessian smooth) {
                    options.put("newton-cg", unused -> Prox.newtonCg(smooth));
                }
                if (potential.constants().isDifferentiable()) {
                    options.put("gradient", Prox::gradientOnly);
                }
                return options.getOrDefault(c.choice("solver", List.copyOf(options.keySet())), Prox::of)
                        .apply(potential);
            };
        }
    }

    public static Solves draw(Case c, TestPotential v, Solvers solvers) {
        return new Solves(c, v, solvers.choose(c, v.potential()), v.tau(c, 1e-6, 1e4));
    }

    /** Returns the modulus of convexity of τV + |y − x|²/2, if that is below 1. */
    double modulus() {
        return 1 + tau * Math.min(0, v.constants().curvature());
    }

    /** A minimiser is known only to rounding, and what slope is left there the prox may follow. */
    public double slopeAtMinimiser() {
        double[] gradient = v.gradient(v.minimiser());
        return Vectors.norm(gradient) + v.gradientNoise(v.minimiser(), gradient);
    }

    public double[] point(String name) {
        // Half the cases stay in the bulk, where a closed form has its branches.
        boolean far = c.flag(name + ".anywhere");
        c.hide(name + ".anywhere");
        return far ? v.point(c, name, 1e-4, 1e5) : v.point(c, name, 0.2, 10);
    }

    /** Draws a δ in proportion to how far x lies out. */
    public double delta(double[] x, double least) {
        double scale = v.fromMinimiser(x) + v.width();
        return c.logUniform("delta", Math.max(least, 1e-12 * scale), Math.max(least, 0.1 * scale));
    }

    /** Solves exactly, or to a drawn δ. */
    public ProxBall solve(double[] x) {
        return solve(x, c.flag("inexact") ? delta(x, 0) : 0);
    }

    ProxBall solve(double[] x, double delta) {
        return solve(x.clone(), delta, Vectors.filled(x.length, Double.NaN));
    }

    /** The solver's bound is widened by the rounding in any distance that is taken from its answer. */
    ProxBall solve(double[] given, double delta, double[] out) {
        double[] x = given.clone();
        double bound = ReferenceProx.approximate(v, prox, given, tau, delta, out);
        if (Vectors.firstNonFinite(out) >= 0 || !(bound >= 0)) {
            throw EarlyOutcome.broken("The prox gave " + Vectors.show(out) + " with the error bound " + bound
                    + ". It must overwrite its output, and bound its error by a number of at least 0.");
        }
        return new ProxBall(out, bound + v.distanceRounding(x, out));
    }
}

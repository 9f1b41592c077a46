package org.ipla.checks.internal.prox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Subject;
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
public record Solves(Case input, TestPotential testPotential, Prox prox, double tau) {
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

    /** A solver's answer, and its bound widened by the rounding in any distance that is taken from it. */
    public record Answer(double[] point, double bound) {}

    public static Solves draw(Case c, TestPotential testPotential, Solvers solvers) {
        return new Solves(
                c, testPotential, solvers.choose(c, testPotential.potential()), testPotential.tau(c, 1e-6, 1e4));
    }

    static SearchCheck claim(
            Subject subject,
            Solvers solvers,
            String name,
            String source,
            String statement,
            Function<Solves, Outcome> function) {
        Description description = new Description(Headings.PROX, name, subject.name(), source, statement);
        return new SearchCheck(description, subject.cases(), c -> function.apply(draw(c, subject.draw(c), solvers)));
    }

    public double[] point(String name) {
        // Half the cases stay in the bulk, where a closed form has its branches.
        boolean far = input.flag(name + ".anywhere");
        input.hide(name + ".anywhere");
        return far ? testPotential.point(input, name, 1e-4, 1e5) : testPotential.point(input, name, 0.2, 10);
    }

    /** Draws a δ in proportion to how far x lies out. */
    public double delta(double[] x, double least) {
        double scale = testPotential.fromMinimiser(x) + testPotential.width();
        return input.logUniform("delta", Math.max(least, 1e-12 * scale), Math.max(least, 0.1 * scale));
    }

    /** Solves exactly, or to a drawn δ. */
    public Answer solve(double[] x) {
        return solve(x, input.flag("inexact") ? delta(x, 0) : 0);
    }

    Answer solve(double[] x, double delta) {
        double[] out = Vectors.filled(x.length, Double.NaN);
        return answer(x, out, ReferenceProx.approximate(testPotential, prox, x.clone(), tau, delta, out));
    }

    Answer answer(double[] x, double[] out, double bound) {
        if (Vectors.firstNonFinite(out) >= 0 || !(bound >= 0)) {
            throw EarlyOutcome.broken("The prox gave " + Vectors.show(out) + " with the error bound " + bound
                    + ". It must overwrite its output, and bound its error by a number of at least 0.");
        }
        return new Answer(out, bound + testPotential.distanceRounding(x, out));
    }
}

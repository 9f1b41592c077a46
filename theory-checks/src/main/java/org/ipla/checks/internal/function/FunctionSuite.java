package org.ipla.checks.internal.function;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Vectors;

/**
 * The checks on one convex function, of which nothing is known but its own methods.
 *
 * <p>A point is drawn from a grid, so that coordinates tie, or from anywhere. Half the time it is then moved to beside its
 * own prox, which finds the function's kinks and walls wherever they are.
 *
 * @param name the function's name in the report
 * @param functions gives a new instance each time
 */
public record FunctionSuite(String name, Supplier<? extends ConvexFunction> functions) implements Suite {
    private static final int CASES = 600;

    @Override
    public List<Check> checks() {
        return List.of(
                check(
                        "function-in-place",
                        "the prox is finite, and the same in place and on a second call",
                        (c, solve) -> solve.worksInPlace()),
                check(
                        "function-minimises",
                        "y = prox(x) is in the domain, and (x − y)·(z − y) ≤ τ(g(z) − g(y)) for every z",
                        (c, solve) -> solve.minimises(move(c, "move", solve.y()))),
                check(
                        "function-subgradient",
                        "prox(y + τw) = y for the subgradient w at y",
                        (c, solve) -> solve.undoesSubgradient()),
                check(
                        "function-bound",
                        "the bound is small, and y = prox(x) is within it the prox at the step kτ of y + k(x − y)",
                        (c, solve) -> Outcome.worstOf(
                                solve.reaches(Solve.REACH, 1),
                                solve.obeysResolventIdentity(c.logUniform("k", 1e-3, 1e3)))),
                check(
                        "function-traits",
                        "the function is convex, and has the traits that it declares",
                        (c, solve) -> solve.hasItsTraits(move(c, "move", solve.y()))));
    }

    private Check check(String id, String statement, BiFunction<Case, Solve, Outcome> claim) {
        Description description = new Description(Headings.FUNCTIONS, id, name, "the contract", statement);
        return new SearchCheck(description, CASES, c -> claim.apply(c, draw(c)));
    }

    private Solve draw(Case c) {
        ConvexFunction g = functions.get();
        double unit = c.logUniform("unit", 1e-6, 1e6);
        double offset = c.choice("offset", List.of(0.0, 1e6, 0.0, -1e6));
        double[] x = c.flag("off the grid")
                ? c.direction("direction", g.dimension())
                : new Random(c.seed("grid"))
                        .ints(g.dimension(), -2, 3)
                        .asDoubleStream()
                        .toArray();
        for (int i = 0; i < x.length; i++) {
            x[i] = unit * x[i] + offset;
        }
        double tau = c.logUniform("tau", 1e-6, 1e6);
        if (c.flag("beside a kink")) {
            double[] kink =
                    Solve.of(g, x, c.logUniform("first tau", 1e-6, 1e9), 0).y();
            x = Vectors.along(kink, 1, move(c, "aside", kink));
        }
        double delta = c.flag("inexact") ? c.logUniform("delta", 1e-6, 1) : 0;
        return Solve.of(g, c.note("x", x), tau, delta);
    }

    private static double[] move(Case c, String name, double[] from) {
        return Vectors.times(c.logUniform(name, 1e-6, 1e3), c.direction(name + " direction", from.length));
    }
}

package org.ipla.checks.internal.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Vectors;

/**
 * Every function of the catalogue, on problems built from their answer. Each problem also goes through a claim of the
 * {@link FunctionSuite}. The checks share a name, and so a row of the table.
 *
 * @param subject makes what is checked from each function; that is how tests plant faults
 */
public record CatalogueClaims(UnaryOperator<ConvexFunction> subject) {
    private static final int CASES = 20;
    // Each case has a problem in each of these decades of τ, counted in the unit of its points.
    private static final double[] DECADES = {1, 1e-6, 1e5, 0.1, 1e-3, 1e2};

    /** Returns a check for each kind of function, since starting a search costs more than one function's problems. */
    public List<Check> all() {
        return List.of(
                check("norms", PlantedNorms.ALL),
                check("losses", PlantedLosses.ALL),
                check("sets", PlantedSets.ALL),
                check("rules", PlantedRules.ALL));
    }

    /** Returns a check for each function. */
    public List<Check> each() {
        return Stream.of(PlantedNorms.ALL, PlantedLosses.ALL, PlantedSets.ALL, PlantedRules.ALL)
                .flatMap(List::stream)
                .map(entry -> check(entry.name(), List.of(entry)))
                .toList();
    }

    private Check check(String name, List<Problems> entries) {
        String statement =
                "each prox is within its bound at kinks, ties and walls, and agrees with its value, subgradient and traits";
        Description description = new Description(Headings.FUNCTIONS, "catalogue", name, "the catalogue", statement);
        return new SearchCheck(description, CASES, c -> judge(c, entries));
    }

    private Outcome judge(Case c, List<Problems> entries) {
        DyadicNumbers draw = new DyadicNumbers(c);
        double step = draw.unit * c.logUniform("tau in its decade", 1, 10);
        double delta = c.flag("inexact") ? draw.unit / 64 : 0;
        Sides worst = Outcome.atMost(0, 0, 0);
        for (Problems entry : entries) {
            c.note("function", entry.name());
            for (double decade : DECADES) {
                worst = Outcome.worstOf(worst, judge(c, draw, entry, c.note("tau", decade * step), delta));
                if (worst.isBroken()) {
                    return worst.because(entry.name() + ": " + worst.cause());
                }
            }
        }
        return worst;
    }

    private Sides judge(Case c, DyadicNumbers draw, Problems entry, double tau, double delta) {
        Planted problem = entry.planter().apply(draw);
        double[] x = c.note("x", Vectors.along(c.note("answer", problem.y()), tau, problem.w()));
        double[] move = Vectors.of(x.length, i -> draw.near(0) / 16);
        Solve solve = Solve.of(subject.apply(problem.g()), x, tau, delta);
        // Where a root, a quotient or a logarithm enters y or w, it is rounded too.
        double rounding = 8 * EPSILON * (Vectors.norm(problem.y()) + tau * Vectors.norm(problem.w()));
        Sides accurate = Outcome.worstOf(
                solve.isNear(problem.y(), rounding, "The prox is further from the answer than its bound."),
                solve.reaches(entry.reach(), draw.unit + draw.offset + tau));
        // One of the other claims is enough for each problem, and keeps the row cheap.
        Sides consistent = switch (draw.whole(0, 3)) {
            case 0 -> Outcome.worstOf(solve.worksInPlace(), solve.obeysResolventIdentity(0.3));
            case 1 -> solve.undoesSubgradient();
            case 2 -> solve.minimises(move);
            default -> solve.hasItsTraits(move);
        };
        return Outcome.worstOf(accurate, consistent);
    }
}

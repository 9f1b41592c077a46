package org.ipla.checks.internal.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.List;
import java.util.function.Function;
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
    // No closed form's bound is above a few thousand ε of its problem's size.
    private static final double CLOSED_FORM_REACH = 1e-11;

    private static final List<Entry> NORMS = List.of(
            closedForm("l1", PlantedNorms::l1),
            closedForm("l2", PlantedNorms::l2),
            closedForm("l-infinity", PlantedNorms::lInfinity),
            closedForm("group-norm", PlantedNorms::groups),
            closedForm("elastic-net", PlantedNorms::elasticNet),
            closedForm("nuclear-norm", PlantedNorms::nuclear),
            closedForm("total-variation", PlantedNorms::totalVariation),
            iterative("picture-variation", PlantedNorms::pictureVariation));
    private static final List<Entry> LOSSES = List.of(
            closedForm("hinge", PlantedLosses::hinge),
            closedForm("pinball", PlantedLosses::pinball),
            closedForm("dead-zone", PlantedLosses::deadZone),
            closedForm("huber", PlantedLosses::huber),
            closedForm("maximum", PlantedLosses::maximum),
            closedForm("log-barrier", PlantedLosses::logBarrier),
            closedForm("negative-entropy", PlantedLosses::negativeEntropy));
    private static final List<Entry> SETS = List.of(
            closedForm("box", PlantedSets::box),
            closedForm("orthant", PlantedSets::orthant),
            closedForm("half-space", PlantedSets::halfSpace),
            closedForm("l2-ball", PlantedSets::l2Ball),
            closedForm("l1-ball", PlantedSets::l1Ball),
            closedForm("simplex", PlantedSets::simplex),
            closedForm("second-order-cone", PlantedSets::secondOrderCone),
            closedForm("ordered", PlantedSets::ordered),
            closedForm("semidefinite-cone", PlantedSets::semidefiniteCone),
            iterative("polyhedron", PlantedSets::polyhedron));
    private static final List<Entry> RULES = List.of(
            closedForm("scale", PlantedRules::scale),
            closedForm("shift", PlantedRules::shift),
            closedForm("plus-linear", PlantedRules::plusLinear),
            closedForm("plus-quadratic", PlantedRules::plusQuadratic),
            closedForm("blocks", PlantedRules::blocks),
            closedForm("select", PlantedRules::select),
            closedForm("conjugate", PlantedRules::conjugate),
            closedForm("envelope", PlantedRules::envelope),
            closedForm("distance", PlantedRules::distance),
            iterative("compose", PlantedRules::compose),
            iterative("sum", PlantedRules::sum));

    /** A function's planted problems, and the share of their size that its bound must reach. */
    private record Entry(String name, Function<DyadicNumbers, Planted> problems, double reach) {}

    /** Returns a check for each kind of function, since starting a search costs more than one function's problems. */
    public List<Check> all() {
        return List.of(check("norms", NORMS), check("losses", LOSSES), check("sets", SETS), check("rules", RULES));
    }

    /** Returns a check for each function. */
    public List<Check> each() {
        return Stream.of(NORMS, LOSSES, SETS, RULES)
                .flatMap(List::stream)
                .map(entry -> check(entry.name, List.of(entry)))
                .toList();
    }

    private static Entry closedForm(String name, Function<DyadicNumbers, Planted> problems) {
        return new Entry(name, problems, CLOSED_FORM_REACH);
    }

    private static Entry iterative(String name, Function<DyadicNumbers, Planted> problems) {
        return new Entry(name, problems, Solve.REACH);
    }

    private Check check(String name, List<Entry> entries) {
        String statement =
                "each prox is within its bound at kinks, ties and walls, and agrees with its value, subgradient and traits";
        Description description = new Description(Headings.FUNCTIONS, "catalogue", name, "the catalogue", statement);
        return new SearchCheck(description, CASES, c -> judge(c, entries));
    }

    private Outcome judge(Case c, List<Entry> entries) {
        DyadicNumbers draw = new DyadicNumbers(c);
        double step = draw.unit * c.logUniform("tau in its decade", 1, 10);
        double delta = c.flag("inexact") ? draw.unit / 64 : 0;
        Sides worst = Outcome.atMost(0, 0, 0);
        for (Entry entry : entries) {
            c.note("function", entry.name);
            for (double decade : DECADES) {
                worst = Outcome.worstOf(worst, judge(c, draw, entry, c.note("tau", decade * step), delta));
                if (worst.isBroken()) {
                    return worst.because(entry.name + ": " + worst.cause());
                }
            }
        }
        return worst;
    }

    private Sides judge(Case c, DyadicNumbers draw, Entry entry, double tau, double delta) {
        Planted problem = entry.problems.apply(draw);
        double[] x = c.note("x", Vectors.along(c.note("answer", problem.y()), tau, problem.w()));
        double[] move = DyadicNumbers.vector(x.length, i -> draw.near(0) / 16);
        Solve solve = new Solve(subject.apply(problem.g()), x, tau, delta);
        // Where a root, a quotient or a logarithm enters y or w, it is rounded too.
        double rounding = 8 * EPSILON * (Vectors.norm(problem.y()) + tau * Vectors.norm(problem.w()));
        Sides accurate = Outcome.worstOf(
                solve.isNear(problem.y(), rounding, "The prox is further from the answer than its bound."),
                solve.reaches(entry.reach, draw.unit + draw.offset + tau));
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

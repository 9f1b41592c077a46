package org.ipla.checks.internal.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Families;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Vectors;

/**
 * Every function of the catalogue, on problems built from their answer. Each problem also goes through the claims of the
 * {@link FunctionSuite}. The checks share a name, and so a row of the table.
 */
public final class CatalogueClaims {
    private static final int CASES = 30;
    // No closed form's bound is above a few thousand ε of its problem's size.
    private static final double CLOSED_FORM_REACH = 1e-11;

    private final UnaryOperator<ConvexFunction> subject;

    private CatalogueClaims(UnaryOperator<ConvexFunction> subject) {
        this.subject = subject;
    }

    /** Returns the checks on what the operator makes of each function, which is how tests plant faults. */
    public static List<Check> all(UnaryOperator<ConvexFunction> subject) {
        return new CatalogueClaims(subject).checks();
    }

    private List<Check> checks() {
        return List.of(
                closedForm("l1", PlantedNorms::l1),
                closedForm("l2", PlantedNorms::l2),
                closedForm("l-infinity", PlantedNorms::lInfinity),
                closedForm("group-norm", PlantedNorms::groups),
                closedForm("elastic-net", PlantedNorms::elasticNet),
                closedForm("nuclear-norm", PlantedNorms::nuclear),
                closedForm("total-variation", PlantedNorms::totalVariation),
                closedForm("hinge", PlantedLosses::hinge),
                closedForm("pinball", PlantedLosses::pinball),
                closedForm("dead-zone", PlantedLosses::deadZone),
                closedForm("huber", PlantedLosses::huber),
                closedForm("maximum", PlantedLosses::maximum),
                closedForm("log-barrier", PlantedLosses::logBarrier),
                closedForm("negative-entropy", PlantedLosses::negativeEntropy),
                closedForm("box", PlantedSets::box),
                closedForm("orthant", PlantedSets::orthant),
                closedForm("half-space", PlantedSets::halfSpace),
                closedForm("l2-ball", PlantedSets::l2Ball),
                closedForm("l1-ball", PlantedSets::l1Ball),
                closedForm("simplex", PlantedSets::simplex),
                closedForm("second-order-cone", PlantedSets::secondOrderCone),
                closedForm("ordered", PlantedSets::ordered),
                closedForm("semidefinite-cone", PlantedSets::semidefiniteCone),
                closedForm("scale", PlantedRules::scale),
                closedForm("shift", PlantedRules::shift),
                closedForm("plus-linear", PlantedRules::plusLinear),
                closedForm("plus-quadratic", PlantedRules::plusQuadratic),
                closedForm("blocks", PlantedRules::blocks),
                closedForm("select", PlantedRules::select),
                closedForm("conjugate", PlantedRules::conjugate),
                closedForm("envelope", PlantedRules::envelope),
                closedForm("distance", PlantedRules::distance),
                check("picture-variation", PlantedNorms::pictureVariation, Solve.REACH),
                check("polyhedron", PlantedSets::polyhedron, Solve.REACH),
                check("compose", PlantedRules::compose, Solve.REACH),
                check("sum", PlantedRules::sum, Solve.REACH));
    }

    private Check closedForm(String name, Function<Draws, Planted> problems) {
        return check(name, problems, CLOSED_FORM_REACH);
    }

    private Check check(String name, Function<Draws, Planted> problems, double reach) {
        Description description = new Description(
                Families.FUNCTIONS,
                "catalogue",
                name,
                "the catalogue",
                "each prox is within its bound at kinks, ties and walls, and agrees with its value, subgradient and traits");
        return new SearchCheck(description, CASES, c -> judge(c, problems, reach));
    }

    private Outcome judge(Case c, Function<Draws, Planted> problems, double reach) {
        Draws draw = new Draws(c);
        Planted problem = problems.apply(draw);
        double tau = draw.unit * c.logUniform("tau in units", 1e-6, 1e6);
        double[] x = c.note("x", Vectors.along(c.note("answer", problem.y), tau, problem.w));
        double[] move = Draws.vector(x.length, i -> draw.near(0) / 16);
        double delta = c.flag("inexact") ? draw.unit / 64 : 0;
        Solve solve = new Solve(subject.apply(problem.g), x, tau, delta);
        // Where a root, a quotient or a logarithm enters y or w, it is rounded too.
        double rounding = 8 * EPSILON * (Vectors.norm(problem.y) + tau * Vectors.norm(problem.w));
        return Outcome.worstOf(
                solve.isNear(problem.y, rounding, "The prox is further from the answer than its bound."),
                solve.reaches(reach, draw.unit + draw.offset + tau),
                solve.worksInPlace(),
                solve.obeysResolventIdentity(0.3),
                solve.undoesSubgradient(),
                solve.minimises(move),
                solve.hasItsTraits(move));
    }
}

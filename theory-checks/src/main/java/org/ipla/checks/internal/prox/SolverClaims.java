package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.prox.AimedCases.Known;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** What a solver promises: an honest bound, at most δ, whichever arrays it is given. IPLA's |Θ| ≤ δ rests on this. */
public record SolverClaims(Subject subject, Solvers solvers) {
    private static final int AIMED_CASES_PER_CASE = 3;

    // In widths: a ball of this radius about the interior point is taken to lie in the domain.
    private static final double SHALLOWEST_DEPTH = 1e-6;

    private enum Aim {
        DRAWN_POINT,
        KNOWN_ANSWER,
        BRANCH_OF_V,
        BRANCH_OF_THE_PROX
    }

    public List<SearchCheck> all() {
        return all(1, SolverClaims::atDrawnPoint);
    }

    /** As {@link #all}, for a prox that was written by hand: the first claim has more cases, aimed at its branches. */
    public List<SearchCheck> aimed() {
        return all(AIMED_CASES_PER_CASE, SolverClaims::aim);
    }

    private List<SearchCheck> all(int factor, Function<Solves, Outcome> certificate) {
        String tolerance = "the reported bound ≤ δ, for any δ well above rounding";
        String inPlace = "the solver keeps its input, and may be given one array for both";
        return List.of(
                claim("prox-certificate", "|y − prox(x)| ≤ the bound that the solver reports", factor, certificate),
                claim("prox-tolerance", tolerance, 1, SolverClaims::tolerance),
                claim("prox-in-place", inPlace, 1, SolverClaims::inPlace));
    }

    private SearchCheck claim(String name, String statement, int factor, Function<Solves, Outcome> function) {
        return new SearchCheck(
                new Description(Headings.PROX, name, subject.name(), "Algorithm 1", statement),
                factor * subject.cases(),
                c -> function.apply(Solves.draw(c, subject.draw(c), solvers)));
    }

    private static Outcome aim(Solves solves) {
        AimedCases cases = new AimedCases(solves.v(), solves.c());
        Aim aim = solves.c().choice("aim", List.of(Aim.values()));
        solves.c().hide("aim");
        Outcome drawn = aim == Aim.DRAWN_POINT
                ? atDrawnPoint(solves)
                : certificate(solves, aim == Aim.BRANCH_OF_V ? cases.atBranch() : cases.anywhere());
        // A solver that iterates has no branch points, and its solves are too slow to search with.
        if (aim != Aim.BRANCH_OF_THE_PROX || drawn.refutes() || solves.prox().iterations() > 0) {
            return drawn;
        }
        solves.c().hide("prox(x)", "inexact", "delta");
        return cases.acrossOwnBranch(solves);
    }

    private static Outcome atDrawnPoint(Solves solves) {
        double[] x = solves.point("x");
        return certificate(solves, tau -> new Known(x, new ReferenceProx(solves.v()).within(x, tau, 0)));
    }

    /** {@code problems} gives a like problem for any τ. */
    private static Outcome certificate(Solves solves, DoubleFunction<Known> problems) {
        Known known = problems.apply(solves.tau());
        ProxBall answer = solves.solve(solves.c().note("x", known.x()));
        double error = Vectors.distance(
                solves.c().note("solver's answer", answer.point()),
                solves.c().note("prox(x)", known.prox().point()));
        if (isBeyondWall(solves.v(), answer)) {
            return new Outcome.Broken(
                    "The prox gives a point at which V is infinite, farther from the domain than its error bound.");
        }
        Outcome.Sides sides = atMost(error, answer.bound(), known.prox().bound());
        return sides.isBroken() ? sides.because(diagnosis(solves, problems, error / answer.bound())) : sides;
    }

    /** Tells whether the answer stays outside the domain when moved toward the interior by many times its bound. */
    private static boolean isBeyondWall(TestPotential v, ProxBall answer) {
        if (!v.isBeyondWall(answer.point()) || !v.isSurrounded(v.interior().orElseThrow())) {
            return false;
        }
        double[] inward = Vectors.minus(v.interior().orElseThrow(), answer.point());
        // The domain is convex, so it holds the cone from any of its points to that ball.
        double share = answer.bound()
                / (SHALLOWEST_DEPTH * Arrays.stream(v.widths()).min().orElseThrow());
        return share < 1 && v.isBeyondWall(Vectors.along(answer.point(), share, inward));
    }

    private static String diagnosis(Solves solves, DoubleFunction<Known> problems, double bounds) {
        DoublePredicate isRight = tau -> {
            Known known = problems.apply(tau);
            ProxBall answer = new Solves(solves.c(), solves.v(), solves.prox(), tau).solve(known.x(), 0);
            return answer.distanceFrom(known.prox().point()) <= known.prox().bound();
        };
        if (isRight.test(solves.tau())) {
            return "The prox is right when solved tightly, but this answer is off by " + Numbers.rounded(bounds, 3)
                    + " times its bound: it understates its error, or does not solve to delta.";
        }
        boolean rightAtOne = solves.tau() != 1 && solves.v().constants().curvature() > -1 && isRight.test(1);
        return "The prox gives a wrong point for this x, beyond its error bound"
                + (rightAtOne ? ", though it is right there at tau = 1: look at how it uses tau." : ".")
                + " Look at the branch that x takes, and at whether delta reaches the solver.";
    }

    private static Outcome tolerance(Solves solves) {
        double[] x = solves.point("x");
        double delta = solves.delta(x, new ReferenceProx(solves.v()).attainable(x, solves.tau()));
        return atMost(solves.solve(x, delta).bound(), delta, 2 * solves.v().distanceRounding(x, x))
                .because(
                        "The solver stops short of delta, though rounding would allow it: does delta reach the solver?");
    }

    private static Outcome inPlace(Solves solves) {
        double[] x = solves.point("x");
        double delta = solves.delta(x, 0);
        double[] input = x.clone();
        ProxBall apart = solves.solve(input, delta, new double[x.length]);
        if (!Arrays.equals(input, x)) {
            return new Outcome.Broken("The prox changed its input to " + Vectors.show(input) + ".");
        }
        ProxBall together = solves.solve(input, delta, input);
        return atMost(Vectors.distance(apart.point(), together.point()), apart.bound() + together.bound(), 0)
                .because("The prox gives another answer when its output and its input are one array.");
    }
}

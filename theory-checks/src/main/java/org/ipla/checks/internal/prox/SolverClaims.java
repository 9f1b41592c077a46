package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.prox.AimedCases.Subgradient;
import org.ipla.checks.internal.prox.ReferenceProx.Ball;
import org.ipla.checks.internal.prox.Solves.Answer;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** What a solver promises: an honest bound, at most δ, whichever arrays it is given. IPLA's |Θ| ≤ δ rests on this. */
public record SolverClaims(Subject subject, Solvers solvers) {
    private static final String SOURCE = "Algorithm 1";
    private static final String CERTIFICATE = "|y − prox(x)| ≤ the bound that the solver reports";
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
        return List.of(
                claim("prox-certificate", SOURCE, CERTIFICATE, SolverClaims::atDrawnPoint), tolerance(), inPlace());
    }

    /** As {@link #all}, for a prox that was written by hand: the first claim has more cases, aimed at its branches. */
    public List<SearchCheck> aimed() {
        Subject longer = new Subject(subject.name(), AIMED_CASES_PER_CASE * subject.cases(), subject.testPotentials());
        return List.of(
                Solves.claim(longer, solvers, "prox-certificate", SOURCE, CERTIFICATE, SolverClaims::aimed),
                tolerance(),
                inPlace());
    }

    private static Outcome aimed(Solves solves) {
        AimedCases cases = new AimedCases(solves.testPotential(), solves.input());
        Aim aim = solves.input().choice("aim", List.of(Aim.values()));
        solves.input().hide("aim");
        return switch (aim) {
            case DRAWN_POINT -> atDrawnPoint(solves);
            case KNOWN_ANSWER -> atKnownAnswer(solves, cases.anywhere());
            case BRANCH_OF_V -> atKnownAnswer(solves, cases.atBranch());
            case BRANCH_OF_THE_PROX -> {
                // A solver that iterates has no branch points, and its solves are too slow to search with.
                Outcome drawn = atKnownAnswer(solves, cases.anywhere());
                if (drawn.refutes() || solves.prox().iterations() > 0) {
                    yield drawn;
                }
                solves.input().hide("prox(x)", "inexact", "delta");
                yield cases.acrossOwnBranch(solves);
            }
        };
    }

    private static Outcome atDrawnPoint(Solves solves) {
        double[] x = solves.point("x");
        return certificate(solves, tau -> new Problem(x, new ReferenceProx(solves.testPotential()).tight(x, tau)));
    }

    private static Outcome atKnownAnswer(Solves solves, Subgradient known) {
        return certificate(solves, tau -> new Problem(known.x(tau), known.prox(solves.testPotential(), tau)));
    }

    private record Problem(double[] x, Ball truth) {}

    /** {@code problems} gives a like problem for any τ. */
    private static Outcome certificate(Solves solves, DoubleFunction<Problem> problems) {
        Problem problem = problems.apply(solves.tau());
        Answer answer = solves.solve(solves.input().note("x", problem.x()));
        double error = Vectors.distance(answer.point(), problem.truth().centre());
        solves.input().note("solver's answer", answer.point());
        solves.input().note("prox(x)", problem.truth().centre());
        if (isBeyondWall(solves.testPotential(), answer)) {
            return new Outcome.Broken(
                    "The prox gives a point at which V is infinite, farther from the domain than its error bound.");
        }
        Outcome.Sides sides = atMost(error, answer.bound(), problem.truth().radius());
        return sides.isBroken() ? sides.because(diagnosis(solves, problems, error, answer.bound())) : sides;
    }

    /** Tells whether the answer stays outside the domain when moved toward the interior by many times its bound. */
    private static boolean isBeyondWall(TestPotential v, Answer answer) {
        if (!v.isBeyondWall(answer.point()) || !v.isSurrounded(v.interior().orElseThrow())) {
            return false;
        }
        double[] inward = Vectors.minus(v.interior().orElseThrow(), answer.point());
        // The domain is convex, so it holds the cone from any of its points to that ball.
        double share = answer.bound()
                / (SHALLOWEST_DEPTH * Arrays.stream(v.widths()).min().orElseThrow());
        return share < 1 && v.isBeyondWall(Vectors.along(answer.point(), share, inward));
    }

    private static String diagnosis(Solves solves, DoubleFunction<Problem> problems, double error, double bound) {
        if (isRight(solves, problems, solves.tau())) {
            return "The prox is right when solved tightly, but this answer is off by "
                    + Numbers.rounded(error / bound, 3)
                    + " times its bound: it understates its error, or does not solve to delta.";
        }
        boolean rightAtOne = solves.tau() != 1
                && solves.testPotential().constants().curvature() > -1
                && isRight(solves, problems, 1);
        return "The prox gives a wrong point for this x, beyond its error bound"
                + (rightAtOne ? ", though it is right there at tau = 1: look at how it uses tau." : ".")
                + " Look at the branch that x takes, and at whether delta reaches the solver.";
    }

    private static boolean isRight(Solves drawn, DoubleFunction<Problem> problems, double tau) {
        Problem problem = problems.apply(tau);
        Answer answer = new Solves(drawn.input(), drawn.testPotential(), drawn.prox(), tau).solve(problem.x(), 0);
        double error = Vectors.distance(answer.point(), problem.truth().centre());
        return error <= answer.bound() + problem.truth().radius();
    }

    private SearchCheck tolerance() {
        return claim("prox-tolerance", SOURCE, "the reported bound ≤ δ, for any δ well above rounding", solves -> {
            double[] x = solves.point("x");
            double delta = solves.delta(x, new ReferenceProx(solves.testPotential()).attainable(x, solves.tau()));
            return atMost(
                            solves.solve(x, delta).bound(),
                            delta,
                            2 * solves.testPotential().distanceRounding(x, x))
                    .because(
                            "The solver stops short of delta, though rounding would allow it: does delta reach the solver?");
        });
    }

    private SearchCheck inPlace() {
        return claim(
                "prox-in-place", SOURCE, "the solver keeps its input, and may be given one array for both", solves -> {
                    double[] x = solves.point("x");
                    double delta = solves.delta(x, 0);
                    double[] input = x.clone();
                    double[] out = new double[x.length];
                    Answer apart = solves.answer(
                            x,
                            out,
                            ReferenceProx.approximate(
                                    solves.testPotential(), solves.prox(), input, solves.tau(), delta, out));
                    if (!Arrays.equals(input, x)) {
                        return new Outcome.Broken("The prox changed its input to " + Vectors.show(input) + ".");
                    }
                    Answer together =
                            solves.answer(x, input, solves.prox().approximate(input, solves.tau(), delta, input));
                    return atMost(
                                    Vectors.distance(apart.point(), together.point()),
                                    apart.bound() + together.bound(),
                                    0)
                            .because("The prox gives another answer when its output and its input are one array.");
                });
    }

    private SearchCheck claim(String name, String source, String statement, Function<Solves, Outcome> function) {
        return Solves.claim(subject, solvers, name, source, statement, function);
    }
}

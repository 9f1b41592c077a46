package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.engine.Shortcut.assume;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Claim;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.prox.ReferenceProx.Ball;
import org.ipla.checks.internal.prox.Solves.Answer;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.specimen.Specimen;
import org.ipla.checks.internal.specimen.Subject;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** What a solver promises: an honest bound, at most δ, whichever arrays it is given. IPLA's |Θ| ≤ δ rests on this. */
public record SolverClaims(Subject subject, Solvers solvers) {
    private static final String SOURCE = "Algorithm 1";

    public List<Claim> all() {
        return List.of(certificate(), tolerance(), inPlace());
    }

    private Claim certificate() {
        return claim("prox-certificate", SOURCE, "|y − prox(x)| ≤ the bound that the solver reports", solves -> {
            double[] x = solves.point("x");
            Ball truth = reference(solves, x);
            Answer answer = solves.solve(x);
            double error = Vectors.distance(answer.point(), truth.centre());
            solves.input().note("solver's answer", answer.point());
            solves.input().note("prox(x)", truth.centre());
            Outcome.Sides sides = atMost(error, answer.bound(), truth.radius());
            return sides.isBroken() ? sides.because(diagnosis(solves, x, error, answer.bound())) : sides;
        });
    }

    private static String diagnosis(Solves solves, double[] x, double error, double bound) {
        if (isRight(solves, x, solves.tau())) {
            return "The prox is right when solved tightly, but this answer is off by "
                    + Numbers.rounded(error / bound, 3)
                    + " times its bound: it understates its error, or does not solve to delta.";
        }
        boolean rightAtOne =
                solves.tau() != 1 && solves.specimen().constants().curvature() > -1 && isRight(solves, x, 1);
        return "The prox gives a wrong point for this x, beyond its error bound"
                + (rightAtOne ? ", though it is right there at tau = 1: look at how it uses tau." : ".")
                + " Look at the branch that x takes, and at whether delta reaches the solver.";
    }

    private static boolean isRight(Solves drawn, double[] x, double tau) {
        Solves solves = new Solves(drawn.input(), drawn.specimen(), drawn.prox(), tau);
        Ball truth = reference(solves, x);
        double slack = new ReferenceProx(solves.specimen()).attainable(x, tau);
        return Vectors.distance(solves.solve(x, 0).point(), truth.centre()) <= slack;
    }

    private Claim tolerance() {
        return claim("prox-tolerance", SOURCE, "the reported bound ≤ δ, for any δ well above rounding", solves -> {
            double[] x = solves.point("x");
            double delta = solves.delta(x, new ReferenceProx(solves.specimen()).attainable(x, solves.tau()));
            return atMost(
                            solves.solve(x, delta).bound(),
                            delta,
                            2 * solves.specimen().distanceRounding(x, x))
                    .because(
                            "The solver stops short of delta, though rounding would allow it: does delta reach the solver?");
        });
    }

    private Claim inPlace() {
        return claim(
                "prox-in-place", SOURCE, "the solver keeps its input, and may be given one array for both", solves -> {
                    double[] x = solves.point("x");
                    double delta = solves.delta(x, 0);
                    double[] input = x.clone();
                    double[] out = new double[x.length];
                    Answer apart = solves.answer(x, out, solves.prox().approximate(input, solves.tau(), delta, out));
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

    /**
     * Gradient descent with step 1/K, where K = 1 + τ‖∇²V‖, brings the residual down by a factor 1 − 1/K a round. That
     * is the method which Appendix E cites, and the built-in solver is held to its count.
     */
    public Claim iterations() {
        String statement = "a solve from the gradient takes at most K log(|τ∇V(x)|/δ) + 1 iterations, K = 1 + τ‖∇²V‖";
        return claim("remark-5.10", "Remark 5.10, Appendix E", statement, solves -> {
            Specimen specimen = solves.specimen();
            Growth growth = specimen.constants().growth().orElseThrow();
            double[] x = solves.point("x");
            double first = solves.tau() * Vectors.norm(specimen.gradient(x));
            double delta = solves.delta(x, new ReferenceProx(specimen).attainable(x, solves.tau()));
            assume(delta < first / 10, "the start is not within 10δ already");
            double hessian = growth.lipschitz() * (1 + 2 * Math.pow(specimen.fromMinimiser(x), growth.q() - 1));
            Prox prox = solves.prox();
            prox.approximate(x, solves.tau(), delta, new double[x.length]);
            return atMost(prox.iterations(), (1 + solves.tau() * hessian) * Math.log(first / delta) + 1, 0)
                    .because("The solver needs more iterations than gradient descent is guaranteed to.");
        });
    }

    private static Ball reference(Solves solves, double[] x) {
        return new ReferenceProx(solves.specimen()).tight(x, solves.tau());
    }

    private Claim claim(String name, String source, String statement, Function<Solves, Outcome> function) {
        return Solves.claim(subject, solvers, name, source, statement, function);
    }
}

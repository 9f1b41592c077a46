package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.ASSUMPTION;
import static org.ipla.checks.internal.family.Headings.ERRATA;
import static org.ipla.checks.internal.family.Headings.PROX;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.prox.ReferenceProx;
import org.ipla.checks.internal.prox.Solves;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;

/** What the paper says of its assumption (V): which potentials meet it, and what a prox then costs. */
final class CommentsOnV {
    private CommentsOnV() {}

    /** At q = 1 the weight of the growth condition is 3, and the Lipschitz constant so three times its L. */
    static Claim iii(Subject potentials) {
        String statement = "an L-Lipschitz gradient gives the growth condition with q = 1 and C_V = L/2";
        return comment(potentials, "iii", statement, growth -> 3 * growth.lipschitz() / 2);
    }

    static Claim iv(Subject potentials) {
        String statement = "a gradient that is locally Lipschitz with the power q gives C_V = 2^(2q−2) L";
        return comment(potentials, "iv", statement, growth -> pow(2, 2 * growth.q() - 2) * growth.lipschitz());
    }

    private static Claim comment(Subject potentials, String number, String statement, ToDoubleFunction<Growth> cV) {
        String source = "Comment (" + number + ") on (V)";
        return Statement.on(potentials, ASSUMPTION, "comment-" + number, source, statement, (c, v) -> {
            Growth growth = v.constants().growth().orElseThrow();
            Pair pair = Pair.steep(c, v);
            Rounded gap = v.bregman(pair.x(), pair.y());
            return atMost(gap.value(), cV.applyAsDouble(growth) * pair.weighted(v, growth.q()) * pair.distance())
                    .withRounding(gap.error())
                    .because("C_V or q is understated.");
        });
    }

    /**
     * A solver's iterations grow like log(1/δ). Gradient descent with step 1/K, where K = 1 + τ‖∇²V‖, brings the residual
     * down by a factor 1 − 1/K a round. That is the method which Appendix E cites, and our solver is held to its count.
     */
    static Claim remark510(Subject potentials, Solvers solvers) {
        String statement = "a solve from the gradient takes at most K log(|τ∇V(x)|/δ) + 1 iterations, K = 1 + τ‖∇²V‖";
        return Statement.on(potentials, PROX, "remark-5.10", "Remark 5.10, Appendix E", statement, (c, v) -> {
            Solves solves = Solves.draw(c, v, solvers);
            double[] x = solves.point("x");
            double first = solves.tau() * Vectors.norm(v.gradient(x));
            double delta = solves.delta(x, new ReferenceProx(v).attainable(x, solves.tau()));
            c.assume(delta < first / 10, "the start is not within 10δ already");
            Growth growth = v.potential().constants().growth().orElseThrow();
            double hessian = growth.lipschitz() * (1 + 2 * pow(v.fromMinimiser(x), growth.q() - 1));
            solves.prox().approximate(x, solves.tau(), delta, new double[x.length]);
            return atMost(solves.prox().iterations(), (1 + solves.tau() * hessian) * Math.log(first / delta) + 1)
                    .because("The solver needs more iterations than gradient descent is guaranteed to.");
        });
    }

    /** The shape of the Ginzburg–Landau potential: D(x, y) ≥ c|x − y|²/2, and no x lies below some constant field. */
    private static Claim example2(double curvature, double minimiser) {
        String statement =
                "at υ = 2 the Ginzburg–Landau potential is not convex with minimiser 0: its curvature is at least"
                        + " 1 − υ = −1, and its minimisers are ±(1, …, 1)";
        return new Statement(ERRATA, "example-2/ginzburg-landau", 300, "Example 2", statement, c -> {
            Potential lattice = Potentials.ginzburgLandau(5, 2, 0.1, 0.5);
            double[] ones = Vectors.filled(lattice.dimension(), 1);
            TestPotential v = new TestPotential(lattice, ones, ones, lattice.constants());
            double[] y = field(c, "y", v.dimension());
            double[] x = field(c, "x", v.dimension());
            Rounded gap = v.bregman(x, y);
            Rounded lowest = v.roundedValue(Vectors.filled(x.length, minimiser));
            return Inequality.worstOf(
                    atMost(-gap.value(), -curvature * pow(Vectors.distance(x, y), 2) / 2)
                            .withRounding(gap.error()),
                    atMost(-v.value(x), -lowest.value())
                            .withRounding(lowest.error() + v.roundedValue(x).error()));
        });
    }

    /** The negative curvature lies in smooth fields, so a field is drawn as a constant plus some roughness. */
    private static double[] field(Case c, String name, int sites) {
        double[] constant = Vectors.filled(sites, c.uniform(name + ".level", -2, 2));
        double roughness = c.uniform(name + ".roughness", 0, 20);
        return roughness == 0 ? constant : Vectors.along(constant, roughness, c.direction(name + ".pattern", sites));
    }

    static Erratum erratum9() {
        Claim repaired = example2(-1, 1);
        RecordedCase known = RecordedCase.of(Map.of("y.level", 0, "x.level", 1));
        return Erratum.of(9, repaired.source(), repaired.statement(), repaired, example2(0, 0), known);
    }
}

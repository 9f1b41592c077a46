package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.function.DoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Cases for a prox that someone wrote by hand. They need no second solver: if g is any subgradient at y, then y is the
 * prox of y + τg. So they judge a potential with kinks too, and can be aimed at the branches of V.
 */
record AimedCases(TestPotential v, Case c) {
    private static final int GRADIENT_HALVINGS = 44;
    // Each halving costs two solves.
    private static final int PROX_HALVINGS = 20;

    /** A point with its prox. */
    record Known(double[] x, ProxBall prox) {}

    DoubleFunction<Known> anywhere() {
        return at(drawn("y", 1e-2, 1e2));
    }

    /** Returns problems whose answer is beside a branch point of the gradient, or is on a kink with any subgradient there. */
    DoubleFunction<Known> atBranch() {
        double[] from = drawn("y", 0.1, 30);
        double[] to = end(from);
        BranchPoint branch = BranchPoint.between(from, to, v::gradient, GRADIENT_HALVINGS);
        if (!v.constants().isDifferentiable() && c.flag("on the kink")) {
            double[] before = v.gradient(branch.before());
            double[] jump = Vectors.minus(v.gradient(branch.after()), before);
            double length = Vectors.distance(branch.before(), branch.after());
            double slack = (Vectors.norm(jump) + 2 * Math.abs(v.constants().curvature()) * length) * length;
            return known(branch.before(), Vectors.along(before, c.uniform("share of the jump", 0, 1), jump), slack);
        }
        double[] toward = Vectors.minus(c.flag("beyond") ? to : from, branch.before());
        double[] y = Vectors.along(branch.before(), c.logUniform("offset", 1e-6, 0.5), toward);
        c.hide("on the kink", "beyond", "offset");
        return at(y);
    }

    /** A prox that changes its branch at the wrong place jumps there, and no true prox can. */
    Sides acrossOwnBranch(Solves solves) {
        double[] from = anywhere().apply(solves.tau()).x();
        double[] to = at(end(drawn("y", 1e-2, 1e2))).apply(solves.tau()).x();
        BranchPoint branch =
                BranchPoint.between(from, to, x -> solves.solve(x, 0).point(), PROX_HALVINGS);
        ProxBall p = solves.solve(c.note("x", branch.before()), 0);
        ProxBall q = solves.solve(c.note("x'", branch.after()), 0);
        c.note("solver's answer", p.point());
        c.note("solver's answer at x'", q.point());
        double jump = Vectors.distance(p.point(), q.point());
        double allowed = Vectors.distance(branch.before(), branch.after()) / solves.modulus();
        return atMost(Math.max(0, jump - allowed), p.bound() + q.bound(), 0)
                .because("The prox jumps by " + Numbers.rounded(jump, 3) + " between x and x', beyond its error bounds,"
                        + " so it is wrong on one side. Look at where it changes its branch.");
    }

    private DoubleFunction<Known> at(double[] y) {
        assume(v.isInDomain(y), "V has a subgradient at y");
        return known(y, v.gradient(y), 0);
    }

    /** Returns the problem for each τ whose answer is y, where g is a subgradient to within {@code slack} in V. */
    private DoubleFunction<Known> known(double[] y, double[] g, double slack) {
        return tau -> {
            double[] x = Vectors.along(y, tau, g);
            double modulus = 1 + tau * Math.min(0, v.constants().curvature());
            double rounding = tau * v.gradientNoise(y, v.gradient(y)) + v.distanceRounding(y, x);
            return new Known(x, new ProxBall(y, (rounding + Math.sqrt(2 * tau * slack)) / modulus));
        };
    }

    private double[] drawn(String name, double nearest, double farthest) {
        double[] point = v.inside(v.point(c, name, nearest, farthest));
        c.hide(name);
        return point;
    }

    private double[] end(double[] from) {
        double[] end = v.inside(
                v.near(c, "end", from, c.logUniform("end.distance", 0.3, 3) * (1 + v.widthsFromMinimiser(from))));
        c.hide("end");
        return end;
    }
}

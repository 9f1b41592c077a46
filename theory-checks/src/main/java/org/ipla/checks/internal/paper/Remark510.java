package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;

import org.ipla.checks.Case;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.family.Families;
import org.ipla.checks.internal.prox.ReferenceProx;
import org.ipla.checks.internal.prox.Solves;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.internal.Vectors;

/**
 * A solver's iterations grow like log(1/δ). Gradient descent with step 1/K, where K = 1 + τ‖∇²V‖, brings the residual
 * down by a factor 1 − 1/K a round. That is the method which Appendix E cites, and our solver is held to its count.
 */
final class Remark510 extends Statement {
    private final Subject potentials;
    private final Solvers solvers;

    Remark510(Subject potentials, Solvers solvers) {
        super(
                Families.PROX,
                "remark-5.10/" + potentials.name(),
                potentials.cases(),
                "Remark 5.10, Appendix E",
                "a solve from the gradient takes at most K log(|τ∇V(x)|/δ) + 1 iterations, K = 1 + τ‖∇²V‖");
        this.potentials = potentials;
        this.solvers = solvers;
    }

    @Override
    public Inequality evaluate(Case c) {
        TestPotential v = potentials.draw(c);
        Solves solves = Solves.draw(c, v, solvers);
        double[] x = solves.point("x");
        double first = solves.tau() * Vectors.norm(v.gradient(x));
        double delta = solves.delta(x, new ReferenceProx(v).attainable(x, solves.tau()));
        c.assume(delta < first / 10, "the start is not within 10δ already");
        Growth growth = v.constants().growth().orElseThrow();
        double hessian = growth.lipschitz() * (1 + 2 * Math.pow(v.fromMinimiser(x), growth.q() - 1));
        solves.prox().approximate(x, solves.tau(), delta, new double[x.length]);
        return atMost(solves.prox().iterations(), (1 + solves.tau() * hessian) * Math.log(first / delta) + 1)
                .because("The solver needs more iterations than gradient descent is guaranteed to.");
    }
}

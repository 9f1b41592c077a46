package org.ipla.checks.internal.certificate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;

/**
 * Confirms a proof. Let the facts be F_i ≤ b_i or F_i = b_i, with weights w_i that are not negative for the inequalities. If
 * the matrix of Σ w_i F_i − goal is positive definite, that sum is not negative for any vectors, in any dimension. So
 * goal ≤ Σ w_i F_i ≤ Σ w_i b_i. All of it is in balls, so rounding cannot make a false proof pass.
 */
public final class Checker {
    private Checker() {}

    /** Returns a ball whose upper end bounds the goal; nothing if the weights prove no bound. */
    public static Optional<Ball> bound(Problem problem, List<BigDecimal> weights) {
        Quadratic slack = Quadratic.ZERO.minus(problem.goal());
        Ball bound = Ball.ZERO;
        for (int i = 0; i < problem.facts().size(); i++) {
            Problem.Fact fact = problem.facts().get(i);
            if (!fact.isEquation() && weights.get(i).signum() < 0) {
                return Optional.empty();
            }
            Ball weight = Ball.of(weights.get(i));
            slack = slack.plus(weight, fact.left());
            bound = bound.plus(weight, fact.right());
        }
        return BallMatrices.isPositiveDefinite(slack.matrix(problem.vectors().size()))
                ? Optional.of(bound)
                : Optional.empty();
    }
}

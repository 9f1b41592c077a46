package org.ipla.checks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.certificate.Problem;
import org.ipla.checks.internal.semidefinite.WeightSearch;

/**
 * A proof that can be checked with other tools. Each matrix Q stands for Σ Q_ij E⟨v_i, v_j⟩/d over the vectors v. The proof is
 * that Σ weight·matrix − goal is positive definite, with no negative weight on an inequality. So the goal is at most
 * Σ weight·right, which is the bound. The weights are exact, and the other numbers are rounded to as many digits.
 *
 * @param conclusion how the figure follows from the bound
 */
public record Certificate(
        List<String> vectors,
        String goalText,
        List<List<BigDecimal>> goal,
        List<Fact> facts,
        double bound,
        String conclusion) {
    /** That the matrix's form equals the right side, or is at most that. */
    public record Fact(
            String text, boolean isEquation, List<List<BigDecimal>> matrix, BigDecimal right, BigDecimal weight) {}

    static Certificate of(WeightSearch.Certified proof, String conclusion) {
        Problem problem = proof.problem();
        int digits = proof.weights().stream().mapToInt(BigDecimal::precision).reduce(17, Math::max);
        int n = problem.vectors().size();
        List<Fact> facts = new ArrayList<>();
        for (Problem.Fact fact : problem.facts()) {
            BigDecimal right = fact.right().decimal(digits);
            BigDecimal weight = proof.weights().get(facts.size());
            facts.add(new Fact(
                    fact.text(), fact.isEquation(), decimals(fact.left().matrix(n), digits), right, weight));
        }
        var goal = decimals(problem.goal().matrix(n), digits);
        double bound = proof.bound().upper();
        return new Certificate(problem.vectors(), problem.goalText(), goal, List.copyOf(facts), bound, conclusion);
    }

    private static List<List<BigDecimal>> decimals(Ball[][] matrix, int digits) {
        return Arrays.stream(matrix)
                .map(row -> Stream.of(row).map(entry -> entry.decimal(digits)).toList())
                .toList();
    }
}

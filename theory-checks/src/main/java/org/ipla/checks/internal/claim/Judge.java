package org.ipla.checks.internal.claim;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Scores the cases of a search, and says what the search has shown. */
interface Judge {
    /**
     * A case with what it shows.
     *
     * @param need how much it needs of the claim: of its error term, or of its constant. The search raises this.
     * @param rank orders cases, also those that need nothing
     * @param refutes whether it ends the search
     */
    record Score(Instance instance, Comparison sides, double need, double rank, boolean refutes) {
        Setting setting() {
            return instance.setting;
        }
    }

    /** A limit toward which the need was still rising, at no slower pace, where the laws ended. */
    record Trend(Limit limit, List<Score> path) {
        String describe(DoubleUnaryOperator shown) {
            return path.stream()
                    .map(score -> Numbers.rounded(shown.applyAsDouble(score.need()), 3))
                    .collect(Collectors.joining(", ", " as " + limit.name() + ", as far as the laws reach: ", "."));
        }
    }

    /** What a judge makes of the search: a case to show with this value for the free name, and its best value. */
    record Ruling(Verdict verdict, String message, @Nullable Score shown, double free, TextClaim.@Nullable Best best) {}

    Score score(Instance instance);

    /** Tells whether no further family need be searched, once this case has been found. */
    boolean isSettledBy(Score hardest);

    boolean isAsHard(Score simpler, Score hardest);

    /** The hardest case has been simplified, so far as it passes the test of {@link #isAsHard}. */
    Ruling rule(Score hardest, @Nullable Trend trend);

    /** The judge of a claim that has no free name. */
    record Plain() implements Judge {
        @Override
        public Score score(Instance instance) {
            Comparison sides = instance.sides(Double.NaN);
            return new Score(instance, sides, sides.need(), sides.need(), sides.result() == Comparison.Result.VIOLATED);
        }

        @Override
        public boolean isSettledBy(Score hardest) {
            return hardest.refutes();
        }

        @Override
        public boolean isAsHard(Score simpler, Score hardest) {
            // A gap that is plain to see stays so.
            return simpler.refutes() && simpler.sides.excess() >= Math.min(0.01, hardest.sides.excess() / 2);
        }

        @Override
        public Ruling rule(Score hardest, @Nullable Trend trend) {
            if (hardest.refutes()) {
                return new Ruling(Verdict.VIOLATED, "", hardest, Double.NaN, null);
            }
            String message = trend == null
                    ? "No case breaks it. This is a search, not a proof."
                    : "No case breaks it, but the share of the bound that is needed keeps rising"
                            + trend.describe(x -> x);
            return new Ruling(trend == null ? Verdict.HOLDS : Verdict.INCONCLUSIVE, message, null, Double.NaN, null);
        }
    }
}

package org.ipla.checks.internal.claim;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;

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
            return instance.setting();
        }
    }

    /** A limit toward which the need was still rising, at no slower pace, where the laws ended. */
    record Trend(Limit limit, List<Score> path) {}

    /** What a judge makes of the search. The free name's value is NaN if there is none. */
    record Ruling(Verdict verdict, String message, Optional<Score> shown, double free, Optional<TextClaim.Best> best) {}

    Score score(Instance instance);

    /** Tells whether no further family need be searched, once this case has been found. */
    boolean isSettledBy(Score hardest);

    /** The hardest case has been simplified, so far as it passes the test of {@link #isAsHard}. */
    Ruling rule(Score hardest, Optional<Trend> trend);

    boolean isAsHard(Score simpler, Score hardest);

    /** The judge of a claim that has no free name. */
    record Plain(Conjecture claim) implements Judge {
        @Override
        public Score score(Instance instance) {
            Comparison sides = claim.compare(instance, Double.NaN);
            return new Score(instance, sides, sides.need(), sides.need(), sides.result() == Comparison.Result.VIOLATED);
        }

        @Override
        public boolean isSettledBy(Score hardest) {
            return hardest.refutes();
        }

        @Override
        public boolean isAsHard(Score simpler, Score hardest) {
            // A gap that is plain to see stays so.
            return simpler.refutes()
                    && simpler.sides().excess()
                            >= Math.min(0.01, hardest.sides().excess() / 2);
        }

        @Override
        public Ruling rule(Score hardest, Optional<Trend> trend) {
            if (hardest.refutes()) {
                return new Ruling(Verdict.VIOLATED, "", Optional.of(hardest), Double.NaN, Optional.empty());
            }
            String message = trend.map(one ->
                            "No case breaks it, but the share of the bound that is needed keeps rising as "
                                    + one.limit().name() + ", as far as the laws reach: "
                                    + one.path().stream()
                                            .map(score -> Numbers.rounded(score.need(), 3))
                                            .collect(Collectors.joining(", "))
                                    + ".")
                    .orElse("No case breaks it. This is a search, not a proof.");
            return new Ruling(
                    trend.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS,
                    message,
                    Optional.empty(),
                    Double.NaN,
                    Optional.empty());
        }
    }
}

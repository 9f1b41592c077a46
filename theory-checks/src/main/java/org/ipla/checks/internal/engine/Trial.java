package org.ipla.checks.internal.engine;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.Shrinkable;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.Outcome.Undecided;
import org.ipla.checks.internal.engine.Outcome.Unmet;
import org.ipla.checks.internal.generator.Simplifiable;
import org.jspecify.annotations.Nullable;

/** One run of one claim: hands jqwik its cases, judges them, and keeps the tally that becomes the verdict. */
final class Trial {
    // Shrinking is bounded by count, not by time, so that a seed gives the same counterexample on every machine.
    private static final int SHRINKS_WHEN_CHEAP = 600;
    private static final int SHRINKS_WHEN_SAMPLING = 30;
    // A few ties within the numerical error are expected of a sharp bound; more mean that the numerics fall short.
    // A case on which they fail outright is never excused.
    private static final double MAX_UNDECIDED = 0.2;

    private final Function<Case, Outcome> function;
    private final long seed;
    private final int cases;
    private final Search search;
    private final DoubleConsumer progress;
    private int shrinksLeft;
    private int tried;
    private int met;
    private int undecided;
    private boolean failed;
    private OptionalDouble tightness = OptionalDouble.empty();
    private OptionalDouble share = OptionalDouble.empty();
    private String unmetHypothesis = "";
    private String undecidedReason = "";
    private @Nullable Refutation refutation;

    private record Refutation(SearchCase input, Outcome outcome) {}

    Trial(Function<Case, Outcome> function, long seed, int cases, boolean deterministic, DoubleConsumer progress) {
        this.progress = progress;
        this.function = function;
        this.seed = seed;
        this.cases = cases;
        search = new Search(cases, deterministic);
        shrinksLeft = deterministic ? SHRINKS_WHEN_CHEAP : SHRINKS_WHEN_SAMPLING;
    }

    Finding run() {
        CheckProperty.execute(this);
        Finding.Counts counts = new Finding.Counts(tried, met, undecided);
        if (refutation != null) {
            return Finding.violation(refutation.input().describe(), refutation.outcome(), counts);
        }
        if (tried != cases) {
            throw new IllegalStateException("jqwik ran " + tried + " of " + cases + " cases");
        }
        Finding holds = new Finding(Verdict.HOLDS, tightness, share, "", Map.of(), counts);
        if (met == 0) {
            return holds.as(Verdict.INCONCLUSIVE, "No case met the hypothesis: " + unmetHypothesis, Map.of());
        }
        return failed || hasTooFewDecided() ? holds.as(Verdict.INCONCLUSIVE, undecidedReason, Map.of()) : holds;
    }

    /** Says if nothing went wrong, but too few cases met the hypothesis and were decided for a verdict. */
    boolean hasTooFewDecided() {
        return refutation == null && !failed && (met == 0 || undecided > MAX_UNDECIDED * met);
    }

    long seed() {
        return seed;
    }

    int cases() {
        return cases;
    }

    Shrinkable<SearchCase> generate(Random random) {
        // Without a refutation the failure was a crash, which is reported as it is.
        return Simplifiable.of(
                search.next(random), input -> input.simpler().takeWhile(next -> refutation != null && shrinksLeft > 0));
    }

    /** Returns whether the case leaves the claim standing. */
    boolean accepts(SearchCase input) {
        Outcome outcome = SearchCheck.evaluate(function, input);
        if (refutation == null) {
            count(input, outcome);
            progress.accept((double) tried / cases);
        } else {
            shrinksLeft--;
        }
        if (outcome.refutes()) {
            refutation = new Refutation(input, outcome);
        }
        return !outcome.refutes();
    }

    private void count(SearchCase input, Outcome outcome) {
        tried++;
        if (outcome instanceof Unmet unmet) {
            unmetHypothesis = unmet.hypothesis();
            return;
        }
        met++;
        if (outcome instanceof Sides sides && sides.holds()) {
            search.observe(input, search.climbsShare() ? sides.beyondCarried().score() : sides.score());
            tightness = larger(tightness, sides.tightness());
            share = larger(share, sides.share());
        } else if (!outcome.refutes()) {
            undecided++;
            String reason = outcome instanceof Undecided open ? open.reason() : "the sides agree within their error";
            undecidedReason =
                    failed ? undecidedReason : "A case could not be decided: " + reason + ", at " + input + ".";
            failed |= outcome instanceof Undecided;
        }
    }

    private static OptionalDouble larger(OptionalDouble first, OptionalDouble second) {
        return DoubleStream.concat(first.stream(), second.stream()).max();
    }
}

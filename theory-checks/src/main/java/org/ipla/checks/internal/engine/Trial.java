package org.ipla.checks.internal.engine;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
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
    // A try costs jqwik more than most cases cost their claim, so each is a stretch of the search.
    private static final int CASES_PER_TRY = 150;

    // Shrinking is bounded by count, not by time, so that a seed gives the same counterexample on every machine.
    private static final int SHRINKS_WHEN_CHEAP = 600;
    private static final int SHRINKS_WHEN_SAMPLING = 30;

    // A few ties within the numerical error are expected of a sharp bound; more mean that the numerics fall short.
    // A case on which they fail outright is never excused.
    private static final double MAX_UNDECIDED = 0.2;

    private final Session session;
    private final Description description;
    private final Function<Case, Outcome> function;
    private final int cases;
    private final Search search;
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

    Trial(Session session, Check check, Function<Case, Outcome> function, int cases) {
        this.session = session;
        this.function = function;
        this.cases = cases;
        description = check.description();
        search = new Search(cases, !check.isStatistical());
        shrinksLeft = check.isStatistical() ? SHRINKS_WHEN_SAMPLING : SHRINKS_WHEN_CHEAP;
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
        boolean isOpen = failed || hasTooFewDecided();
        String reason = met == 0 ? "No case met the hypothesis: " + unmetHypothesis : undecidedReason;
        Verdict verdict = isOpen ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
        return new Finding(verdict, tightness, share, isOpen ? reason : "", Map.of(), counts);
    }

    /** Says if nothing went wrong, but too few cases met the hypothesis and were decided for a verdict. */
    boolean hasTooFewDecided() {
        return refutation == null && !failed && (met == 0 || undecided > MAX_UNDECIDED * met);
    }

    long seed() {
        return session.seedFor(description);
    }

    int tries() {
        return (cases - 1) / CASES_PER_TRY + 1;
    }

    /** Returns a try, which says whether the claim stands. It shrinks to the cases that are simpler than its refutation. */
    Shrinkable<BooleanSupplier> generate(Random random) {
        // Without a refutation the failure was a crash, which is reported as it is.
        return Simplifiable.of(
                () -> searchOn(random), unused -> refutation == null ? Stream.empty() : simpler(refutation));
    }

    private Stream<BooleanSupplier> simpler(Refutation last) {
        return last.input().simpler().takeWhile(next -> shrinksLeft > 0).map(next -> () -> {
            shrinksLeft--;
            return !judge(next).refutes();
        });
    }

    private boolean searchOn(Random random) {
        for (int i = 0; i < CASES_PER_TRY && tried < cases && refutation == null; i++) {
            SearchCase input = search.next(random);
            count(input, judge(input));
            session.reach(description, (double) tried / cases);
        }
        return refutation == null;
    }

    private Outcome judge(SearchCase input) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the checks were interrupted");
        }
        Outcome outcome = SearchCheck.evaluate(function, input);
        if (outcome.refutes()) {
            refutation = new Refutation(input, outcome);
        }
        return outcome;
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
        return second.orElse(-1) > first.orElse(-1) ? second : first;
    }
}

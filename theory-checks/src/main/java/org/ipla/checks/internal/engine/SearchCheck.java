package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.prox.NumericalException;

/**
 * A statement as data plus one function. However it is reached, it runs as a jqwik property with shrinking.
 *
 * @param cases how many cases to try at effort 1
 * @param leastCases how many to try at any effort
 */
public record SearchCheck(Description description, int cases, int leastCases, Function<Case, Outcome> function)
        implements Check {
    private static final int GROWTH = 4;

    public SearchCheck(Description description, int cases, Function<Case, Outcome> function) {
        this(description, cases, 1, function);
    }

    /** Returns the check of a claim, whose id is a name and perhaps a slash and a potential. */
    public static SearchCheck of(Claim claim) {
        String[] id = Arrays.copyOf(claim.id().split("/", 2), 2);
        Description description = new Description(
                claim.family(), id[0], Objects.requireNonNullElse(id[1], ""), claim.source(), claim.statement());
        return new SearchCheck(description, claim.cases(), c -> Outcome.Sides.of(claim.evaluate(c)));
    }

    @Override
    public Finding run(Session session) {
        // A fraction of the cases may be too few for a verdict. Then there are more, up to the usual number.
        for (int count = Math.max(leastCases, session.scaled(cases)); ; count = Math.min(cases, GROWTH * count)) {
            Trial trial = session.trial(description, function, count, true);
            Finding finding = trial.run();
            if (count >= cases || !trial.hasTooFewDecided()) {
                return finding;
            }
        }
    }

    /** Returns a check for one run, which stops at its first counterexample. Shrinking it would cost hundreds of cases. */
    public SearchCheck unshrunk() {
        AtomicBoolean refuted = new AtomicBoolean();
        return new SearchCheck(description, cases, leastCases, c -> {
            if (refuted.get()) {
                return new Outcome.Unmet("no counterexample has been found yet");
            }
            Outcome outcome = evaluate(function, c);
            refuted.set(outcome.refutes());
            return outcome;
        });
    }

    /** Evaluates a claim's function. A failure of the numerics decides nothing; it is not the claim's fault. */
    public static Outcome evaluate(Function<Case, Outcome> function, Case input) {
        try {
            Outcome outcome = function.apply(input);
            return outcome instanceof Outcome.Sides sides ? sides.checked() : outcome;
        } catch (EarlyOutcome early) {
            return early.outcome();
        } catch (NumericalException failure) {
            return new Outcome.Undecided(String.valueOf(failure.getMessage()));
        } catch (CancellationException | OutOfMemoryError endsTheRun) {
            throw endsTheRun;
        } catch (RuntimeException | Error thrown) {
            return Blame.of(thrown);
        }
    }
}

package org.ipla.checks.internal.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Require;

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

    public static SearchCheck of(Claim claim) {
        Description description = Description.of(claim.family(), claim.id(), claim.source(), claim.statement());
        return new SearchCheck(description, claim.cases(), c -> Outcome.Sides.of(claim.evaluate(c)));
    }

    /** Returns the check of a user's claim. One that throws has not been refuted: it is a program with a fault. */
    public static SearchCheck ofUsers(Claim claim) {
        if (claim.id().isBlank() || claim.id().startsWith("/") || claim.id().endsWith("/")) {
            throw new IllegalArgumentException("the claim " + claim.getClass().getName()
                    + " needs a name: override id(), which gives '" + claim.id() + "'");
        }
        Require.count("the number of cases of " + claim.id(), 1, claim.cases());
        Function<Case, Outcome> stated = c -> Optional.ofNullable(claim.evaluate(c))
                .<Outcome>map(Outcome.Sides::of)
                .orElse(new Outcome.Undecided("the claim returned null"));
        return new SearchCheck(of(claim).description(), claim.cases(), c -> {
            Outcome outcome = evaluate(stated, c);
            return outcome instanceof Outcome.Broken crash
                    ? new Outcome.Undecided(crash.cause().replaceFirst("\\.$", ""))
                    : outcome;
        });
    }

    @Override
    public Finding run(Session session) {
        // A fraction of the cases may be too few for a verdict. Then there are more, up to the usual number.
        for (int count = Math.max(leastCases, session.scaled(cases)); ; count = Math.min(cases, GROWTH * count)) {
            Trial trial = new Trial(session, this, function, count);
            Finding finding = trial.run();
            if (count >= cases || !trial.hasTooFewDecided()) {
                return finding;
            }
        }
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

package org.ipla.checks.internal.engine;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ipla.prox.NumericalException;

/**
 * A statement as data plus one function. However it is reached, it runs as a jqwik property with shrinking.
 *
 * @param cases how many cases to try at effort 1
 */
public record SearchCheck(Description description, int cases, Function<Case, Outcome> function) implements Check {
    @Override
    public Finding run(Session session) {
        return new Trial(function, session.seedFor(description), session.scaled(cases), true).run();
    }

    /** Evaluates a claim's function. A failure of the numerics decides nothing; it is not the claim's fault. */
    public static Outcome evaluate(Function<Case, Outcome> function, Case input) {
        try {
            Outcome outcome = function.apply(input);
            input.requireAllAsked();
            return outcome instanceof Outcome.Sides sides ? sides.checked() : outcome;
        } catch (EarlyOutcome early) {
            return early.outcome();
        } catch (NumericalException failure) {
            return new Outcome.Undecided(String.valueOf(failure.getMessage()));
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
            return Blame.of(thrown);
        }
    }
}

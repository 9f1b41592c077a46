package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ipla.prox.NumericalException;

/**
 * A statement as data plus one function. However it is reached, it runs as a jqwik property with shrinking.
 *
 * @param cases how many cases to try at effort 1
 */
public record Claim(Heading heading, int cases, Function<Case, Outcome> function) implements Check {
    @Override
    public Finding run(Session session) {
        return new Trial(function, session.seedFor(heading), session.scaled(cases), true).run();
    }

    /** Evaluates a claim's function. A failure of the numerics decides nothing; it is not the claim's fault. */
    public static Outcome evaluate(Function<Case, Outcome> function, Case input) {
        try {
            return function.apply(input);
        } catch (Shortcut shortcut) {
            return shortcut.outcome();
        } catch (NumericalException failure) {
            return new Outcome.Undecided(String.valueOf(failure.getMessage()));
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException thrown) {
            return new Outcome.Broken(describe(thrown));
        }
    }

    /** Names an exception of the code under test with its line, unless its message does so already. */
    private static String describe(RuntimeException thrown) {
        if (String.valueOf(thrown.getMessage()).contains(".java")) {
            return thrown.getMessage() + ".";
        }
        return "The code threw " + thrown
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> frame.getModuleName() == null)
                        .findFirst()
                        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                        .orElse("")
                + ".";
    }
}

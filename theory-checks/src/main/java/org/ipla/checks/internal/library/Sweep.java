package org.ipla.checks.internal.library;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.prox.internal.Numbers;

/**
 * One case that visits every size and branch on a list, with random numbers filled in, so that none is left to the luck
 * of a search. It ends at the first disagreement, and otherwise reports the largest share of a tolerance that was used.
 */
final class Sweep {
    private final SplittableRandom random;
    private Outcome.Sides tightest = Outcome.atMost(0, 1, 0);
    private String setting = "";

    private Sweep(long seed) {
        random = new SplittableRandom(seed);
    }

    static SearchCheck claim(String family, String id, String statement, Consumer<Sweep> body) {
        return new SearchCheck(Description.of(family, id, "Reference", statement), 1, c -> {
            Sweep sweep = new Sweep(c.seed("inputs") + c.integer("variant", 0, 999));
            body.accept(sweep);
            return sweep.tightest;
        });
    }

    SplittableRandom random() {
        return random;
    }

    double uniform(double low, double high) {
        return random.nextDouble(low, high);
    }

    double[] uniform(int length, double low, double high) {
        return Plain.vector(length, i -> uniform(low, high));
    }

    /** Names the inputs of the comparisons that follow. */
    void in(String description) {
        setting = description;
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            throw broken(otherwise);
        }
    }

    EarlyOutcome broken(String cause) {
        return EarlyOutcome.broken("For " + setting + ", " + cause + ".");
    }

    void atMost(String what, double value, double limit) {
        if (!(value <= limit)) {
            throw broken(what + " is " + Numbers.exact(value) + ", above " + Numbers.exact(limit));
        }
    }

    void close(String what, double value, double expected, double tolerance) {
        if (value != expected && !isWithin(Math.abs(value - expected), tolerance)) {
            throw broken(what + " is " + Numbers.exact(value) + ", not " + Numbers.exact(expected));
        }
    }

    void close(String what, double[] values, double[] expected, double tolerance) {
        if (values.length != expected.length) {
            throw broken(what + " has " + values.length + " entries, not " + expected.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (!isWithin(Math.abs(values[i] - expected[i]), tolerance)) {
                close("coordinate " + (i + 1) + " of " + what, values[i], expected[i], tolerance);
            }
        }
    }

    void withinBound(String what, double error, double bound) {
        if (!isWithin(error, bound)) {
            throw broken(what + " is " + Numbers.exact(error) + ", beyond its bound " + Numbers.exact(bound));
        }
    }

    void relative(String what, double value, double expected, double share) {
        close(what, value, expected, share * Math.abs(expected));
    }

    private boolean isWithin(double gap, double tolerance) {
        if (!(gap <= tolerance && gap < Double.POSITIVE_INFINITY)) {
            return false;
        }
        if (gap * tightest.right() > tightest.left() * tolerance) {
            tightest = Outcome.atMost(gap / tolerance, 1, 0);
        }
        return true;
    }
}

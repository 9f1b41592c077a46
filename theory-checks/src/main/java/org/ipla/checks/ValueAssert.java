package org.ipla.checks;

import org.assertj.core.api.AbstractAssert;
import org.ipla.checks.ExactLaw.Value;
import org.opentest4j.TestAbortedException;

/**
 * AssertJ assertions on a computed figure, up to its numerical error as {@link Inequality} takes it. A NaN fails. If the
 * error is so large that it leaves the comparison open, the test is aborted: JUnit shows it as skipped, and jqwik discards
 * the try, and fails a property that discards too many.
 *
 * <pre>{@code
 * assertThatValue(law.after(k).w2()).isAtMost(law.after(0).w2().times(rate).plus(bias));
 * }</pre>
 */
public final class ValueAssert extends AbstractAssert<ValueAssert, Value> {
    private ValueAssert(Value value) {
        super(value, ValueAssert.class);
    }

    /** Begins an assertion. */
    public static ValueAssert assertThatValue(Value value) {
        return new ValueAssert(value);
    }

    /** Asserts that the figure is at most this one. */
    public ValueAssert isAtMost(Value bound) {
        return satisfy(Inequality.atMost(actual, bound));
    }

    /** Asserts that the figure is at most this number. */
    public ValueAssert isAtMost(double bound) {
        return isAtMost(new Value(bound, 0));
    }

    /** Asserts that the figure is at least this one. */
    public ValueAssert isAtLeast(Value bound) {
        return satisfy(Inequality.atMost(bound, actual));
    }

    /** Asserts that the figure is at least this number. */
    public ValueAssert isAtLeast(double bound) {
        return isAtLeast(new Value(bound, 0));
    }

    private ValueAssert satisfy(Inequality inequality) {
        if (inequality.isViolated()) {
            throw failure("Expected left <= right, which is violated. %s", inequality);
        }
        if (inequality.holds()) {
            return this;
        }
        if (!Double.isFinite(inequality.left() - inequality.right() + inequality.error())) {
            throw failure("Expected left <= right, but a side or its error is not a finite number. %s", inequality);
        }
        throw new TestAbortedException("The numerical error leaves left <= right open. " + inequality);
    }
}

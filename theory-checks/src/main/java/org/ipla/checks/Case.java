package org.ipla.checks;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.generator.Direction;
import org.ipla.checks.internal.generator.Range;
import org.ipla.prox.internal.Vectors;

/**
 * The inputs of one evaluation of a {@link Claim}. The claim asks for each by name as it goes, so a range may depend on
 * earlier inputs. The case remembers what was asked, which lets the search move it toward a tighter case, and shrink a
 * counterexample. Asking twice by one name gives one value. Only ipla implements this interface.
 */
public interface Case {
    /**
     * Returns a value of any jqwik generator. The search steers those of {@link Generators}, and the numbers and
     * directions below, by small moves; any other it can only draw afresh.
     */
    <T> T draw(String name, Arbitrary<T> values);

    /** Returns a seed for what the claim draws itself. Shrinking keeps it. */
    long seed(String name);

    /** Shows a derived value in the counterexample, and returns it. */
    <T> T note(String name, T value);

    /** Leaves inputs out of the counterexample, where a note says the same more plainly. */
    void hide(String... names);

    /** Enforces a hypothesis. A case that fails it ends here: it is counted, and not judged. */
    default void assume(boolean met, String hypothesis) {
        EarlyOutcome.assume(met, hypothesis);
    }

    /** Returns a number, spread evenly. Like every range here, it includes and favours its ends. */
    default double uniform(String name, double low, double high) {
        return draw(name, new Range(low, high, false, false));
    }

    /** Returns a positive number, spread over orders of magnitude. */
    default double logUniform(String name, double low, double high) {
        return draw(name, new Range(low, high, true, false));
    }

    /** Returns a whole number, spread evenly. */
    default int integer(String name, int low, int high) {
        return draw(name, new Range(low, high, false, true)).intValue();
    }

    /** Returns a whole number from 1 up, spread over orders of magnitude. */
    default int count(String name, int most) {
        return draw(name, new Range(1, most, true, true)).intValue();
    }

    /** Returns one of the options; the first is the simplest. */
    default <T> T choice(String name, List<T> options) {
        return draw(name, Arbitraries.of(options));
    }

    /** Returns true in half the cases; false is the simpler. */
    default boolean flag(String name) {
        return choice(name, List.of(false, true));
    }

    /** Returns a unit vector. Axes and diagonals are favoured. */
    default double[] direction(String name, int dimension) {
        double[] vector = draw(name, new Direction(dimension));
        return Vectors.times(1 / Vectors.norm(vector), vector);
    }
}

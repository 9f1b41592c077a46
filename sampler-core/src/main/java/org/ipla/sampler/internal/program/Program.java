package org.ipla.sampler.internal.program;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled scheme file. Immutable.
 *
 * @param states their names, x first
 * @param constants each with its value
 * @param counts the constants that count a loop's turns, and so must be whole
 * @param start takes X_0 to the states' first values
 * @param friction its one output is γ, if the scheme follows kinetic Langevin dynamics
 */
public record Program(
        List<String> states,
        Map<String, Double> constants,
        Set<String> counts,
        Step start,
        Step step,
        @Nullable Step friction) {
    /**
     * Compiles the text, with these values in place of those that it gives its constants.
     *
     * @throws IllegalArgumentException with the line and column of the first error
     */
    public static Program compile(String text, Map<String, Double> settings) {
        return SchemeParser.parse(text, settings);
    }

    /** Returns how many instructions of this kind the start and a step have together. */
    public int count(Class<? extends Instruction> kind) {
        return start.count(kind) + step.count(kind);
    }

    /** Returns whether its coefficients depend on no vector, so that it is linear in its gradients and normals. */
    public boolean isLinear() {
        return count(Instruction.Norm.class) == 0;
    }

    public boolean hasSchedule() {
        return step.count(Instruction.Count.class) > 0;
    }
}

package org.ipla.sampler.internal.program;

import java.util.List;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Span;

/**
 * A line of a scheme file, as it was written.
 *
 * @param name what it sets, or its keyword
 * @param body the lines of a loop
 */
record Line(Kind kind, Span name, Expression value, List<Line> body) {
    enum Kind {
        CONSTANT,
        STATE,
        FRICTION,
        REPEAT,
        ASSIGNMENT
    }
}

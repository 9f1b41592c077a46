package org.ipla.prox.internal.model;

import java.util.List;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Span;
import org.jspecify.annotations.Nullable;

/** What a model says of one name, or one constraint. */
sealed interface Statement {
    /** Returns the name, where it is introduced. */
    Span name();

    record Data(Span name) implements Statement {}

    record Parameter(
            Span name,
            List<Expression> sizes,
            @Nullable Expression lower,
            @Nullable Expression upper) implements Statement {}

    /** smaller ≤ larger. Its name is its whole text. */
    record Constraint(Span name, Expression smaller, Expression larger) implements Statement {}

    record Definition(Span name, Expression value, boolean isReported) implements Statement {}
}

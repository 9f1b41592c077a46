package org.ipla.prox.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a model says of one name, or one constraint. */
public sealed interface ModelLine {
    /** Returns the name, where it is introduced. */
    Span name();

    record Data(Span name) implements ModelLine {}

    record Parameter(
            Span name,
            List<Expression> sizes,
            @Nullable Expression lower,
            @Nullable Expression upper) implements ModelLine {}

    /** smaller ≤ larger. Its name is its whole text. */
    record Constraint(Span name, Expression smaller, Expression larger) implements ModelLine {}

    record Definition(Span name, Expression value, boolean isReported) implements ModelLine {}
}

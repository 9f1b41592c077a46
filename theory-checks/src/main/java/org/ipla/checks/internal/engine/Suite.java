package org.ipla.checks.internal.engine;

import java.util.List;
import java.util.Optional;
import org.ipla.checks.Report.Constant;

/** The checks of one run. */
@FunctionalInterface
public interface Suite {
    List<Check> checks();

    /** Returns what tells this run from others on a subject of the same name, such as {@code , d = 3}. */
    default String variant() {
        return "";
    }

    /** Returns why the paper does not cover the potential, if there is a single one and it is declared outside (V). */
    default Optional<String> whyOutsideV() {
        return Optional.empty();
    }

    /** Returns the constants of the potential, as far as the session has established them, if there is a single one. */
    default List<Constant> constants(Session session) {
        return List.of();
    }
}

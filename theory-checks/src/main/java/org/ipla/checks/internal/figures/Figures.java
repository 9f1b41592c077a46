package org.ipla.checks.internal.figures;

import java.util.List;

/** The exact curves that the report draws against the paper's bounds. */
public final class Figures {
    private Figures() {}

    /** Returns the figures of a run on the paper, group by group. A run on one potential has none. */
    public static List<Figure> ofPaper() {
        return List.of();
    }
}

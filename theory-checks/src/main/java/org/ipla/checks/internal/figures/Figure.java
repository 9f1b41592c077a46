package org.ipla.checks.internal.figures;

import java.util.List;

/** A plot as data. Figures of one group are shown side by side under the group's name. */
public record Figure(String group, String title, Axis x, Axis y, List<Series> series) {
    /** An axis, linear or logarithmic. */
    public record Axis(String label, boolean logarithmic) {}

    /** A curve of finite points, which are positive along a logarithmic axis. */
    public record Series(String label, Kind kind, double[] x, double[] y) {}

    /** What a curve stands for. */
    public enum Kind {
        /** Computed from an exact law: drawn solid. */
        EXACT,
        /** What the paper guarantees: drawn dashed. */
        BOUND
    }
}

package org.ipla.prox.internal.graph;

import org.ipla.prox.internal.formula.Curve;

/** u²/2 while |u| ≤ t, and t(|u| − t/2) beyond. Its slope is continuous. */
public record Huber(double threshold) implements Curve {
    @Override
    public double value(double u) {
        return Math.abs(u) <= threshold ? u * u / 2 : threshold * (Math.abs(u) - threshold / 2);
    }

    @Override
    public double slope(double u, double value) {
        return Math.max(-threshold, Math.min(threshold, u));
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return Math.abs(u) <= threshold ? 1 : 0;
    }
}

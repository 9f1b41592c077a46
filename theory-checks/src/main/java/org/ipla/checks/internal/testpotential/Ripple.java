package org.ipla.checks.internal.testpotential;

import org.ipla.prox.internal.Numbers;

/** The curvature (L + m)/2 + (L − m)/2·cos(x/s + phase), which a step of about s² is too long to follow. */
public record Ripple(double m, double smoothness, double s, double phase) implements CurvatureProfile {
    @Override
    public double value(double x) {
        double u = x / s;
        return mean() * x * x / 2
                + swing() * s * s * (2 * Math.sin(u / 2) * Math.sin(u / 2 + phase) - Math.sin(phase) * u);
    }

    @Override
    public double slope(double x) {
        return mean() * x + 2 * swing() * s * Math.sin(x / s / 2) * Math.cos(x / s / 2 + phase);
    }

    @Override
    public double curvature(double x) {
        return mean() + swing() * Math.cos(x / s + phase);
    }

    @Override
    public double hessianLipschitz() {
        return swing() / s;
    }

    @Override
    public String formula() {
        String angle = "x/" + Numbers.exact(s) + (phase == 0 ? "" : "+" + Numbers.exact(phase));
        String tilt = phase == 0 ? "" : "-(" + Numbers.exact(swing() * s * Math.sin(phase)) + ")*x";
        return Numbers.exact(mean()) + "*x^2/2-" + Numbers.exact(swing() * s * s) + "*cos(" + angle + ")" + tilt;
    }

    private double mean() {
        return (smoothness + m) / 2;
    }

    private double swing() {
        return (smoothness - m) / 2;
    }
}

package org.ipla.checks.internal.testpotential;

import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;

/** f(x) = m x²/2 + (L − m)s² log cosh(x/s). Its curvature is L at 0, and falls to m over a few s. */
public record SoftenedQuadratic(double m, double smoothness, double s) implements CurvatureProfile {
    @Override
    public double value(double x) {
        return m * x * x / 2 + (smoothness - m) * s * s * Elementary.LOGCOSH.value(x / s);
    }

    @Override
    public double slope(double x) {
        return m * x + (smoothness - m) * s * Math.tanh(x / s);
    }

    @Override
    public double curvature(double x) {
        return m + (smoothness - m) / Math.pow(Math.cosh(x / s), 2);
    }

    @Override
    public double hessianLipschitz() {
        return 4 / Math.sqrt(27) * (smoothness - m) / s;
    }

    @Override
    public String formula() {
        return Numbers.exact(m) + "*x^2/2+" + Numbers.exact((smoothness - m) * s * s) + "*logcosh(x/" + Numbers.exact(s)
                + ")";
    }
}

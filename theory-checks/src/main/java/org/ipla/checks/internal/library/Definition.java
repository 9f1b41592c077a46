package org.ipla.checks.internal.library;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.prox.Potential;

/**
 * A built-in potential beside its defining formula. The formula is written on Hipparchus's dual numbers, which give its
 * derivatives along any line.
 */
record Definition(String name, Potential potential, Formula formula) {
    /** V, for coordinates that carry their derivatives along a line. */
    @FunctionalInterface
    interface Formula {
        UnivariateDerivative2 at(UnivariateDerivative2[] x);
    }

    /** Returns V(x + tv) and its first two derivatives in t, at t = 0. */
    UnivariateDerivative2 along(double[] x, double[] v) {
        UnivariateDerivative2[] line = new UnivariateDerivative2[x.length];
        Arrays.setAll(line, i -> new UnivariateDerivative2(x[i], v[i], 0));
        return formula.at(line);
    }

    static UnivariateDerivative2 sum(int terms, IntFunction<UnivariateDerivative2> term) {
        UnivariateDerivative2 sum = new UnivariateDerivative2(0, 0, 0);
        for (int i = 0; i < terms; i++) {
            sum = sum.add(term.apply(i));
        }
        return sum;
    }
}

package org.ipla.checks.internal.library;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.prox.Potential;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;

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

    /** Returns V plus a penalty, whose formula is given. */
    Definition plus(String what, Penalty penalty, Formula term) {
        return new Definition(
                name + " with " + what,
                Composite.of(potential, penalty),
                x -> formula.at(x).add(term.at(x)));
    }

    static Formula overCoordinates(UnaryOperator<UnivariateDerivative2> f) {
        return x -> sum(x.length, i -> f.apply(x[i]));
    }

    static UnivariateDerivative2 sum(int terms, IntFunction<UnivariateDerivative2> term) {
        UnivariateDerivative2 sum = new UnivariateDerivative2(0, 0, 0);
        for (int i = 0; i < terms; i++) {
            sum = sum.add(term.apply(i));
        }
        return sum;
    }
}

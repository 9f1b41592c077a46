package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.MOMENTS;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.prox.internal.Vectors;

/** The moments of the noise, with Remark A.5 on the case m = 2. */
final class LemmaA4 extends Statement {
    private final DoubleUnaryOperator constant;

    LemmaA4(DoubleUnaryOperator constant) {
        super(
                MOMENTS,
                "lemma-a.4/any",
                300,
                "Lemma A.4, Remark A.5",
                "E|Z|^m ≤ C̃_m (τd)^(m/2), with equality at m = 2");
        this.constant = constant;
    }

    @Override
    public Inequality evaluate(Case c) {
        int d = c.count("d", 100);
        double tau = c.logUniform("tau", 1e-8, 1e4);
        double m = MomentOrder.draw(c);
        // One step from the minimiser is the noise alone.
        double[] origin = new double[d];
        double moment = new GaussianChain(Vectors.filled(d, 1), Dynamics.exactProx(tau), origin, origin)
                .at(1)
                .moment(m);
        double bound = constant.applyAsDouble(m) * pow(tau * d, m / 2);
        Inequality upper = atMost(moment, bound).carrying(0);
        return m == 2 ? Inequality.worstOf(upper, atMost(bound, moment)) : upper;
    }
}

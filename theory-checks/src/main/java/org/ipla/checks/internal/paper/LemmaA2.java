package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.MOMENTS;

import org.ipla.checks.Inequality;

/** The prox shrinks every moment. */
final class LemmaA2 extends ChainStatement {
    LemmaA2(Scenarios chains) {
        super(
                chains,
                MOMENTS,
                "lemma-a.2",
                "Lemma A.2",
                "E|X_(k+1/3)|^m ≤ a E|X_k|^m + (1 − a)R^m, where a = (1 + τλ)^(−m/2)");
    }

    @Override
    Inequality evaluate(Scenario s) {
        PaperConstants c = s.constants();
        double m = MomentOrder.draw(s.input());
        int k = s.step("k");
        double a = pow(1 + c.tau() * c.lambda(), -m / 2);
        return s.compare(law -> {
            double carried = a * law.at(k).moment(m);
            return atMost(law.afterProx(k).moment(m), carried + (1 - a) * pow(c.radius(), m))
                    .carrying(carried);
        });
    }
}

package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;

import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.family.Families;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Growth;

/** The C_V that follows from a Lipschitz gradient, or from a locally Lipschitz one. */
final class CommentsOnV extends Statement {
    private final Subject potentials;
    private final ToDoubleFunction<Growth> cV;

    private CommentsOnV(Subject potentials, String number, String statement, ToDoubleFunction<Growth> cV) {
        super(
                Families.ASSUMPTION,
                "comment-" + number + "/" + potentials.name(),
                potentials.cases(),
                "Comment (" + number + ") on (V)",
                statement);
        this.potentials = potentials;
        this.cV = cV;
    }

    /** Takes potentials that declare the Lipschitz constant itself for L. */
    static Claim iii(Subject potentials) {
        return new CommentsOnV(
                potentials,
                "iii",
                "an L-Lipschitz gradient gives the growth condition with q = 1 and C_V = L/2",
                growth -> growth.lipschitz() / 2);
    }

    static Claim iv(Subject potentials) {
        return new CommentsOnV(
                potentials,
                "iv",
                "a gradient that is locally Lipschitz with the power q gives C_V = 2^(2q−2) L",
                growth -> Math.pow(2, 2 * growth.q() - 2) * growth.lipschitz());
    }

    @Override
    public Inequality evaluate(Case c) {
        TestPotential v = potentials.draw(c);
        Growth growth = v.constants().growth().orElseThrow();
        Pair pair = Pair.steep(c, v);
        Rounded gap = v.bregman(pair.x(), pair.y());
        return atMost(gap.value(), cV.applyAsDouble(growth) * pair.weighted(v, growth.q()) * pair.distance())
                .withRounding(gap.error())
                .because("C_V or q is understated.");
    }
}

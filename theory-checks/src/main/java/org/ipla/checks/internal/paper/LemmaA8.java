package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;

import java.util.Map;
import org.ipla.checks.Case;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.SharpConstants;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.internal.Vectors;

/** What the prox error costs in V. Both sides are linear in ν and in the error's law, so point masses are the worst case. */
final class LemmaA8 extends Statement {
    private static final String STATEMENT =
            "|V(y + θ) − V(y)| ≤ δL(|y| + δ)(2 + (|y| + δ)^(q−1)) for |θ| ≤ δ, and so in the mean under any ν";

    private final Subject potentials;

    LemmaA8(Subject potentials) {
        super(PROOF_STEPS, "lemma-a.8/" + potentials.name(), potentials.cases(), "Lemma A.8", STATEMENT);
        this.potentials = potentials;
    }

    @FunctionalInterface
    private interface Bound {
        double at(Growth growth, double radius, double delta);
    }

    @Override
    public Inequality evaluate(Case c) {
        return inequality(
                c,
                (growth, y, delta) -> delta * growth.lipschitz() * (y + delta) * (2 + pow(y + delta, growth.q() - 1)));
    }

    private Inequality inequality(Case c, Bound bound) {
        TestPotential v = potentials.draw(c);
        double[] y = v.point(c, "y", 1e-3, 1e4);
        double[] moved = v.near(c, "y + theta", y, c.logUniform("y + theta.distance", 1e-6, 1e3));
        Rounded before = v.roundedValue(y);
        Rounded after = v.roundedValue(moved);
        double delta = c.note("delta", Vectors.distance(y, moved));
        double right = bound.at(v.constants().growth().orElseThrow(), v.fromMinimiser(y), delta);
        return atMost(Math.abs(after.value() - before.value()), right)
                .withRounding(before.error() + after.error())
                .carrying(0);
    }

    static Erratum erratum7() {
        LemmaA8 lemma = new LemmaA8(SharpConstants.of(Catalogue.GAUSSIANS));
        Bound printed = (growth, y, delta) -> growth.cV()
                * (y + pow(y, growth.q()) * delta + delta * pow(y, growth.q() - 1) + pow(delta, growth.q()))
                * delta;
        return Erratum.of(
                7,
                "Lemma A.8",
                "the term ν(|·|^q) carries a spare δ; instead " + STATEMENT,
                lemma,
                c -> lemma.inequality(c, printed),
                RecordedCase.of(Map.of("lambda", 1, "y.distance", 10, "y + theta.distance", 0.1)));
    }
}

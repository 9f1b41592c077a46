package org.ipla.checks.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.SharpConstants;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Prox;

/** The paper's statements and errata, with the kinds of potential that each is checked on. */
public final class Paper {
    private Paper() {}

    /** Takes the solvers that Lemma A.1 is to judge. */
    public static List<Claim> statements(Solvers solvers) {
        List<Claim> claims = new ArrayList<>();
        for (Scenarios chains : List.of(Scenarios.GAUSSIAN, Scenarios.QUARTIC)) {
            claims.addAll(List.of(
                    new Theorem51(chains),
                    new LemmaA2(chains),
                    new LemmaA6.EnergyOfTheNoise(chains),
                    new LemmaA6.EnergyOfTheProx(chains),
                    new LemmaA6.EntropyOfTheNoise(chains),
                    new LemmaA7(chains),
                    new CorollaryB1(chains),
                    new Proposition54(chains),
                    new CorollaryB1.Halved(chains),
                    new Proposition54.WithOwnMoments(chains),
                    new Remark53(chains, PaperConstants::bigK),
                    new Theorem55(chains),
                    new Corollary56(chains),
                    new Corollary56.Order(chains, Corollary56.Order.PRINTED)));
        }
        for (Scenarios chains : List.of(Scenarios.GAUSSIAN, Scenarios.STRONGLY_CONVEX_QUARTIC)) {
            claims.addAll(List.of(
                    new Theorem57(chains),
                    new Corollary58.Order(chains, Corollary58.Order.PRINTED),
                    new Remark59(chains, Remark59.KL_ORDER, Remark59.W2_ORDER)));
        }
        claims.addAll(Corollary58.onEachKind(UnaryOperator.identity()));
        Scenarios rough = Scenarios.PROFILE;
        claims.addAll(List.of(
                new Theorem51(rough),
                new CorollaryB1.Halved(rough),
                new Proposition54.WithOwnMoments(rough),
                new Theorem55(rough),
                new Theorem57(rough)));
        claims.add(new Theorem51(Scenarios.POWER));
        claims.add(new Remark52(Scenarios.SHIFTED_GAUSSIAN));
        claims.add(new LemmaA3(PaperConstants::taylorConstant));
        claims.add(new LemmaA4(PaperConstants::noiseConstant));
        claims.add(CommentsOnV.iii(Catalogue.GAUSSIANS));
        for (Subject kind : Catalogue.ALL) {
            claims.add(CommentsOnV.iv(SharpConstants.of(kind)));
            claims.addAll(LemmaA1.on(kind, solvers));
            claims.add(new LemmaA8(SharpConstants.of(kind)));
            claims.add(new Remark510(kind, (c, potential) -> Prox.gradientOnly(potential)));
        }
        claims.addAll(new OrderInTau(UnaryOperator.identity()).all());
        claims.add(new OrderInK.OfAGaussian(UnaryOperator.identity()));
        claims.add(new OrderInK.AtLeast(Scenarios.STRONGLY_CONVEX_QUARTIC));
        return claims;
    }

    /** They concern constants and slips of the pen; the paper's orders of convergence stand. */
    public static List<Erratum> errata() {
        return List.of(
                Theorem51.erratum1(),
                Theorem51.erratum2(),
                Proposition54.erratum3(),
                Theorem57.erratum4(),
                CorollaryB1.erratum5(),
                Theorem51.erratum6(),
                LemmaA8.erratum7(),
                LemmaA1.erratum8(),
                Example2.erratum9(),
                Proposition54.erratum10(),
                Corollary58.erratum11());
    }
}

package org.ipla.checks.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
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
                    Theorem51.on(chains),
                    MomentLemmas.lemmaA2(chains),
                    StepLemmas.lemmaA6i(chains),
                    StepLemmas.lemmaA6ii(chains),
                    StepLemmas.lemmaA6iii(chains),
                    StepLemmas.lemmaA7(chains),
                    StepLemmas.corollaryB1(chains, PaperConstants::bigK),
                    Proposition54.on(chains),
                    StepLemmas.halvedB1(chains),
                    Proposition54.withOwnMoments(chains),
                    OrdersOfBounds.remark53(chains, PaperConstants::bigK),
                    Theorem55.on(chains),
                    Theorem55.corollary56(chains),
                    OrdersOfBounds.corollary56(chains, alpha -> Math.max(2, 1 + 1 / alpha))));
        }
        for (Scenarios chains : List.of(Scenarios.GAUSSIAN, Scenarios.STRONGLY_CONVEX_QUARTIC)) {
            claims.addAll(List.of(
                    Theorem57.on(chains),
                    OrdersOfBounds.corollary58(chains, alpha -> Math.max(2, 1 / alpha)),
                    OrdersOfBounds.remark59(chains, OrdersOfBounds.KL_FLOOR, OrdersOfBounds.W2_FLOOR)));
        }
        claims.addAll(Theorem57.corollary58(UnaryOperator.identity()));
        Scenarios rough = Scenarios.PROFILE;
        claims.addAll(List.of(
                Theorem51.on(rough),
                StepLemmas.halvedB1(rough),
                Proposition54.withOwnMoments(rough),
                Theorem55.on(rough)));
        claims.add(Theorem51.on(Scenarios.POWER));
        claims.add(Theorem51.remark52(Scenarios.SHIFTED_GAUSSIAN));
        claims.add(MomentLemmas.lemmaA3(PaperConstants::taylorConstant));
        claims.add(MomentLemmas.lemmaA4(PaperConstants::noiseConstant));
        claims.add(CommentsOnV.iii(Catalogue.GAUSSIANS));
        for (Subject kind : Catalogue.ALL) {
            claims.add(CommentsOnV.iv(kind));
            claims.addAll(LemmaA1.on(kind, solvers));
            claims.add(StepLemmas.lemmaA8(kind));
            claims.add(CommentsOnV.remark510(kind, (c, potential) -> Prox.gradientOnly(potential)));
        }
        claims.addAll(new OrdersOfLaws(UnaryOperator.identity()).inTau());
        claims.add(new OrdersOfLaws(UnaryOperator.identity()).inK());
        claims.add(OrdersOfLaws.inKAtLeast(Scenarios.STRONGLY_CONVEX_QUARTIC));
        return claims;
    }

    /** They concern constants and slips of the pen; the paper's orders of convergence stand. */
    public static List<Erratum> errata() {
        return List.of(
                Theorem51.erratum1(),
                Theorem51.erratum2(),
                Proposition54.erratum3(),
                Theorem57.erratum4(),
                StepLemmas.erratum5(),
                Theorem51.erratum6(),
                StepLemmas.erratum7(),
                LemmaA1.erratum8(),
                CommentsOnV.erratum9(),
                Proposition54.erratum10(),
                Theorem57.erratum11());
    }
}

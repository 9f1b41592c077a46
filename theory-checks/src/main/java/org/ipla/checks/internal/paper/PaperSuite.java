package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.paper.Scenarios.GAUSSIAN;
import static org.ipla.checks.internal.paper.Scenarios.POWER;
import static org.ipla.checks.internal.paper.Scenarios.QUARTIC;
import static org.ipla.checks.internal.paper.Scenarios.SHIFTED_GAUSSIAN;
import static org.ipla.checks.internal.paper.Scenarios.STRONGLY_CONVEX_QUARTIC;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.audit.AssumptionClaims;
import org.ipla.checks.internal.chain.ComparisonClaims;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.composite.CompositeClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Prox;

/** Every statement of the paper, with the kinds of potential that it is checked on. */
public final class PaperSuite {
    private PaperSuite() {}

    public static List<Check> checks(Implementation code) {
        Solvers solvers = code.solvers();
        List<Check> checks = new ArrayList<>(code.checksOnCatalogue());
        checks.addAll(ComparisonClaims.BUILT_IN.all(code));
        for (Subject subject : Catalogue.ALL) {
            checks.addAll(new SolverClaims(subject, solvers).all());
            checks.addAll(new ContractionClaims(subject, solvers).forAnyCurvature());
            checks.addAll(new ContractionClaims(subject, solvers).forConvex());
            checks.add(new SolverClaims(subject, (c, potential) -> Prox.gradientOnly(potential)).iterations());
            checks.add(ProofSteps.lemmaA8(SharpConstants.of(subject)));
        }
        for (Scenarios scenarios : List.of(GAUSSIAN, QUARTIC)) {
            checks.add(MomentClaims.theorem51(scenarios));
            checks.add(MomentClaims.lemmaA2(scenarios));
            checks.addAll(ProofSteps.on(scenarios));
            checks.add(ComplexityClaims.remark53(scenarios, PaperConstants::bigK));
            checks.add(RateClaims.theorem55(scenarios));
            checks.add(RateClaims.corollary56(scenarios));
            checks.add(ComplexityClaims.corollary56(scenarios, ComplexityClaims::printedKlOrder));
        }
        for (Scenarios scenarios : List.of(GAUSSIAN, STRONGLY_CONVEX_QUARTIC)) {
            checks.add(RateClaims.theorem57(scenarios));
            checks.add(ComplexityClaims.corollary58(scenarios, ComplexityClaims::printedW2Order));
            checks.add(
                    ComplexityClaims.remark59(scenarios, alpha -> Math.min(1, alpha), alpha -> Math.min(1, 2 * alpha)));
        }
        checks.add(MomentClaims.theorem51(POWER));
        checks.add(MomentClaims.remark52(SHIFTED_GAUSSIAN));
        checks.add(MomentClaims.lemmaA3(PaperConstants::taylorConstant));
        checks.add(MomentClaims.lemmaA4(PaperConstants::noiseConstant));
        checks.addAll(new OrderClaims(UnaryOperator.identity()).all());
        checks.addAll(new DecayClaims(UnaryOperator.identity()).all());
        Catalogue.ALL.forEach(
                subject -> checks.addAll(new AssumptionClaims(SharpConstants.of(subject)).onDeclaredConstants()));
        checks.add(new AssumptionClaims(Catalogue.GAUSSIANS).commentIii());
        checks.addAll(CompositeClaims.all(code));
        checks.addAll(Errata.all());
        return checks;
    }
}

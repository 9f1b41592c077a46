package org.ipla.checks.internal.composite;

import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Inapplicable;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.paper.LemmaA1;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/** Puts each kind of composite potential through the prox claims, and lists the theorems that do not reach it. */
public final class CompositeClaims {
    private static final int CASES = 40;
    private static final int PLANTED_CASES = 100;
    private static final String KINKED =
            "Assumption (V) needs a continuously differentiable V, and this one has kinks.";

    private record Kind(String name, Function<Case, PlantedComposite> plants, String whyNoTheorems) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("l1", PlantedComposite::l1, KINKED),
            new Kind(
                    "huber",
                    PlantedComposite::huber,
                    "It is differentiable, but a composite potential declares no constants for assumption (V)."),
            new Kind(
                    "box",
                    PlantedComposite::box,
                    "Assumption (V) needs a finite V, and this one is infinite outside the box."),
            new Kind("total-variation", PlantedComposite::totalVariation, KINKED),
            new Kind("deblurring", PlantedComposite::deblurring, KINKED));

    private CompositeClaims() {}

    public static List<Check> all(Implementation code) {
        Solvers solvers = code.ownProx() == null ? (c, potential) -> Prox.of(potential) : code.solvers();
        List<Check> checks = new ArrayList<>(List.of(FourierLaw.claim(code.kernels())));
        for (Kind kind : KINDS) {
            Subject subject =
                    new Subject(kind.name(), CASES, c -> kind.plants().apply(c).testPotential());
            checks.add(planted(kind, solvers));
            checks.addAll(new SolverClaims(subject, solvers).all());
            checks.addAll(new ContractionClaims(subject, solvers).all());
            LemmaA1.on(subject, solvers).forEach(claim -> checks.add(SearchCheck.of(claim)));
            checks.add(theorem(kind, Headings.MOMENTS, "5.1", "the chain's moments stay bounded"));
            checks.add(theorem(kind, Headings.RATES, "5.5", "the averaged law nears the target in KL"));
            checks.add(theorem(kind, Headings.RATES, "5.7", "the chain's law nears the target in W₂"));
        }
        return checks;
    }

    /** At a kink no gradient can certify an answer, so the solver meets a problem whose answer came first. */
    private static SearchCheck planted(Kind kind, Solvers solvers) {
        String statement = "for a subgradient s at y, the answer at y + τs is within the solver's bound of y";
        Description description = new Description(Headings.PROX, "prox-planted", kind.name(), "Algorithm 1", statement);
        return new SearchCheck(description, PLANTED_CASES, c -> {
            PlantedComposite planted = kind.plants().apply(c);
            double tau = c.logUniform("tau", 1e-3, 10);
            double[] x = c.note("x", planted.preimage(tau));
            double[] truth = c.note("prox(x)", planted.point());
            double[] answer = new double[x.length];
            double bound = solvers.choose(c, planted.potential())
                    .approximate(x.clone(), tau, c.logUniform("delta", 1e-6, 1), answer);
            // x is rounded, and the prox passes that on undiminished at worst. The data term's curvature is below 40.
            double rounding = 64 * EPSILON * (Vectors.norm(x) + (1 + 40 * tau) * (1 + Vectors.norm(truth)));
            return atMost(Vectors.distance(c.note("solver's answer", answer), truth), bound, rounding)
                    .because("The answer is farther from the true prox than its bound allows.");
        });
    }

    private static Check theorem(Kind kind, String family, String number, String statement) {
        Description description =
                new Description(family, "theorem-" + number, kind.name(), "Theorem " + number, statement);
        return new Inapplicable(description, kind.whyNoTheorems());
    }
}

package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.family.Families.ERRATA;

import java.util.Map;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;

/** The three-point inequality of the prox. */
final class LemmaA1 {
    private LemmaA1() {}

    static Erratum erratum8() {
        ContractionClaims claims = new ContractionClaims(Catalogue.GAUSSIANS, Solvers.builtIn());
        Description description = new Description(
                ERRATA, "erratum-8", "gaussian", "Lemma A.1", "the last norm is squared, as in the proof");
        return new Erratum(
                new SearchCheck(description, claims.subject().cases(), claims.threePointWith(norm -> norm * norm)),
                claims.threePointWith(norm -> norm),
                RecordedCase.of(Map.of("lambda", 1, "tau", 1, "x.distance", 1)));
    }
}

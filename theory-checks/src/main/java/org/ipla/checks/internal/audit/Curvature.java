package org.ipla.checks.internal.audit;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Conditional;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.Proof;

/** What a potential's curvature commits it to. The one that a scan finds in a formula is evidence, and no declaration. */
final class Curvature {
    private Curvature() {}

    /** A negative curvature counts only if it is declared, by a potential that says that it is outside (V). */
    static double claimed(Potential potential, Constants declared) {
        return declared.curvature() < 0 && declared.whyOutsideV().isPresent() && isDeclared(potential)
                ? declared.curvature()
                : Math.max(0, declared.curvature());
    }

    /** Completes a search for concavity by a proof or a scan, and excuses what a potential outside (V) never claimed. */
    static Check judged(SearchCheck search, Proofs proofs, Constants declared) {
        Potential potential = proofs.instance().get();
        boolean isScanned =
                Proof.isAttempted(potential) && declared.curvature() < 0 && !proofs.proves(Proof::convexity);
        boolean isExcused = declared.whyOutsideV().isPresent() && !isDeclared(potential) && declared.curvature() <= 0;
        AtomicBoolean isFaulty = new AtomicBoolean();
        SearchCheck watched = new SearchCheck(search.description(), search.cases(), search.leastCases(), c -> {
            Outcome outcome = SearchCheck.evaluate(search.function(), c);
            // Concavity breaks an inequality. What breaks the claim outright is a NaN or an exception.
            isFaulty.compareAndSet(false, outcome instanceof Outcome.Broken);
            return outcome;
        });
        Check check = proofs.judged(Proof::convexity, watched);
        SearchCheck scan = new SearchCheck(search.description(), 1, c -> scanned(c, potential));
        return new Conditional(check, session -> {
            Finding found = check.run(session);
            if (isScanned && found.verdict() != Verdict.VIOLATED) {
                found = scan.run(session).derived(false, found.derivation());
            }
            return isExcused && found.verdict() == Verdict.VIOLATED && !isFaulty.get() ? excused(found) : found;
        });
    }

    private static boolean isDeclared(Potential potential) {
        return !Proof.isAttempted(potential)
                && !BoundBasis.ofCurvature(potential).premises().contains(Premise.ASSUMED_CONVEXITY);
    }

    /** The scan reads the formula's terms, and so finds needles that are too narrow for the search. */
    private static Outcome scanned(Case c, Potential potential) {
        double least = c.note("scanned curvature", potential.constants().curvature());
        double[] interval =
                Formula.of(potential).map(f -> f.leastCurvature().where()).orElse(new double[0]);
        for (int end = 0; end < interval.length; end++) {
            c.note(end == 0 ? "a" : "b", Vectors.onAxis(potential.dimension(), 0, interval[end]));
        }
        return new Outcome.Broken("The scan of the formula finds a curvature of about " + Numbers.rounded(least, 2)
                + "." + Advice.of(potential).notConvex());
    }

    private static Finding excused(Finding found) {
        Map<String, String> shown = found.counterexample();
        String point = shown.getOrDefault("a", shown.getOrDefault("x", ""));
        String place = point.isEmpty() ? "" : " near " + point;
        return Finding.notApplicable("V is declared outside (V), and is not convex" + place
                        + ". With no declared curvature its prox need not be unique.")
                .derived(false, found.derivation());
    }
}

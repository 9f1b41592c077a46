package org.ipla.checks.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Conditional;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.proof.Decision;
import org.ipla.prox.internal.proof.Decision.Refuted;
import org.ipla.prox.internal.proof.Proof;

/**
 * Sets a proof and a search against each other. What is proved is still attacked, and a refutation counts only if the
 * running code shows it too.
 */
record Proofs(Optional<Proof> proof, Supplier<Potential> instance) {
    /** No potential can break what is proved of it, so these cases only guard the prover. */
    static final int CASES_BESIDE_A_PROOF = 40;

    /** Outside (V) only convexity is checked. */
    Constants addedTo(Constants declared) {
        return proof.filter(found -> declared.whyOutsideV().isEmpty())
                .map(found -> found.addedTo(declared))
                .orElse(declared);
    }

    boolean proves(Function<Proof, Decision<?>> part) {
        return proof.map(part).orElse(null) instanceof Decision.Proved<?>;
    }

    Check judged(Function<Proof, Decision<?>> part, SearchCheck search) {
        if (proof.isEmpty()) {
            return search;
        }
        Decision<?> decision = part.apply(proof.get());
        return new Conditional(search, session -> {
            if (decision instanceof Decision.Proved<?>) {
                return attacked(search, decision.derivation(), session);
            }
            Finding found =
                    decision instanceof Refuted<?> witness ? refuted(witness, search, session) : search.run(session);
            return found.derived(false, decision.derivation());
        });
    }

    /** A NaN or an exception is a fault of the running code, and says nothing against the proof. */
    private static Finding attacked(SearchCheck search, List<String> derivation, Session session) {
        AtomicBoolean contradicted = new AtomicBoolean();
        Finding found = new SearchCheck(search.description(), CASES_BESIDE_A_PROOF, c -> {
                    Outcome outcome = search.function().apply(c);
                    contradicted.compareAndSet(false, outcome instanceof Outcome.Sides && outcome.refutes());
                    return outcome;
                })
                .run(session);
        if (contradicted.get()) {
            throw new IllegalStateException("the search contradicts the proof of "
                    + search.description().id() + ". " + found.message() + " The case is " + found.counterexample()
                    + ". The proof was: " + String.join(" ", derivation));
        }
        // The proof stands even if no case could be tried, as when none falls within the walls.
        boolean stands = found.verdict() == Verdict.HOLDS
                || (found.verdict() == Verdict.INCONCLUSIVE && found.counts().met() == 0);
        return stands ? found.as(Verdict.HOLDS, "", Map.of()).derived(true, derivation) : found;
    }

    /** What is refuted never passes, even if rounding or overflow hides it from the running code. */
    private Finding refuted(Refuted<?> witness, Check search, Session session) {
        Finding shown = new SearchCheck(search.description(), 1, c -> confirm(c, witness)).run(session);
        Finding found = shown.verdict() == Verdict.VIOLATED ? shown : search.run(session);
        String doubt = "Interval arithmetic refutes it, but the running code does not show that.";
        return found.verdict() == Verdict.HOLDS
                ? found.as(Verdict.INCONCLUSIVE, doubt, Map.of("x", Vectors.show(witness.point())))
                : found;
    }

    /** The code must have at most the refutation's curvature, give or take half of it for its own rounding. */
    private Outcome confirm(Case c, Refuted<?> witness) {
        if (!(instance.get() instanceof HasHessian potential)) {
            return new Outcome.Undecided("the potential has no Hessian-vector product");
        }
        // What is refuted is convexity or the tails. The second is about a pair, so its witness is shown as one.
        boolean isOfTails = witness.equals(proof.orElseThrow().tails());
        if (isOfTails) {
            c.note("x", Vectors.along(witness.point(), 1, witness.direction()));
        }
        String name = isOfTails ? "y" : "x";
        Advice advice = Advice.of(potential);
        String meaning =
                isOfTails ? " V is not strongly convex in the tails." + advice.onFlatTails() : advice.notConvex();
        double[] point = c.note(name, witness.point().clone());
        double[] product = new double[point.length];
        potential.hessianTimes(point, c.note("direction", witness.direction().clone()), product);
        double curvature = Vectors.dot(product, witness.direction());
        return curvature <= witness.curvature() + Math.abs(witness.curvature()) / 2
                ? new Outcome.Broken("At " + name + " the running code has a curvature of "
                        + Numbers.rounded(curvature, 4) + " along the direction." + meaning)
                : new Outcome.Undecided("the running code has a curvature of " + curvature);
    }
}

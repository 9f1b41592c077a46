package org.ipla.checks.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Conditional;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.proof.Decision;
import org.ipla.prox.internal.proof.Proof;

/**
 * Sets a proof and a search against each other. What is proved is still attacked, and a refutation counts only if the
 * running code shows it too.
 */
record Proofs(Optional<Proof> proof) {
    /** No potential can break what is proved of it, so these cases only guard the prover. */
    static final int CASES_BESIDE_A_PROOF = 40;

    private static final String FLAT_TAILS = " V is not strongly convex in the tails. The paper's theorems do not cover"
            + " it; adding any quadratic term would mend that. If it is intended, " + Advice.TEXT.sayOutside()
            + ".";

    /** Outside (V) only convexity is checked. */
    Constants addedTo(Constants declared) {
        return declared.whyOutsideV().isPresent()
                ? declared
                : proof.map(found -> found.addedTo(declared)).orElse(declared);
    }

    boolean provesConvexity() {
        return proof.filter(found -> found.convexity() instanceof Decision.Proved<?>)
                .isPresent();
    }

    boolean provesTails() {
        return proof.flatMap(found -> found.tails().proved()).isPresent();
    }

    boolean provesGrowth() {
        return proof.flatMap(found -> found.growth().proved()).isPresent();
    }

    /** {@code otherwise} completes the search where there is no proof. */
    Check convexity(SearchCheck search, Subject subject, Function<SearchCheck, Check> otherwise) {
        return judged(
                Proof::convexity,
                search,
                otherwise.apply(search),
                (c, witness) -> confirm(c, subject, witness, "x", Advice.TEXT.notConvex()));
    }

    Check tails(SearchCheck search, Subject subject) {
        return judged(Proof::tails, search, search, (c, witness) -> {
            // The statement is about a pair, so the witness is shown as one.
            c.note("x", Vectors.along(witness.point(), 1, witness.direction()));
            return confirm(c, subject, witness, "y", FLAT_TAILS);
        });
    }

    Check growth(SearchCheck search, Subject subject) {
        return judged(Proof::growth, search, search, (c, witness) -> confirm(c, subject, witness, "x", ""));
    }

    private Check judged(
            Function<Proof, Decision<?>> part,
            SearchCheck search,
            Check otherwise,
            BiFunction<Case, Decision.Refuted<?>, Outcome> confirmation) {
        if (proof.isEmpty()) {
            return otherwise;
        }
        Decision<?> decision = part.apply(proof.get());
        return new Conditional(search, session -> {
            if (decision instanceof Decision.Proved<?>) {
                return attacked(search, decision.derivation(), session);
            }
            if (decision instanceof Decision.Refuted<?> witness) {
                Finding shown =
                        new SearchCheck(search.description(), 1, c -> confirmation.apply(c, witness)).run(session);
                return shown.verdict() == Verdict.VIOLATED
                        ? shown.derived(false, witness.derivation())
                        : unconfirmed(otherwise.run(session), witness);
            }
            return otherwise.run(session).derived(false, decision.derivation());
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

    /** The code must have at most the refutation's curvature, give or take half of it for its own rounding. */
    private static Outcome confirm(Case c, Subject subject, Decision.Refuted<?> witness, String name, String meaning) {
        if (!(subject.draw(c).potential() instanceof HasHessian potential)) {
            return new Outcome.Undecided("the potential has no Hessian-vector product");
        }
        double[] product = new double[potential.dimension()];
        potential.hessianTimes(
                c.note(name, witness.point().clone()),
                c.note("direction", witness.direction().clone()),
                product);
        double curvature = Vectors.dot(product, witness.direction());
        return curvature <= witness.curvature() + Math.abs(witness.curvature()) / 2
                ? new Outcome.Broken("At " + name + " the running code has a curvature of "
                        + Numbers.rounded(curvature, 4) + " along the direction." + meaning)
                : new Outcome.Undecided("the running code has a curvature of " + curvature);
    }

    /** What is refuted never passes, even if rounding or overflow hides it from the running code. */
    private static Finding unconfirmed(Finding searched, Decision.Refuted<?> witness) {
        Finding found = searched.verdict() == Verdict.HOLDS
                ? searched.as(
                        Verdict.INCONCLUSIVE,
                        "Interval arithmetic refutes it, but the running code does not show that.",
                        Map.of("x", Vectors.show(witness.point())))
                : searched;
        return found.derived(false, witness.derivation());
    }
}

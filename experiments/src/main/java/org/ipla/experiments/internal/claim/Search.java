package org.ipla.experiments.internal.claim;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ipla.checks.Case;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.Verification;
import org.ipla.experiments.internal.output.Shell;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** Hands each family to the engine as a {@link Claim}, whose cases a {@link Judge} then scores. */
final class Search {
    static final Inequality BROKEN = Inequality.atMost(1, 0);

    private static final int CLOSED_FORM_CASES = 3000;
    private static final int QUADRATURE_CASES = 30;

    /** Scores a case that meets the fixed assumptions. */
    interface Judge {
        /** Returns what the engine should climb, or {@link #BROKEN}, and enters the case in the tally. */
        Inequality score(Instance instance, Tally tally);

        /** Tells whether the case ends the search. */
        boolean refutes(Instance instance);
    }

    private final Statement statement;
    private final Scheme scheme;
    private final String dataOption;
    private final Projection projection;
    private final long seed;
    private final double effort;
    private final Tally tally = new Tally();

    /** The commands that confirm a case get the words of {@code dataOption}. */
    Search(Statement statement, Scheme scheme, List<String> dataOption, long seed, double effort) {
        this.dataOption =
                dataOption.stream().map(word -> " " + Shell.word(word)).collect(Collectors.joining());
        this.statement = statement;
        this.scheme = scheme;
        this.seed = seed;
        this.effort = effort;
        projection = new Projection(statement);
    }

    Tally tally() {
        return tally;
    }

    Instance instance(Setting setting) {
        return new Instance(setting, scheme, dataOption);
    }

    /** Returns the first case that the judge takes for a refutation, shrunk. */
    Optional<Instance> run(List<Family> families, Judge judge) {
        for (Family family : families) {
            tally.begin(family);
            // A single potential has the time that the families would share.
            int cases = family.closedForm() ? CLOSED_FORM_CASES : QUADRATURE_CASES * (families.size() == 1 ? 2 : 1);
            FamilyClaim claim = new FamilyClaim(family, judge, cases);
            CheckResult result = Verification.ofClaims(List.of(claim))
                    .seed(seed)
                    .effort(effort)
                    .run()
                    .checks()
                    .get(0);
            if (claim.refutation != null) {
                return Optional.of(simplified(claim.refutation, judge::refutes));
            }
            if (result.casesUndecided() > 0) {
                tally.failed(result.message());
            }
        }
        return Optional.empty();
    }

    /** Returns what the function makes of the nearest case that meets the assumptions, if there is one and it has a law. */
    <T> Optional<T> near(Setting setting, Function<Instance, T> function) {
        return evaluate(projection.apply(setting, 1), function, new Tally(), met -> {});
    }

    /** Returns a case with rounder numbers that still passes the test. */
    Instance simplified(Instance from, Predicate<Instance> test) {
        Instance simplest = from;
        for (UnaryOperator<Setting> move : Setting.simplifications()) {
            Setting next = move.apply(simplest.setting());
            if (!next.equals(simplest.setting())) {
                simplest = near(next, one -> Optional.of(one).filter(test))
                        .flatMap(one -> one)
                        .orElse(simplest);
            }
        }
        return simplest;
    }

    private <T> Optional<T> evaluate(
            Setting setting, Function<Instance, T> function, Tally into, Consumer<Setting> onCost) {
        for (Assumption assumption : statement.fixedAssumptions()) {
            if (!assumption.usesLaw() && !assumption.isMet(setting, Double.NaN)) {
                into.unmet(assumption.text());
                return Optional.empty();
            }
        }
        if (!setting.isWithinReach()) {
            into.unmet("the law is within the quadrature's reach");
            return Optional.empty();
        }
        onCost.accept(setting);
        Instance instance = instance(setting);
        for (Assumption assumption : statement.fixedAssumptions()) {
            Optional<Boolean> met = attempt(instance, one -> assumption.isMet(one, Double.NaN), into);
            if (!met.orElse(false)) {
                into.unmet(assumption.text());
                return Optional.empty();
            }
        }
        return attempt(instance, function, into);
    }

    private static <T> Optional<T> attempt(Instance instance, Function<Instance, T> function, Tally into) {
        try {
            return Optional.of(function.apply(instance));
        } catch (Instance.NoSuchStep outside) {
            into.unmet(String.valueOf(outside.getMessage()));
        } catch (NumericalException | IllegalArgumentException noLaw) {
            into.failed(String.valueOf(noLaw.getMessage()), instance);
        }
        return Optional.empty();
    }

    /** The engine evaluates one claim's cases in turn, so the state here is the same for the same seed. */
    private final class FamilyClaim implements Claim {
        private final Family family;
        private final Judge judge;
        private final int cases;
        // Work is bounded by count and not by time, so that a seed gives one result on every machine.
        private double budget;
        private @Nullable Instance refutation;

        FamilyClaim(Family family, Judge judge, int cases) {
            this.family = family;
            this.judge = judge;
            this.cases = cases;
            budget = cases * effort;
        }

        @Override
        public String id() {
            return "claim";
        }

        @Override
        public String statement() {
            return statement.text();
        }

        @Override
        public int cases() {
            return cases;
        }

        @Override
        public Inequality evaluate(Case c) {
            c.assume(budget > 0, "there is work to spare");
            double depth = c.flag("inside") ? c.logUniform("depth", 1, family.closedForm() ? 1e6 : 3) : 1;
            Setting setting = projection.apply(Setting.draw(c, family, statement), depth);
            setting = statement.uses(Symbol.K) ? projection.apply(setting.withStepsDrawn(c), depth) : setting;
            // Shrinking only looks for another refutation.
            Tally into = refutation == null ? tally : new Tally();
            Optional<Inequality> score =
                    Search.this.evaluate(setting, instance -> score(instance, into), into, met -> budget -= met.cost());
            c.assume(score.isPresent(), "the case meets the assumptions, and has a law");
            return score.orElseThrow();
        }

        private Inequality score(Instance instance, Tally into) {
            Inequality score = judge.score(instance, into);
            refutation = score.isViolated() ? instance : refutation;
            return score;
        }
    }
}

package org.ipla.checks.internal.claim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;

/**
 * Finds the least positive value of the free name that no case refutes. If no case refutes the smallest values, the claim
 * gets harder as the name grows, and this finds the greatest. A case's need is the value that it forces, or the reciprocal.
 */
final class BestConstant implements Judge {
    private static final int DIGITS = 9;
    // Needs this close are equal, and the simpler case is kept.
    private static final double TIE = 1e-10;
    // No constant of a theorem is so large, so a case that needs more is a counterexample.
    private static final double NO_CONSTANT = 1e12;
    // Ranks lie within 231 of these, or for a case that forces nothing, below 1.
    private static final double FORCES_LEAST = 2000;
    private static final double FORCES_GREATEST = 1000;

    private final Conjecture claim;
    private final String name;
    // The runs that begin above the smallest value. They matter only if the least value falls in one.
    private final List<Refuted.Run> laterRuns = new ArrayList<>();
    private boolean seeksLeast;

    BestConstant(Conjecture claim, String name) {
        this.claim = claim;
        this.name = name;
    }

    @Override
    public Score score(Instance instance) {
        Refuted refuted = Refuted.by(instance, claim);
        refuted.runs().stream().filter(run -> run.from() > Refuted.MIN).forEach(laterRuns::add);
        if (refuted.runs().isEmpty()) {
            // It still climbs, toward a case that forces something.
            double rank = Math.min(1, claim.compare(instance, Refuted.MIN).need());
            return new Score(instance, claim.compare(instance, 1), 0, rank, false);
        }
        boolean least = refuted.upTo() > 0;
        seeksLeast |= least;
        double need = least ? refuted.upTo() : 1 / refuted.first();
        Comparison sides = claim.compare(instance, refuted.isEverything() ? 1 : least ? 2 * need : 0.5 / need);
        return new Score(
                instance,
                sides,
                least || !seeksLeast ? need : 0,
                (least ? FORCES_LEAST : FORCES_GREATEST) + Math.log(need),
                refuted.isEverything());
    }

    @Override
    public boolean isSettledBy(Score hardest) {
        return hardest.need() > NO_CONSTANT;
    }

    @Override
    public boolean isAsHard(Score simpler, Score hardest) {
        return hardest.refutes()
                ? simpler.refutes()
                : simpler.need() > Math.min(NO_CONSTANT, (1 - TIE) * hardest.need());
    }

    @Override
    public Ruling rule(Score hardest, Optional<Trend> trend) {
        if (hardest.refutes()) {
            return violated(
                    "No " + name + " survives: this case breaks the claim for every " + name + " from 1e-100 to 1e100.",
                    hardest,
                    1);
        }
        String growth = trend.map(one -> " as " + one.limit().name() + ", as far as the laws reach: "
                        + one.path().stream()
                                .map(score -> Numbers.rounded(forced(score.need()), 3))
                                .collect(Collectors.joining(", "))
                        + ".")
                .orElse(", as far as the search went.");
        if (isSettledBy(hardest)) {
            String message = seeksLeast
                    ? "No finite " + name + " survives: the least " + name + " grows without bound"
                    : "No positive " + name + " survives: the greatest " + name + " falls to 0";
            double value = Double.parseDouble(Numbers.rounded(forced(hardest.need() / 2), 1));
            return violated(
                    message + growth + " This case breaks the claim with " + name + " = " + Numbers.exact(value) + ".",
                    hardest,
                    value);
        }
        if (trend.isPresent()) {
            String message = "No case refutes every " + name + ", but the "
                    + (seeksLeast ? "least keeps rising" : "greatest keeps falling") + growth;
            return new Ruling(
                    Verdict.INCONCLUSIVE, message, Optional.of(hardest), forced(hardest.need()), Optional.empty());
        }
        return hardest.need() > 0
                ? bounded(hardest)
                : new Ruling(
                        Verdict.HOLDS,
                        "No case breaks it for any " + name + " above 0. This is a search, not a proof.",
                        Optional.empty(),
                        Refuted.MAX,
                        Optional.of(new TextClaim.Best(name, 0, true)));
    }

    private static Ruling violated(String message, Score shown, double value) {
        return new Ruling(Verdict.VIOLATED, message, Optional.of(shown), value, Optional.empty());
    }

    private Ruling bounded(Score forcing) {
        // Rounded away from the values that are refuted.
        double value = new BigDecimal(forced(forcing.need() * (1 + 1e-15)))
                .round(new MathContext(DIGITS, seeksLeast ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .doubleValue();
        if (seeksLeast && laterRuns.stream().anyMatch(run -> run.from() <= value && value <= run.to())) {
            throw new IllegalArgumentException("--best " + name + ": a larger " + name
                    + " helps the claim in some cases and harms it in others. Every value below "
                    + Numbers.exact(value) + " is refuted, and so is that; give " + name + " one role");
        }
        String message = seeksLeast
                ? "Every smaller " + name
                        + " is refuted. This is a lower bound found by search: a case that was not tried may need more."
                : "The claim gets harder as " + name
                        + " grows, and a slightly larger one is refuted. This is an upper bound found by"
                        + " search: a case that was not tried may allow less.";
        // If the name is in an assumption, the case that forces it lies just outside the claim that survives.
        double shown = claim.admits(forcing.instance(), value) ? value : forced(forcing.need());
        return new Ruling(
                Verdict.HOLDS,
                message,
                Optional.of(forcing),
                shown,
                Optional.of(new TextClaim.Best(name, value, seeksLeast)));
    }

    /** Returns the refuted value that a need stands for. */
    private double forced(double need) {
        return seeksLeast ? need : 1 / need;
    }
}

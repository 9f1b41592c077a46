package org.ipla.checks.internal.claim;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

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
    private static final double MIN = 1e-100;
    private static final double MAX = 1e100;
    private static final double[] GRID = DoubleStream.of(1.5, 2, 4, 10, 100, 1e4, 1e8, 1e16, 1e40)
            .flatMap(value -> DoubleStream.of(MIN, 1 / value, 1, value, MAX))
            .distinct()
            .sorted()
            .toArray();

    /** An interval of values that one case refutes, both ends included. */
    private record Run(double from, double to) {}

    private final Conjecture claim;
    private final String name;
    // The runs that begin above the smallest value. They matter only if the least value falls in one.
    private final List<Run> laterRuns = new ArrayList<>();
    private boolean seeksLeast;

    BestConstant(Conjecture claim, String name) {
        this.claim = claim;
        this.name = name;
    }

    @Override
    public Score score(Instance instance) {
        List<Run> runs = runs(value ->
                claim.admits(instance.scope(value)) && instance.sides(value).result() == Comparison.Result.VIOLATED);
        if (runs.isEmpty()) {
            // It still climbs, toward a case that forces something.
            double rank = Math.min(1, instance.sides(MIN).need());
            return new Score(instance, instance.sides(1), 0, rank, false);
        }
        Run first = runs.get(0);
        boolean least = first.from == MIN;
        boolean refutesAll = least && first.to == MAX;
        seeksLeast |= least;
        laterRuns.addAll(runs.subList(least ? 1 : 0, runs.size()));
        double need = least ? first.to : 1 / first.from;
        Comparison sides = instance.sides(refutesAll ? 1 : least ? 2 * need : 0.5 / need);
        double rank = (least ? FORCES_LEAST : FORCES_GREATEST) + Math.log(need);
        return new Score(instance, sides, least || !seeksLeast ? need : 0, rank, refutesAll);
    }

    /** Finds them in rising order, on a grid and by bisection, so the name may enter the claim in any way. */
    private static List<Run> runs(DoublePredicate refutes) {
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < GRID.length; i++) {
            if (refutes.test(GRID[i])) {
                double from = i == 0 ? MIN : Doubles.lastPassing(GRID[i], GRID[i - 1], refutes);
                do {
                    i++;
                } while (i < GRID.length && refutes.test(GRID[i]));
                runs.add(new Run(from, i == GRID.length ? MAX : Doubles.lastPassing(GRID[i - 1], GRID[i], refutes)));
            }
        }
        return runs;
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
    public Ruling rule(Score hardest, @Nullable Trend trend) {
        if (hardest.refutes()) {
            String message =
                    "No " + name + " survives: this case breaks the claim for every " + name + " from 1e-100 to 1e100.";
            return new Ruling(Verdict.VIOLATED, message, hardest, 1, null);
        }
        String growth = trend == null ? ", as far as the search went." : trend.describe(this::forced);
        if (isSettledBy(hardest)) {
            String message = seeksLeast
                    ? "No finite " + name + " survives: the least " + name + " grows without bound"
                    : "No positive " + name + " survives: the greatest " + name + " falls to 0";
            double value = Numbers.toDigits(forced(hardest.need() / 2), 1);
            message += growth + " This case breaks the claim with " + name + " = " + Numbers.exact(value) + ".";
            return new Ruling(Verdict.VIOLATED, message, hardest, value, null);
        }
        if (trend != null) {
            String message = "No case refutes every " + name + ", but the "
                    + (seeksLeast ? "least keeps rising" : "greatest keeps falling") + growth;
            return new Ruling(Verdict.INCONCLUSIVE, message, hardest, forced(hardest.need()), null);
        }
        if (hardest.need() > 0) {
            return bounded(hardest);
        }
        String message = "No case breaks it for any " + name + " above 0. This is a search, not a proof.";
        return new Ruling(Verdict.HOLDS, message, null, MAX, new TextClaim.Best(name, 0, true));
    }

    private Ruling bounded(Score forcing) {
        RoundingMode awayFromRefuted = seeksLeast ? RoundingMode.CEILING : RoundingMode.FLOOR;
        double value = Numbers.toDigits(forced(forcing.need() * (1 + 1e-15)), DIGITS, awayFromRefuted);
        if (seeksLeast && laterRuns.stream().anyMatch(run -> run.from <= value && value <= run.to)) {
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
        double shown = claim.admits(forcing.instance().scope(value)) ? value : forced(forcing.need());
        return new Ruling(Verdict.HOLDS, message, forcing, shown, new TextClaim.Best(name, value, seeksLeast));
    }

    /** Returns the refuted value that a need stands for. */
    private double forced(double need) {
        return seeksLeast ? need : 1 / need;
    }
}

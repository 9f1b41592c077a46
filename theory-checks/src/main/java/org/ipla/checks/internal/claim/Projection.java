package org.ipla.checks.internal.claim;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Moves a setting into the assumptions, one parameter at a time. Drawing and rejecting would never meet a narrow
 * assumption or an equation, and would never land on a boundary, where a bound is at its tightest.
 */
final class Projection {
    private static final int PASSES = 3;
    // These levers are tried first, then the claim's own variables, and those of the potential last.
    private static final List<Parameter> FIRST = List.of(Parameter.ERROR, Parameter.STEPS, Parameter.STEP);

    private final Conjecture claim;
    private final LawCost work;
    // For each assumption that a move can meet. Those that need a law come last, when the others have had their say.
    private final Map<Assumption, List<Parameter>> levers = new LinkedHashMap<>();

    Projection(Conjecture claim, LawCost work) {
        this.claim = claim;
        this.work = work;
        claim.assumptions.forEach(one -> levers.put(one, leversOf(one)));
        levers.values().removeIf(List::isEmpty);
    }

    private List<Parameter> leversOf(Assumption assumption) {
        Stream<Symbol> symbols = claim.symbols.stream().filter(one -> assumption.canBeSolvedFor(one.name()));
        Stream<Parameter> variables = claim.variables.stream().filter(one -> assumption.canBeSolvedFor(one.name()));
        return Stream.concat(symbols.flatMap(one -> one.levers().stream()), variables)
                .filter(lever -> !(assumption.usesLaw() && lever.changesPotential()))
                .distinct()
                .sorted(Comparator.comparingInt(Projection::rank))
                .toList();
    }

    private static int rank(Parameter lever) {
        return FIRST.contains(lever) ? FIRST.indexOf(lever) : FIRST.size() + (lever.changesPotential() ? 1 : 0);
    }

    /**
     * Returns a nearby setting that meets the assumptions, if it finds one, and otherwise one that does not.
     *
     * @param depth the factor by which to go on past a boundary, as far as the other assumptions allow
     * @param held a parameter that is to stay as it is
     */
    Setting apply(Setting from, double depth, @Nullable Parameter held) {
        Setting setting = from;
        try {
            Setting before = null;
            for (int pass = 0; pass < PASSES && setting != before; pass++) {
                before = setting;
                for (Map.Entry<Assumption, List<Parameter>> one : levers.entrySet()) {
                    setting = repaired(setting, one.getKey(), one.getValue(), depth, held);
                }
            }
        } catch (EarlyOutcome noLaw) {
            // The search meets the same fault, and counts it.
        }
        return setting;
    }

    /** Prefers a move that breaks no other assumption. Failing that, the next pass may mend what the first move broke. */
    private Setting repaired(
            Setting setting, Assumption broken, List<Parameter> by, double depth, @Nullable Parameter held) {
        // The figures are frozen, as a lever that is in none of their arguments seldom changes them.
        Instance law = broken.usesLaw() ? new Instance(setting, claim, work, false) : null;
        Function<Setting, Scope> scope = moved -> new Scope(moved, law, Double.NaN);
        if (broken.isMetWithMargin(scope.apply(setting))) {
            return setting;
        }
        List<Assumption> wanted = claim.assumptions.stream()
                .filter(one -> one.equals(broken) || (!one.usesLaw() && one.isMetWithMargin(scope.apply(setting))))
                .toList();
        Setting fallback = null;
        for (Parameter lever : by) {
            DoublePredicate isInside = value -> broken.isInside(scope.apply(setting.with(lever, value)));
            double boundary =
                    setting.varies(lever) && !lever.equals(held) ? boundary(lever, setting, isInside) : Double.NaN;
            if (Double.isNaN(boundary)) {
                continue;
            }
            double inward = boundary > setting.get(lever) ? depth : 1 / depth;
            for (double factor : new double[] {inward, Math.pow(inward, 0.1), 1}) {
                Setting moved = setting.with(lever, boundary * factor);
                if (wanted.stream().allMatch(one -> one.isMetWithMargin(scope.apply(moved)))) {
                    return moved;
                }
            }
            fallback = fallback == null ? setting.with(lever, boundary) : fallback;
        }
        return fallback == null ? setting : fallback;
    }

    /** Looks both ways by growing factors for a value inside, and bisects for the one nearest to the boundary; else NaN. */
    private static double boundary(Parameter lever, Setting setting, DoublePredicate isInside) {
        Span span = setting.family.span(lever);
        double outside = setting.get(lever);
        double base = Math.max(outside, span.isLinear() ? span.high() / 2 : span.low());
        for (double factor : new double[] {2, 4, 16, 256, 1e5, 1e10, 1e20, 1e40, Double.POSITIVE_INFINITY}) {
            for (double trial : new double[] {span.clamp(lever, base / factor), span.clamp(lever, base * factor)}) {
                if (isInside.test(trial)) {
                    return span.clamp(lever, Doubles.lastPassing(trial, outside, isInside));
                }
            }
        }
        return Double.NaN;
    }
}

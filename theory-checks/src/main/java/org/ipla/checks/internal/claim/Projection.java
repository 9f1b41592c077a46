package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a setting into the assumptions, one parameter at a time. Drawing and rejecting would never meet a narrow
 * assumption or an equation, and would never land on a boundary, where a bound is at its tightest.
 */
final class Projection {
    private static final int PASSES = 3;
    // These levers are tried first, then the claim's own variables, and those of the potential last.
    private static final List<Parameter> FIRST = List.of(Parameter.ERROR, Parameter.STEPS, Parameter.STEP);

    private final List<Assumption> assumptions;
    private final List<List<Parameter>> levers = new ArrayList<>();
    private final Function<Setting, Instance> laws;

    /** A setting with the figures of another, which a lever that is in none of their arguments seldom changes. */
    private record Frozen(Setting setting, Instance law) implements ClaimExpression.Scope {
        @Override
        public Enclosure symbol(Symbol symbol) {
            return setting.symbol(symbol);
        }

        @Override
        public Enclosure variable(String name) {
            return setting.variable(name);
        }

        @Override
        public Enclosure figure(Quantity quantity, boolean averaged, List<Enclosure> arguments) {
            return law.figure(quantity, averaged, arguments);
        }
    }

    Projection(Conjecture claim, Function<Setting, Instance> laws) {
        this.laws = laws;
        // Those that need a law come last, when the others have had their say.
        assumptions = claim.fixedAssumptions().stream()
                .sorted(Comparator.comparing(Assumption::usesLaw))
                .toList();
        for (Assumption assumption : assumptions) {
            Predicate<String> moves = name -> assumption.uses(name) && !assumption.usesInFigure(name);
            levers.add(Stream.of(
                            claim.symbols().stream()
                                    .filter(one -> moves.test(one.spelling()))
                                    .flatMap(one -> Parameter.behind(one).stream()),
                            claim.variables().stream().filter(one -> moves.test(one.name())))
                    .flatMap(Function.identity())
                    .filter(lever -> !(assumption.usesLaw() && lever.changesPotential()))
                    .distinct()
                    .sorted(Comparator.comparingInt(lever -> lever.changesPotential()
                            ? FIRST.size() + 1
                            : FIRST.contains(lever) ? FIRST.indexOf(lever) : FIRST.size()))
                    .toList());
        }
    }

    /** Returns an assumption that the setting fails, of those that need no law. */
    Optional<Assumption> unmet(Setting setting) {
        return assumptions.stream()
                .filter(one -> !one.usesLaw() && !one.isMet(setting, Double.NaN))
                .findFirst();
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
            for (int pass = 0; pass < PASSES; pass++) {
                Setting before = setting;
                for (int i = 0; i < assumptions.size(); i++) {
                    setting = levers.get(i).isEmpty() ? setting : repaired(setting, i, depth, held);
                }
                if (setting == before) {
                    break;
                }
            }
        } catch (Instance.Undecided noLaw) {
            // The search meets the same fault, and counts it.
        }
        return setting;
    }

    /** Prefers a move that breaks no other assumption. Failing that, the next pass may mend what the first move broke. */
    private Setting repaired(Setting setting, int index, double depth, @Nullable Parameter held) {
        Assumption broken = assumptions.get(index);
        Instance law = broken.usesLaw() ? laws.apply(setting) : null;
        Function<Setting, ClaimExpression.Scope> scope = moved -> law == null ? moved : new Frozen(moved, law);
        double margin = setting.get(Parameter.MARGIN);
        if (broken.isMetWithMargin(scope.apply(setting), margin)) {
            return setting;
        }
        List<Assumption> kept = assumptions.stream()
                .filter(one -> !one.usesLaw() && one.isMetWithMargin(setting, margin))
                .toList();
        Setting fallback = null;
        for (Parameter lever : levers.get(index)) {
            Optional<Double> boundary = setting.varies(lever) && !lever.equals(held)
                    ? boundary(
                            lever, setting, value -> broken.isInside(scope.apply(setting.with(lever, value)), margin))
                    : Optional.empty();
            if (boundary.isEmpty()) {
                continue;
            }
            double inward = boundary.get() > setting.get(lever) ? depth : 1 / depth;
            for (double factor : new double[] {inward, Math.pow(inward, 0.1), 1}) {
                Setting moved = setting.with(lever, boundary.get() * factor);
                if (broken.isMetWithMargin(scope.apply(moved), margin)
                        && kept.stream().allMatch(one -> one.isMetWithMargin(moved, margin))) {
                    return moved;
                }
            }
            fallback = fallback == null ? setting.with(lever, boundary.get()) : fallback;
        }
        return fallback == null ? setting : fallback;
    }

    /** Looks both ways by growing factors for a value inside, and then bisects for the one nearest to the boundary. */
    private static Optional<Double> boundary(Parameter lever, Setting setting, DoublePredicate isInside) {
        Span span = setting.family().span(lever);
        double outside = setting.get(lever);
        double base = Math.max(outside, span.isLinear() ? span.high() / 2 : span.low());
        for (double factor : new double[] {2, 4, 16, 256, 1e5, 1e10, 1e20, 1e40, Double.POSITIVE_INFINITY}) {
            for (double trial : new double[] {span.clamp(lever, base / factor), span.clamp(lever, base * factor)}) {
                if (isInside.test(trial)) {
                    return Optional.of(span.clamp(lever, Bisection.last(trial, outside, 1, isInside)));
                }
            }
        }
        return Optional.empty();
    }
}

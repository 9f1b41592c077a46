package org.ipla.experiments.internal.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Moves a setting into the assumptions, one parameter at a time. Drawing and rejecting would never meet a narrow
 * assumption or an equation, and would never land on a boundary, where a bound is at its tightest.
 */
final class Projection {
    private static final int PASSES = 3;
    // The smallest positive value that is tried for a parameter that is 0.
    private static final double NEAR_ZERO = 1e-30;

    private final List<Assumption> assumptions;
    private final List<List<Parameter>> levers = new ArrayList<>();

    /** Assumptions on a figure of the law are too costly to solve, and are left to rejection. */
    Projection(Statement statement) {
        assumptions = statement.fixedAssumptions().stream()
                .filter(one -> !one.usesLaw())
                .toList();
        for (Assumption assumption : assumptions) {
            levers.add(statement.symbols().stream()
                    .filter(symbol -> assumption.uses(symbol.spelling()))
                    .flatMap(symbol -> Parameter.behind(symbol).stream())
                    .distinct()
                    .sorted()
                    .toList());
        }
    }

    /**
     * Returns a nearby setting that meets the assumptions, if it finds one, and otherwise one that does not.
     *
     * @param depth the factor by which to go on past a boundary, as far as the other assumptions allow
     */
    Setting apply(Setting from, double depth) {
        Setting setting = from;
        for (int pass = 0; pass < PASSES; pass++) {
            Setting before = setting;
            for (int i = 0; i < assumptions.size(); i++) {
                setting = assumptions.get(i).isMetWithMargin(setting) ? setting : repaired(setting, i, depth);
            }
            if (setting.equals(before)) {
                break;
            }
        }
        return setting;
    }

    /** Prefers a move that breaks no other assumption. Failing that, the next pass may mend what the first move broke. */
    private Setting repaired(Setting setting, int index, double depth) {
        Assumption broken = assumptions.get(index);
        List<Assumption> kept =
                assumptions.stream().filter(one -> one.isMetWithMargin(setting)).toList();
        Setting fallback = null;
        for (Parameter lever : levers.get(index)) {
            Optional<Double> boundary = setting.varies(lever)
                    ? boundary(lever, setting.get(lever), value -> broken.isInside(setting.with(lever, value)))
                    : Optional.empty();
            if (boundary.isEmpty()) {
                continue;
            }
            double inward = boundary.get() > setting.get(lever) ? depth : 1 / depth;
            for (double factor : new double[] {inward, Math.pow(inward, 0.1), 1}) {
                Setting moved = setting.with(lever, lever.clamp(boundary.get() * factor));
                if (broken.isMetWithMargin(moved) && kept.stream().allMatch(one -> one.isMetWithMargin(moved))) {
                    return moved;
                }
            }
            fallback = fallback == null ? setting.with(lever, boundary.get()) : fallback;
        }
        return fallback == null ? setting : fallback;
    }

    /** Looks both ways by growing factors for a value inside, and then bisects for the one nearest to the boundary. */
    private static Optional<Double> boundary(Parameter lever, double outside, DoublePredicate isInside) {
        double base = Math.max(outside, lever.isWhole() ? 0.5 : NEAR_ZERO);
        for (double factor = 2; factor < Double.POSITIVE_INFINITY; factor *= Math.min(factor, 1e40)) {
            for (double trial : new double[] {factor > 1e60 ? 0 : base / factor, base * factor}) {
                if (isInside.test(lever.clamp(trial))) {
                    return Optional.of(lever.clamp(
                            Bisection.last(lever.clamp(trial), outside, 1, x -> isInside.test(lever.clamp(x)))));
                }
            }
            if (factor > 1e60) {
                break;
            }
        }
        return Optional.empty();
    }
}

package org.ipla.experiments.internal.claim;

import static org.ipla.experiments.internal.claim.Parameter.CONDITION;
import static org.ipla.experiments.internal.claim.Parameter.DEVIATION;
import static org.ipla.experiments.internal.claim.Parameter.DIMENSION;
import static org.ipla.experiments.internal.claim.Parameter.DISTANCE;
import static org.ipla.experiments.internal.claim.Parameter.ERROR;
import static org.ipla.experiments.internal.claim.Parameter.MARGIN;
import static org.ipla.experiments.internal.claim.Parameter.RADIUS;
import static org.ipla.experiments.internal.claim.Parameter.SCALE;
import static org.ipla.experiments.internal.claim.Parameter.STEP;
import static org.ipla.experiments.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A direction in which a constant may grow without bound.
 *
 * @param powers the power of ten by which one push multiplies each parameter
 */
record Limit(String name, Map<Parameter, Double> powers) {
    private static final double FACTOR = 10;

    private static final List<Limit> ALL = List.of(
            new Limit("τ → 0", Map.of(STEP, -1.0)),
            new Limit("τ → 0 at a fixed time kτ", Map.of(STEP, -1.0, STEPS, 1.0)),
            new Limit("τ → ∞", Map.of(STEP, 1.0)),
            new Limit("k → ∞", Map.of(STEPS, 1.0)),
            new Limit("d → ∞", Map.of(DIMENSION, 0.3)),
            new Limit("L/m → ∞", Map.of(CONDITION, 1.0)),
            new Limit("L/m → ∞ at a fixed time kτm", Map.of(CONDITION, 1.0, STEPS, 1.0)),
            new Limit("L/m → ∞ at a fixed τm", Map.of(CONDITION, 1.0, STEP, 1.0)),
            new Limit("m → 0", Map.of(SCALE, -1.0)),
            new Limit("m → ∞", Map.of(SCALE, 1.0)),
            new Limit("R → 0", Map.of(RADIUS, -1.0)),
            new Limit("R → ∞", Map.of(RADIUS, 1.0)),
            new Limit("δ → 0", Map.of(ERROR, -1.0)),
            new Limit("δ → ∞", Map.of(ERROR, 1.0)),
            new Limit("the start moves away", Map.of(DISTANCE, 1.0)),
            new Limit("the start nears the minimiser", Map.of(DISTANCE, -1.0)),
            new Limit("the start widens", Map.of(DEVIATION, 1.0)),
            new Limit("the start narrows", Map.of(DEVIATION, -1.0)),
            // The step overshoots, and the projection brings it back to the narrower margin.
            new Limit("τ nears the boundary of a strict assumption", Map.of(MARGIN, -1.0, STEP, 1e-5, STEPS, 1.0)));

    static List<Limit> of(Statement statement, Family family) {
        boolean strict = statement.fixedAssumptions().stream().anyMatch(Assumption::strict);
        List<Limit> limits = new ArrayList<>(ALL);
        limits.removeIf(limit -> !strict && limit.powers().containsKey(MARGIN));
        if (family.closedForm() && !statement.fixedAssumptions().isEmpty()) {
            // An assumption with units, such as δ ≤ τ², may leave a limit open only as the units change.
            for (Limit limit : List.copyOf(limits)) {
                if (!limit.powers().containsKey(SCALE)) {
                    limits.add(limit.withScale(" while m → 0", -2));
                    limits.add(limit.withScale(" while m → ∞", 2));
                }
            }
        }
        return limits;
    }

    private Limit withScale(String words, double power) {
        Map<Parameter, Double> more = new EnumMap<>(powers);
        more.put(SCALE, power);
        return new Limit(name + words, more);
    }

    boolean moves(Setting setting) {
        return powers.keySet().stream().allMatch(setting::varies)
                && powers.keySet().stream().anyMatch(parameter -> setting.get(parameter) > 0);
    }

    /** Steps within the chain's relaxation say nothing of k → ∞, so that limit skips them. */
    Setting pushed(Setting from) {
        if (powers.equals(Map.of(STEPS, 1.0))) {
            return from.with(STEPS, Math.max(FACTOR * from.get(STEPS), from.relaxation()));
        }
        Setting setting = from;
        for (Map.Entry<Parameter, Double> power : powers.entrySet()) {
            double value = from.get(power.getKey()) * Math.pow(FACTOR, power.getValue());
            setting = setting.with(
                    power.getKey(), power.getKey() == DIMENSION ? DIMENSION.clamp(Math.ceil(value)) : value);
        }
        return setting;
    }
}

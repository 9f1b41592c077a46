package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.ERROR;
import static org.ipla.checks.internal.claim.Parameter.MARGIN;
import static org.ipla.checks.internal.claim.Parameter.RADIUS;
import static org.ipla.checks.internal.claim.Parameter.SCALE;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A direction in which the parameters can go on for ever.
 *
 * @param rates how fast the logarithm of each moves
 * @param lead the one that the limit is named for, which the assumptions may not move back
 */
record Limit(String name, Parameter lead, Map<Parameter, Double> rates, boolean isShortened) {
    static final Limit CONTRACTION = of(STEPS, 1).and(DISTANCE, 0, " from ever farther starts");

    private static final List<Limit> ALL = List.of(
            of(STEP, -1),
            of(STEP, -1).and(STEPS, 1, " at a fixed time kτ"),
            of(DIMENSION, 1),
            of(STEPS, 1),
            of(CONDITION, 1),
            of(CONDITION, 1).and(STEPS, 1, " at a fixed time kτm"),
            of(CONDITION, 1).and(STEP, 1, " at a fixed τm"),
            of(DISTANCE, 1),
            of(DISTANCE, -1),
            of(DEVIATION, 1),
            of(DEVIATION, -1),
            of(STEP, 1),
            of(SCALE, -1),
            of(SCALE, 1),
            of(RADIUS, -1),
            of(RADIUS, 1),
            of(ERROR, -1),
            of(ERROR, 1),
            // The step overshoots, and the projection brings it back to the narrower margin.
            of(MARGIN, -1).and(STEP, 1e-2, ""));

    private static Limit of(Parameter parameter, double rate) {
        return new Limit(parameter.name() + (rate > 0 ? " → ∞" : " → 0"), parameter, Map.of(parameter, rate), false);
    }

    private Limit and(Parameter parameter, double rate, String words) {
        Map<Parameter, Double> more = new LinkedHashMap<>(rates);
        more.put(parameter, rate);
        return new Limit(name + words, lead, more, false);
    }

    /** Returns the same direction, in strides a quarter as long. */
    Limit shortened() {
        return new Limit(name, lead, rates, true);
    }

    /** Returns those that a family has. */
    static List<Limit> of(Family family, Conjecture claim) {
        return Stream.concat(ALL.stream(), claim.variables.stream().flatMap(one -> Stream.of(of(one, -1), of(one, 1))))
                .filter(limit -> family.spans().keySet().containsAll(limit.rates.keySet()))
                .toList();
    }

    /** Returns the limit toward which a climb has gone, in all the parameters that it took beyond their usual ranges. */
    static Optional<Limit> toward(Setting setting) {
        List<Parameter> far = setting.family.spans().keySet().stream()
                .filter(one -> setting.get(one) > setting.family.span(one).usualHigh()
                        || (setting.get(one) > 0
                                && setting.get(one) < setting.family.span(one).usualLow()))
                .sorted(Comparator.comparingDouble(one -> -Math.abs(Math.log(setting.get(one)))))
                .toList();
        Limit limit = null;
        for (Parameter one : far) {
            double rate = Math.log(setting.get(one)) / Math.abs(Math.log(setting.get(far.get(0))));
            limit = limit == null ? of(one, rate) : limit.and(one, rate, " while " + of(one, rate).name);
        }
        return Optional.ofNullable(limit);
    }

    /** Returns the length of one push: a closed form takes long ones, and so does what costs a quadrature nothing. */
    double stride(Family family) {
        Span span = family.span(lead);
        return Math.log(span.high() / span.low() > 1e20 ? 1000 : family.closedForm() ? 30 : 3) / (isShortened ? 4 : 1);
    }

    /** Returns the rates of the parameters that one more push would take out of the family's ranges. */
    Map<Parameter, Double> endingAt(Setting setting) {
        Map<Parameter, Double> ending = new LinkedHashMap<>(rates);
        ending.entrySet().removeIf(rate -> {
            Span span = setting.family.span(rate.getKey());
            double next = setting.get(rate.getKey()) * Math.exp(rate.getValue() * stride(setting.family));
            return next <= span.high() && (next == 0 || next >= span.low());
        });
        return ending;
    }
}

package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Summary.Quantity.FOURTH_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SECOND_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SIXTH_MOMENT;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.internal.law.Summary.Quantity;

/** Independent coordinates of one separable potential: KL, W₂² and the cumulants of |X|² add. */
record ProductEvolution(List<Factor> factors) implements Evolution {
    /** The coordinates that share one start. */
    record Factor(Evolution coordinate, long count) {}

    private record Term(Summary summary, long count) {}

    @Override
    public Summary at(double k) {
        List<Term> terms = factors.stream()
                // In the limit the starts are forgotten, so one solve serves them all.
                .map(factor -> new Term(
                        (Double.isInfinite(k) ? factors.get(0) : factor)
                                .coordinate()
                                .at(k),
                        factor.count()))
                .toList();
        double mean = sum(terms, one -> one.value(SECOND_MOMENT));
        double variance = sum(terms, one -> one.value(FOURTH_MOMENT) - Math.pow(one.value(SECOND_MOMENT), 2));
        double third = sum(terms, one -> {
            double second = one.value(SECOND_MOMENT);
            return one.value(SIXTH_MOMENT) - 3 * one.value(FOURTH_MOMENT) * second + 2 * Math.pow(second, 3);
        });
        ToDoubleFunction<Quantity> value = quantity -> switch (quantity) {
            case SECOND_MOMENT -> mean;
            case FOURTH_MOMENT -> variance + mean * mean;
            case SIXTH_MOMENT -> third + 3 * variance * mean + Math.pow(mean, 3);
            case KL, W2_SQUARED -> sum(terms, one -> one.value(quantity));
        };
        // Each moment is a sum of positive products of at most three of the factors' moments.
        double relativeError = 3
                * terms.stream()
                        .flatMapToDouble(term -> List.of(SECOND_MOMENT, FOURTH_MOMENT, SIXTH_MOMENT).stream()
                                .filter(moment -> term.summary().value(moment) > 0)
                                .mapToDouble(moment -> term.summary().error(moment)
                                        / term.summary().value(moment)))
                        .max()
                        .orElse(0);
        return new Summary(value, quantity -> switch (quantity) {
            case KL, W2_SQUARED -> sum(terms, one -> one.error(quantity));
            default -> relativeError * value.applyAsDouble(quantity);
        });
    }

    /** Bounds the moment by Jensen's inequality below m = 2, and by Minkowski's above. */
    @Override
    public double targetMoment(double m) {
        double order = Math.max(2, m);
        double dimension = (double) factors.stream().mapToLong(Factor::count).sum();
        return Math.pow(dimension, m / 2) * Math.pow(factors.get(0).coordinate().targetMoment(order), m / order);
    }

    private static double sum(List<Term> terms, ToDoubleFunction<Summary> figure) {
        return terms.stream()
                .mapToDouble(term -> (double) term.count() * figure.applyAsDouble(term.summary()))
                .sum();
    }
}

package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Summary.Quantity.FOURTH_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SECOND_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SIXTH_MOMENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.internal.law.Summary.Quantity;

/** Independent coordinates of one separable potential: KL, W₂² and the cumulants of |X|² add. */
record ProductEvolution(List<Factor> factors) implements Evolution {
    private static final int MAX_KEPT = 32;
    private static final int MAX_STARTS = 10_000;

    /** The coordinates that share one start. */
    record Factor(Supplier<Evolution> coordinate, long count) {}

    /** Groups the coordinates by their start. Each law holds its grids, so only a few are kept between questions. */
    static ProductEvolution of(double[] start, DoubleFunction<Evolution> lawFrom) {
        double[] sorted = start.clone();
        Arrays.sort(sorted);
        List<Factor> factors = new ArrayList<>();
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            double value = sorted[first];
            while (end < sorted.length && sorted[end] == value) {
                end++;
            }
            if (factors.size() < MAX_KEPT) {
                Evolution kept = lawFrom.apply(value);
                factors.add(new Factor(() -> kept, end - first));
            } else {
                factors.add(new Factor(() -> lawFrom.apply(value), end - first));
            }
        }
        return new ProductEvolution(factors);
    }

    private record Term(Summary summary, long count) {}

    @Override
    public Summary at(double k) {
        List<Term> terms = terms(k);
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
        return Math.pow((double) dimension(), m / 2) * Math.pow(anyCoordinate().targetMoment(order), m / order);
    }

    @Override
    public List<String> notes() {
        return anyCoordinate().notes();
    }

    private List<Term> terms(double k) {
        if (Double.isInfinite(k)) {
            // In the limit the starts are forgotten, so one solve serves them all.
            return List.of(new Term(anyCoordinate().at(k), dimension()));
        }
        if (factors.size() > MAX_STARTS) {
            throw new NoExactLawException("each distinct coordinate of the start needs a quadrature of its own, and "
                    + factors.size() + " are above the limit of " + MAX_STARTS);
        }
        return factors.stream()
                .map(factor -> new Term(factor.coordinate().get().at(k), factor.count()))
                .toList();
    }

    private Evolution anyCoordinate() {
        return factors.get(0).coordinate().get();
    }

    private long dimension() {
        return factors.stream().mapToLong(Factor::count).sum();
    }

    private static double sum(List<Term> terms, ToDoubleFunction<Summary> figure) {
        return terms.stream()
                .mapToDouble(term -> (double) term.count() * figure.applyAsDouble(term.summary()))
                .sum();
    }
}

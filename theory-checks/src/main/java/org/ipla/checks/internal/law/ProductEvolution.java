package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Summary.Quantity.FOURTH_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SECOND_MOMENT;
import static org.ipla.checks.internal.law.Summary.Quantity.SIXTH_MOMENT;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.internal.Vectors;

/**
 * Independent coordinates of one separable potential: KL, W₂² and the cumulants of |X|² add.
 *
 * @param lines the factors of each {@link Line}
 */
record ProductEvolution(List<List<Factor>> lines) implements Evolution {
    private static final int MAX_KEPT = 32;
    private static final int MAX_STARTS = 10_000;

    /** The coordinates that share one start. */
    record Factor(Supplier<Evolution> coordinate, long count) {}

    /** Groups the coordinates by their start. Each law holds its grids, so all but a few are dropped if memory runs short. */
    static List<Factor> factors(double[] start, int earlier, DoubleFunction<Evolution> lawFrom) {
        double[] sorted = start.clone();
        Arrays.sort(sorted);
        List<Factor> factors = new ArrayList<>();
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            double value = sorted[first];
            while (end < sorted.length && sorted[end] == value) {
                end++;
            }
            if (earlier + factors.size() < MAX_KEPT) {
                Evolution kept = lawFrom.apply(value);
                factors.add(new Factor(() -> kept, end - first));
            } else {
                factors.add(new Factor(reclaimable(() -> lawFrom.apply(value)), end - first));
            }
        }
        return factors;
    }

    private static Supplier<Evolution> reclaimable(Supplier<Evolution> law) {
        AtomicReference<SoftReference<Evolution>> kept = new AtomicReference<>();
        return () -> {
            SoftReference<Evolution> reference = kept.get();
            Evolution evolution = reference == null ? null : reference.get();
            if (evolution == null) {
                evolution = law.get();
                kept.set(new SoftReference<>(evolution));
            }
            return evolution;
        };
    }

    /** Its summary keeps the numbers that it has been asked for, but does not hold on to the law. */
    private record Term(Summary summary, long count) {
        static Term of(Supplier<Evolution> law, double k, long count) {
            return new Term(
                    new Summary(
                            figure -> law.get().at(k).value(figure),
                            figure -> law.get().at(k).error(figure)),
                    count);
        }
    }

    @Override
    public Summary at(double k) {
        List<Term> terms = terms(k);
        double mean = sum(terms, one -> one.value(SECOND_MOMENT));
        double variance = sum(terms, one -> one.value(FOURTH_MOMENT) - Math.pow(one.value(SECOND_MOMENT), 2));
        double third = sum(terms, one -> {
            double second = one.value(SECOND_MOMENT);
            return one.value(SIXTH_MOMENT) - 3 * one.value(FOURTH_MOMENT) * second + 2 * Math.pow(second, 3);
        });
        ToDoubleFunction<Figure> value = figure -> figure instanceof CentredMoment moment
                ? centred(terms, moment.order(), 0)
                : switch ((Quantity) figure) {
                    case SECOND_MOMENT -> mean;
                    case FOURTH_MOMENT -> variance + mean * mean;
                    case SIXTH_MOMENT -> third + 3 * variance * mean + Math.pow(mean, 3);
                    case KL, W2_SQUARED -> sum(terms, one -> one.value(figure));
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
        Summary plain = new Summary(value, figure -> 0);
        return new Summary(plain::value, figure -> {
            if (figure instanceof CentredMoment moment) {
                double rounding = NormMoment.ERROR + 16 * Vectors.EPSILON * (double) dimension();
                return Math.abs(centred(terms, moment.order(), 1) - plain.value(figure))
                        + rounding * plain.value(figure);
            }
            return figure == Quantity.KL || figure == Quantity.W2_SQUARED
                    ? sum(terms, one -> one.error(figure))
                    : relativeError * plain.value(figure);
        });
    }

    /** Returns E|X − x*|^order with each factor's figures raised by this many errors. It increases with all of them. */
    private static double centred(List<Term> terms, double order, int errors) {
        return NormMoment.of(order / 2, (n, rate) -> {
            double[] total = new double[n + 1];
            total[0] = 1;
            for (Term term : terms) {
                double[] moments = new double[n + 1];
                Arrays.setAll(moments, j -> {
                    Figure figure = new CentredMoment(2.0 * j, rate);
                    // The mass is 1 exactly, and an error in it would be raised to the power d.
                    return j == 0 && rate == 0
                            ? 1
                            : term.summary().value(figure)
                                    + (errors == 0 ? 0 : errors * term.summary().error(figure));
                });
                total = ofSum(total, ofCopies(moments, term.count()));
            }
            return total;
        });
    }

    private static double[] ofCopies(double[] moments, long count) {
        if (count == 1) {
            return moments;
        }
        double[] half = ofCopies(moments, count / 2);
        return count % 2 == 0 ? ofSum(half, half) : ofSum(ofSum(half, half), moments);
    }

    /** Returns the moments of a sum of two independent terms, by the binomial theorem. */
    private static double[] ofSum(double[] first, double[] second) {
        double[] sum = new double[first.length];
        for (int n = 0; n < sum.length; n++) {
            double binomial = 1;
            for (int j = 0; j <= n; j++) {
                sum[n] += binomial * first[j] * second[n - j];
                binomial = binomial * (n - j) / (j + 1);
            }
        }
        return sum;
    }

    /** Bounds the moment by Jensen's inequality below m = 2, and by Minkowski's above. */
    @Override
    public double targetMoment(double m) {
        double order = Math.max(2, m);
        return Math.pow(overCoordinates(one -> Math.pow(one.targetMoment(order), 2 / order)), m / 2);
    }

    @Override
    public double minimiserError() {
        return Math.sqrt(overCoordinates(one -> Math.pow(one.minimiserError(), 2)));
    }

    @Override
    public List<String> notes() {
        return lines.stream()
                .flatMap(line -> anyCoordinate(line).notes().stream())
                .distinct()
                .toList();
    }

    private List<Term> terms(double k) {
        if (Double.isInfinite(k)) {
            // In the limit the starts are forgotten, so one solve serves a whole line.
            return lines.stream()
                    .map(line -> Term.of(line.get(0).coordinate(), k, count(line)))
                    .toList();
        }
        List<Factor> factors = lines.stream().flatMap(List::stream).toList();
        if (factors.size() > MAX_STARTS) {
            throw new NoExactLawException("each distinct coordinate of the start needs a quadrature of its own, and "
                    + factors.size() + " are above the limit of " + MAX_STARTS);
        }
        return factors.stream()
                .map(factor -> Term.of(factor.coordinate(), k, factor.count()))
                .toList();
    }

    private double overCoordinates(ToDoubleFunction<Evolution> figure) {
        return lines.stream()
                .mapToDouble(line -> (double) count(line) * figure.applyAsDouble(anyCoordinate(line)))
                .sum();
    }

    private static Evolution anyCoordinate(List<Factor> line) {
        return line.get(0).coordinate().get();
    }

    private long dimension() {
        return lines.stream().mapToLong(ProductEvolution::count).sum();
    }

    private static long count(List<Factor> line) {
        return line.stream().mapToLong(Factor::count).sum();
    }

    private static double sum(List<Term> terms, ToDoubleFunction<Summary> figure) {
        return terms.stream()
                .mapToDouble(term -> (double) term.count() * figure.applyAsDouble(term.summary()))
                .sum();
    }
}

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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * Independent coordinates of one separable potential: KL, W₂² and the cumulants of |X|² add.
 *
 * @param lines the factors of each {@link Line}
 */
record ProductEvolution(List<List<Factor>> lines) implements Evolution {
    private static final int MAX_KEPT = 32;
    private static final int MAX_STARTS = 10_000;
    // Above this dimension |X| varies so little that its whole moments fix the others better than a transform does.
    private static final double CONCENTRATED = 1e5;

    /** The coordinates that share one start. */
    record Factor(Supplier<Evolution> coordinate, double count) {}

    /** Returns the chain of one of so many coordinates, or says what couples them. */
    static Dynamics share(Dynamics dynamics, double dimension) {
        if (!dynamics.map().isCoordinatewise()) {
            throw new NoExactLawException(dynamics.scheme() + " couples the coordinates of a separable potential");
        }
        if (dynamics.error() == ProxError.OUTWARD || dynamics.error() == ProxError.RANDOM) {
            throw new NoExactLawException(
                    "an outward or random error couples the coordinates of a separable potential; try a constant one");
        }
        return dynamics.withError(dynamics.error(), dynamics.delta() / Math.sqrt(dimension));
    }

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
    record Term(Summary summary, double count) {
        static Term of(Supplier<Evolution> law, double k, double count) {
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
        if (hasOnlySecondMoments()) {
            // Those add, and a coordinate refuses any other figure.
            return new Summary(
                    figure -> sum(terms, one -> one.value(figure)), figure -> sum(terms, one -> one.error(figure)));
        }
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
        Summary others = new Summary(plain::value, figure -> {
            if (figure instanceof CentredMoment moment) {
                double rounding = NormMoment.ERROR + 16 * Vectors.EPSILON * Math.min(dimension(), CONCENTRATED);
                return Math.abs(centred(terms, moment.order(), 1) - plain.value(figure))
                        + rounding * plain.value(figure);
            }
            return figure == Quantity.KL || figure == Quantity.W2_SQUARED
                    ? sum(terms, one -> one.error(figure))
                    : relativeError * plain.value(figure);
        });
        return others.with(
                figure -> figure instanceof Figure.OfRatio
                        || (figure instanceof CentredMoment moment
                                && moment.order() % 2 != 0
                                && dimension() > CONCENTRATED),
                (figure, all) -> figure instanceof CentredMoment moment
                        ? interpolated(others, moment.order())
                        : bounds(terms, figure, all));
    }

    /** Divergences add, except TV: that lies between the largest of the coordinates' own and their sum. */
    private static Bounds bounds(List<Term> terms, Figure figure, Summary all) {
        double high = sum(terms, one -> Bounds.of(one, figure).high());
        return figure == Figure.Divergence.TV
                ? new Bounds(largestLow(terms, figure), high).ofTotalVariation(all)
                : new Bounds(sum(terms, one -> Bounds.of(one, figure).low()), high);
    }

    static double largestLow(List<Term> terms, Figure figure) {
        return terms.stream()
                .mapToDouble(term -> Bounds.of(term.summary(), figure).low())
                .max()
                .orElse(0);
    }

    /** The logarithm of a moment is convex in the order: below the chord across it, and above the next chord. */
    private static Bounds interpolated(Summary whole, double order) {
        double below = 2 * Math.floor(order / 2);
        double share = (order - below) / 2;
        IntFunction<Bounds> even = n -> Bounds.of(whole, new CentredMoment(below + 2 * n));
        return new Bounds(
                even.apply(1).low() == 0
                        ? 0
                        : even.apply(1).low()
                                * Math.pow(even.apply(1).low() / even.apply(2).high(), 1 - share),
                Math.pow(even.apply(0).high(), 1 - share)
                        * Math.pow(even.apply(1).high(), share));
    }

    @Override
    public Summary between(double i, double j) {
        List<Term> terms = factors()
                .map(one -> new Term(one.coordinate().get().between(i, j), one.count()))
                .toList();
        return new Summary(
                figure -> sum(terms, one -> one.value(figure)), figure -> sum(terms, one -> one.error(figure)));
    }

    @Override
    public List<Term> averages(long i, long j) {
        return factors()
                .flatMap(one -> one.coordinate().get().averages(i, j).stream()
                        .map(term -> new Term(term.summary(), one.count())))
                .toList();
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

    private static double[] ofCopies(double[] moments, double count) {
        if (count == 1) {
            return moments;
        }
        double[] half = ofCopies(moments, Math.floor(count / 2));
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
    public boolean hasOnlySecondMoments() {
        return anyCoordinate(lines.get(0)).hasOnlySecondMoments();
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
        return factors()
                .map(factor -> Term.of(factor.coordinate(), k, factor.count()))
                .toList();
    }

    private Stream<Factor> factors() {
        List<Factor> factors = lines.stream().flatMap(List::stream).toList();
        if (factors.size() > MAX_STARTS) {
            throw new NoExactLawException("each distinct coordinate of the start needs a quadrature of its own, and "
                    + factors.size() + " are above the limit of " + MAX_STARTS);
        }
        return factors.stream();
    }

    private double overCoordinates(ToDoubleFunction<Evolution> figure) {
        return lines.stream()
                .mapToDouble(line -> count(line) * figure.applyAsDouble(anyCoordinate(line)))
                .sum();
    }

    private static Evolution anyCoordinate(List<Factor> line) {
        return line.get(0).coordinate().get();
    }

    private double dimension() {
        return lines.stream().mapToDouble(ProductEvolution::count).sum();
    }

    private static double count(List<Factor> line) {
        return line.stream().mapToDouble(Factor::count).sum();
    }

    static double sum(List<Term> terms, ToDoubleFunction<Summary> figure) {
        return terms.stream()
                .mapToDouble(term -> term.count() * figure.applyAsDouble(term.summary()))
                .sum();
    }
}

package org.ipla.checks.internal.law;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.prox.internal.Vectors;

/**
 * Independent coordinates of one separable potential: divergences and W₂² add, and |X|² is a sum of independent terms.
 *
 * @param lines the factors of each {@link Line}
 */
record ProductEvolution(List<List<Factor>> lines, Work work) implements Evolution {
    private static final int MAX_STARTS = 10_000;
    // Above this dimension |X| varies so little that its whole moments fix the others better than a transform does.
    private static final double CONCENTRATED = 1e5;

    /** The coordinates that share one start. */
    record Factor(Supplier<Evolution> coordinate, double count) {}

    /** The figures of so many coordinates. */
    record Term(Summary summary, double count) {
        double low(Figure figure) {
            return summary.of(figure).low();
        }
    }

    /** Groups the coordinates by their start. */
    static List<Factor> factors(DoubleStream start, DoubleFunction<Evolution> lawFrom) {
        List<Factor> factors = new ArrayList<>();
        start.boxed()
                .collect(groupingBy(x -> x + 0.0, TreeMap::new, counting()))
                .forEach((x, count) -> factors.add(new Factor(reclaimable(() -> lawFrom.apply(x)), (double) count)));
        return factors;
    }

    /** A law holds its grids, so it is dropped if memory runs short, and made again when it is needed. */
    private static <T> Supplier<T> reclaimable(Supplier<T> make) {
        AtomicReference<SoftReference<T>> kept = new AtomicReference<>();
        return () -> {
            SoftReference<T> reference = kept.get();
            T made = reference == null ? null : reference.get();
            if (made == null) {
                made = make.get();
                kept.set(new SoftReference<>(made));
            }
            return made;
        };
    }

    @Override
    public Summary at(Number k) {
        // In the limit the starts are forgotten, so one solve serves a whole line.
        List<Term> terms = terms(Double.isInfinite(k.doubleValue()) ? wholeLines() : factors(), law -> law.at(k));
        return new Summary((figure, all) -> {
            if (figure == Figure.Divergence.TV) {
                // It lies between the largest of the coordinates' own and their sum.
                return all.totalVariationWithin(
                        largestLow(terms, figure), total(terms, figure).high());
            }
            if (figure.isDistance()) {
                return total(terms, figure);
            }
            double d = overCoordinates(law -> 1);
            boolean isEven = figure.order() % 2 == 0;
            if (!isEven && d > CONCENTRATED) {
                return interpolated(all, figure.order());
            }
            double value = moment(terms, figure, Estimate::value);
            double high = moment(terms, figure, Estimate::high);
            // A transform raises each rounding to the power d. Whole moments round once for each doubling.
            double rounding = isEven ? 8 * EPSILON * Math.log1p(d) : NormMoment.ERROR + 16 * EPSILON * d;
            return Double.isFinite(high)
                    ? new Estimate(value, Math.abs(high - value) + rounding * value)
                    : Estimate.UNKNOWN;
        });
    }

    @Override
    public Summary between(double i, double j) {
        List<Term> terms = terms(factors(), law -> law.between(i, j));
        return new Summary(figure -> total(terms, figure));
    }

    @Override
    public List<Term> averages(long i, long j) {
        List<Factor> factors = factors();
        List<Term> terms = factors.stream()
                .flatMap(one ->
                        one.coordinate.get().averages(i, j).stream().map(term -> new Term(term.summary, one.count)))
                .toList();
        // Some of the coordinates would pass for all.
        return terms.size() == factors.size() ? terms : List.of();
    }

    /** Each term keeps the numbers that it has been asked for, but does not hold on to the law. */
    private List<Term> terms(List<Factor> factors, Function<Evolution, Summary> question) {
        return work.each("following the coordinates", factors, factor -> {
            Supplier<Summary> answer = reclaimable(() -> question.apply(factor.coordinate.get()));
            // What has no law is refused at once.
            Summary unused = answer.get();
            return new Term(new Summary(figure -> answer.get().of(figure)), factor.count);
        });
    }

    private Estimate total(List<Term> terms, Figure figure) {
        List<Estimate> each = work.each("adding the coordinates' distances", terms, term -> term.summary.of(figure));
        Estimate sum = Estimate.ZERO;
        for (int i = 0; i < each.size(); i++) {
            sum = sum.plus(terms.get(i).count, each.get(i));
        }
        return sum;
    }

    static double largestLow(List<Term> terms, Figure figure) {
        return terms.stream().mapToDouble(term -> term.low(figure)).reduce(0, Math::max);
    }

    /** The logarithm of a moment is convex in the order: below the chord across it, and above the next chord. */
    private static Estimate interpolated(Summary whole, double order) {
        double below = 2 * Math.floor(order / 2);
        double share = (order - below) / 2;
        Estimate before = whole.of(new CentredMoment(below));
        Estimate after = whole.of(new CentredMoment(below + 2));
        double ratio = after.low() == 0
                ? 0
                : after.low() / whole.of(new CentredMoment(below + 4)).high();
        double high = Math.pow(before.high(), 1 - share) * Math.pow(after.high(), share);
        return Estimate.between(after.low() * Math.pow(ratio, 1 - share), high);
    }

    /** Returns a moment of |X|, from one side of each coordinate's figures. It increases with all of them. */
    private static double moment(List<Term> terms, Figure figure, ToDoubleFunction<Estimate> side) {
        return NormMoment.of(figure.order() / 2, (n, rate) -> {
            double[] total = new double[n + 1];
            total[0] = 1;
            for (Term term : terms) {
                // The mass is 1 exactly, and an error in it would be raised to the power d.
                double[] moments = Vectors.filled(n + 1, 1);
                for (int j = rate == 0 ? 1 : 0; j <= n; j++) {
                    Figure own = figure instanceof CentredMoment
                            ? new CentredMoment(2.0 * j, rate)
                            : Summary.MOMENTS.get(j - 1);
                    moments[j] = side.applyAsDouble(term.summary.of(own));
                }
                total = ofSum(total, ofCopies(moments, term.count));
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
    public double minimiserError() {
        return Math.sqrt(overCoordinates(one -> Math.pow(one.minimiserError(), 2)));
    }

    @Override
    public Map<Figure, String> notes() {
        Map<Figure, String> notes = new LinkedHashMap<>();
        wholeLines().forEach(line -> line.coordinate.get().notes().forEach(notes::putIfAbsent));
        return notes;
    }

    private List<Factor> factors() {
        List<Factor> factors = lines.stream().flatMap(List::stream).toList();
        if (factors.size() > MAX_STARTS) {
            throw new NoExactLawException("each distinct coordinate of the start needs a quadrature of its own, and "
                    + factors.size() + " are above the limit of " + MAX_STARTS);
        }
        return factors;
    }

    /** Returns a factor for each line, for what does not depend on the start. */
    private List<Factor> wholeLines() {
        return lines.stream()
                .map(line -> new Factor(
                        line.get(0).coordinate,
                        line.stream().mapToDouble(Factor::count).sum()))
                .toList();
    }

    private double overCoordinates(ToDoubleFunction<Evolution> figure) {
        return wholeLines().stream()
                .mapToDouble(line -> line.count * figure.applyAsDouble(line.coordinate.get()))
                .sum();
    }
}

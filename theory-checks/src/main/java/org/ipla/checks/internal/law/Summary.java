package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;

/** The figures of one law, each with an estimate of its numerical error. Each is computed when first asked for. */
public final class Summary {
    /** The figures that every law is checked by, since they cost little. */
    static final List<Quantity> MOMENTS =
            List.of(Quantity.SECOND_MOMENT, Quantity.FOURTH_MOMENT, Quantity.SIXTH_MOMENT);

    private final ToDoubleFunction<Figure> values;
    private final ToDoubleFunction<Figure> errors;

    /** The moments are about the origin, as a sampler reports them. */
    public enum Quantity implements Figure {
        SECOND_MOMENT,
        FOURTH_MOMENT,
        SIXTH_MOMENT,
        KL,
        W2_SQUARED
    }

    Summary(ToDoubleFunction<Figure> value, ToDoubleFunction<Figure> error) {
        values = remembered(value);
        errors = remembered(error);
    }

    public double value(Figure figure) {
        return values.applyAsDouble(figure);
    }

    public double error(Figure figure) {
        return errors.applyAsDouble(figure);
    }

    /** Returns this summary, unless the figure is beyond the quadrature, as KL or a high moment can be. */
    public Summary requireKnown(Figure figure) {
        if (figure instanceof Figure.CentredMoment moment && !Double.isFinite(value(figure) + error(figure))) {
            throw new NumericalException("the moment of order " + Numbers.exact(moment.order())
                    + " is out of reach: it overflows, or the law's far tail decides it, and it may be infinite");
        }
        if (Double.isInfinite(error(figure))) {
            throw new NumericalException(figure + " is out of the quadrature's reach, and may be infinite: V overflows,"
                    + " the law's density jumps, or its far tail decides it");
        }
        return this;
    }

    private static ToDoubleFunction<Figure> remembered(ToDoubleFunction<Figure> function) {
        Map<Figure, Double> known = new HashMap<>();
        return figure -> {
            Double result = known.get(figure);
            if (result == null) {
                result = function.applyAsDouble(figure);
                known.put(figure, result);
            }
            return result;
        };
    }

    /** Returns this summary, with some of its figures taken from bounds, which may draw on any other of the result. */
    Summary with(Predicate<Figure> replaced, BiFunction<Figure, Summary, Bounds> bounds) {
        Map<Figure, Bounds> known = new HashMap<>();
        Function<Figure, Bounds> once =
                figure -> known.computeIfAbsent(figure, unused -> bounds.apply(figure, with(replaced, bounds)));
        return new Summary(
                figure -> replaced.test(figure) ? once.apply(figure).middle() : value(figure),
                figure -> replaced.test(figure) ? once.apply(figure).radius() : error(figure));
    }

    /** Returns the polynomial through these summaries at these abscissae, evaluated at x. */
    static Summary interpolate(double[] abscissae, List<Summary> summaries, double x) {
        double[] weights = new double[summaries.size()];
        Arrays.fill(weights, 1);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                weights[i] *= i == j ? 1 : (x - abscissae[j]) / (abscissae[i] - abscissae[j]);
            }
        }
        return new Summary(
                quantity -> {
                    double sum = 0;
                    for (int i = 0; i < weights.length; i++) {
                        if (Double.isInfinite(summaries.get(i).value(quantity))) {
                            return Double.POSITIVE_INFINITY;
                        }
                        sum += weights[i] * summaries.get(i).value(quantity);
                    }
                    return sum;
                },
                quantity -> {
                    double sum = 0;
                    for (int i = 0; i < weights.length; i++) {
                        sum += weights[i] == 0
                                ? 0
                                : Math.abs(weights[i]) * summaries.get(i).error(quantity);
                    }
                    return sum;
                });
    }

    /** Returns this summary, with its distance from a cruder one added to its errors. */
    Summary checkedAgainst(Summary cruder) {
        return new Summary(this::value, quantity -> {
            double gap =
                    value(quantity) == cruder.value(quantity) ? 0 : Math.abs(value(quantity) - cruder.value(quantity));
            return error(quantity) + gap;
        });
    }

    /** Returns this summary, with what an uncertain minimiser adds to the errors of its centred moments. */
    public Summary withMinimiserError(DoubleSupplier distance) {
        return new Summary(
                this::value,
                figure -> error(figure)
                        + (figure instanceof Figure.CentredMoment moment
                                ? NormMoment.changeUnder(distance.getAsDouble(), moment.order(), value(figure))
                                : 0));
    }

    /** Returns this summary with its squared distances multiplied by a factor, and TV by its root. */
    Summary withDistancesTimes(double factor) {
        ToDoubleFunction<Figure> scale =
                q -> q == Figure.Divergence.TV ? Math.sqrt(factor) : isDistance(q) ? factor : 1;
        return new Summary(q -> scale.applyAsDouble(q) * value(q), q -> scale.applyAsDouble(q) * error(q));
    }

    static boolean isDistance(Figure figure) {
        return figure == Quantity.KL || figure == Quantity.W2_SQUARED || figure instanceof Figure.OfRatio;
    }

    /** Returns this summary, with no figure below 0, if within its errors it meets what holds of every law. */
    Summary verified() {
        MOMENTS.forEach(this::nonNegative);
        double second = Math.max(0, value(Quantity.SECOND_MOMENT) - error(Quantity.SECOND_MOMENT));
        double fourth = Math.max(0, value(Quantity.FOURTH_MOMENT) - error(Quantity.FOURTH_MOMENT));
        require(Double.isFinite(value(Quantity.SIXTH_MOMENT)), "its moments overflow");
        require(
                second * second <= upper(Quantity.FOURTH_MOMENT)
                        && fourth * Math.sqrt(fourth) <= upper(Quantity.SIXTH_MOMENT),
                "its moments break Jensen's inequality");
        return new Summary(this::nonNegative, this::error);
    }

    private double nonNegative(Figure figure) {
        require(upper(figure) >= 0 || error(figure) == Double.POSITIVE_INFINITY, figure + " is negative or NaN");
        return Math.max(0, value(figure));
    }

    /** The smallest normal double covers a moment that underflows. */
    private double upper(Figure quantity) {
        return value(quantity) + error(quantity) + Double.MIN_NORMAL;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new NumericalException("the quadrature of the exact law has failed: " + otherwise);
        }
    }

    /** Returns whether the error is within this share of its value, or within twice the floor's. */
    boolean isAccurateTo(Figure figure, double share, Summary floor) {
        return error(figure) <= share * value(figure) + 2 * floor.error(figure);
    }
}

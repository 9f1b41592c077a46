package org.ipla.checks.internal.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;

/** The figures of one law, each with an estimate of its numerical error. Each is computed when first asked for. */
public final class Summary {
    /** The figures that every law is checked by, since they cost little. */
    static final List<Quantity> MOMENTS =
            List.of(Quantity.SECOND_MOMENT, Quantity.FOURTH_MOMENT, Quantity.SIXTH_MOMENT);

    private final BiFunction<Figure, Summary, Estimate> figures;
    private final Map<Figure, Estimate> known = new HashMap<>();

    /** The moments are about the origin, as a sampler reports them. */
    public enum Quantity implements Figure {
        SECOND_MOMENT,
        FOURTH_MOMENT,
        SIXTH_MOMENT,
        KL,
        W2_SQUARED;

        @Override
        public double order() {
            return isDistance() ? 1 : 2 * (1 + MOMENTS.indexOf(this));
        }
    }

    Summary(Function<Figure, Estimate> figures) {
        this((figure, all) -> figures.apply(figure));
    }

    /** A figure may draw on the others of the same summary. */
    Summary(BiFunction<Figure, Summary, Estimate> figures) {
        this.figures = figures;
    }

    Estimate of(Figure figure) {
        Estimate found = known.get(figure);
        if (found == null) {
            found = figures.apply(figure, this);
            known.put(figure, found);
        }
        return found;
    }

    public double value(Figure figure) {
        return of(figure).value();
    }

    public double error(Figure figure) {
        return of(figure).error();
    }

    /** Returns this summary, unless the figure is beyond the quadrature, as KL or a high moment can be. */
    public Summary requireKnown(Figure figure) {
        if (figure instanceof Figure.CentredMoment
                && !Double.isFinite(of(figure).high())) {
            throw new NumericalException("the moment of order " + Numbers.exact(figure.order())
                    + " is out of reach: it overflows, or the law's far tail decides it, and it may be infinite");
        }
        if (Double.isInfinite(error(figure))) {
            throw new NumericalException(figure + " is out of the quadrature's reach, and may be infinite: V overflows,"
                    + " rounding or the grid hides the law's density, or its far tail decides it");
        }
        return this;
    }

    /** Returns this summary, with what an uncertain minimiser adds to the errors of its centred moments. */
    public Summary withMinimiserError(DoubleSupplier distance) {
        return new Summary(figure -> figure instanceof Figure.CentredMoment
                ? of(figure).widened(NormMoment.changeUnder(distance.getAsDouble(), figure.order(), value(figure)))
                : of(figure));
    }

    /** Narrows bounds on TV by those of Le Cam, in the affinity exp(−R/2) with R of order 1/2, and of Pinsker. */
    Estimate totalVariationWithin(double low, double high) {
        Estimate renyi = of(new Figure.Renyi(0.5));
        double pinsker = Math.sqrt(of(Quantity.KL).high() / 2);
        return Estimate.between(
                Math.max(low, -Math.expm1(-renyi.low() / 2)),
                Math.min(high, Math.min(pinsker, Math.sqrt(-Math.expm1(-renyi.high())))));
    }

    /** Returns the polynomial through these summaries at the first abscissae, evaluated at x. */
    static Summary interpolate(double[] abscissae, List<Summary> summaries, double x) {
        return new Summary(figure -> {
            Estimate sum = Estimate.ZERO;
            for (int i = 0; i < summaries.size(); i++) {
                double weight = 1;
                for (int j = 0; j < summaries.size(); j++) {
                    weight *= i == j ? 1 : (x - abscissae[j]) / (abscissae[i] - abscissae[j]);
                }
                sum = sum.plus(weight, summaries.get(i).of(figure));
            }
            return sum;
        });
    }

    /** Takes five summaries. One lower degree can agree by chance, as where a figure turns, so a share of the next counts too. */
    static Summary extrapolate(double[] abscissae, List<Summary> summaries, double x) {
        Summary cubic = interpolate(abscissae, summaries.subList(0, 4), x);
        Summary quartic = interpolate(abscissae, summaries, x).checkedAgainst(cubic);
        Summary cruder = cubic.checkedAgainst(interpolate(abscissae, summaries.subList(0, 3), x));
        return new Summary(figure ->
                new Estimate(Math.max(0, quartic.value(figure)), quartic.error(figure) + cruder.error(figure) / 16));
    }

    /** Returns this summary, with its distance from a cruder one added to its errors. */
    Summary checkedAgainst(Summary cruder) {
        return new Summary(figure -> of(figure).checkedAgainst(cruder.of(figure)));
    }

    /** Returns this summary with each figure multiplied by its factor. */
    Summary times(ToDoubleFunction<Figure> factor) {
        return new Summary(figure -> Estimate.ZERO.plus(factor.applyAsDouble(figure), of(figure)));
    }

    /** Returns this summary, with no figure below 0, if within its errors it meets what holds of every law. */
    Summary verified() {
        MOMENTS.forEach(this::nonNegative);
        double second = of(Quantity.SECOND_MOMENT).low();
        double fourth = of(Quantity.FOURTH_MOMENT).low();
        if (!Double.isFinite(value(Quantity.SIXTH_MOMENT))) {
            throw failure("its moments overflow");
        }
        if (!(second * second <= upper(Quantity.FOURTH_MOMENT)
                && fourth * Math.sqrt(fourth) <= upper(Quantity.SIXTH_MOMENT))) {
            throw failure("its moments break Jensen's inequality");
        }
        return new Summary(this::nonNegative);
    }

    private Estimate nonNegative(Figure figure) {
        if (!(upper(figure) >= 0 || error(figure) == Double.POSITIVE_INFINITY)) {
            throw failure(figure + " is negative or NaN");
        }
        return new Estimate(Math.max(0, value(figure)), error(figure));
    }

    /** The smallest normal double covers a moment that underflows. */
    private double upper(Figure figure) {
        return of(figure).high() + Double.MIN_NORMAL;
    }

    private static NumericalException failure(String sign) {
        return new NumericalException("the quadrature of the exact law has failed: " + sign);
    }
}

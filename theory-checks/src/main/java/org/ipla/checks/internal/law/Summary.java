package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.NumericalException;

/** The figures of one law, each with an estimate of its numerical error. */
public final class Summary {
    private static final List<Quantity> QUANTITIES = List.of(Quantity.values());

    private final double[] values;
    private final double[] errors;

    /** The moments are about the origin, as a sampler reports them. */
    public enum Quantity {
        SECOND_MOMENT,
        FOURTH_MOMENT,
        SIXTH_MOMENT,
        KL,
        W2_SQUARED
    }

    Summary(ToDoubleFunction<Quantity> value, ToDoubleFunction<Quantity> error) {
        values = QUANTITIES.stream().mapToDouble(value).toArray();
        errors = QUANTITIES.stream().mapToDouble(error).toArray();
    }

    public double value(Quantity quantity) {
        return values[QUANTITIES.indexOf(quantity)];
    }

    public double error(Quantity quantity) {
        return errors[QUANTITIES.indexOf(quantity)];
    }

    /** Returns this summary, unless the quantity is beyond the quadrature, which only KL can be. */
    public Summary requireKnown(Quantity quantity) {
        if (Double.isInfinite(error(quantity))) {
            throw new NumericalException(
                    quantity + " is out of the quadrature's reach, and may be infinite: V overflows,"
                            + " or rises so steeply that the far tail of one step's noise decides it");
        }
        return this;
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

    /** Returns this summary with KL and W₂² multiplied by a factor. */
    Summary withDistancesTimes(double factor) {
        ToDoubleFunction<Quantity> scale = q -> q == Quantity.KL || q == Quantity.W2_SQUARED ? factor : 1;
        return new Summary(q -> scale.applyAsDouble(q) * value(q), q -> scale.applyAsDouble(q) * error(q));
    }

    /** Returns this summary, with no figure below 0, if within its errors it meets what holds of every law. */
    Summary verified() {
        for (Quantity quantity : QUANTITIES) {
            require(upper(quantity) >= 0, quantity + " is negative or NaN");
        }
        double second = Math.max(0, value(Quantity.SECOND_MOMENT) - error(Quantity.SECOND_MOMENT));
        double fourth = Math.max(0, value(Quantity.FOURTH_MOMENT) - error(Quantity.FOURTH_MOMENT));
        require(Double.isFinite(value(Quantity.SIXTH_MOMENT)), "its moments overflow");
        require(
                second * second <= upper(Quantity.FOURTH_MOMENT)
                        && fourth * Math.sqrt(fourth) <= upper(Quantity.SIXTH_MOMENT),
                "its moments break Jensen's inequality");
        return new Summary(quantity -> Math.max(0, value(quantity)), this::error);
    }

    /** The smallest normal double covers a moment that underflows. */
    private double upper(Quantity quantity) {
        return value(quantity) + error(quantity) + Double.MIN_NORMAL;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new NumericalException("the quadrature of the exact law has failed: " + otherwise);
        }
    }

    /** Returns whether every error is within this share of its value, or within twice the floor's. */
    boolean isAccurateTo(double share, Summary floor) {
        return QUANTITIES.stream().allMatch(q -> error(q) <= share * value(q) + 2 * floor.error(q));
    }
}

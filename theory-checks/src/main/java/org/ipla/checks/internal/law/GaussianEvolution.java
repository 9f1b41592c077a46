package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.GaussianChain.Rounded;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The closed form. Its only error is rounding, which grows with the condition number if the precision is not diagonal. */
final class GaussianEvolution implements Evolution {
    private final GaussianChain chain;
    private final @Nullable GaussianChain perturbed;
    private final double[] mean;
    private final double rounding;
    private final Optional<String> whyNotGaussian;

    GaussianEvolution(Gaussian target, Dynamics dynamics, double[] start, double deviation) {
        double[] eigenvalues = target.eigenvalues();
        chain = GaussianChain.of(target, eigenvalues, dynamics, start, deviation);
        whyNotGaussian = GaussianChain.whyNotGaussian(dynamics);
        mean = target.toEigenbasis(target.mean());
        double smallest = Arrays.stream(eigenvalues).min().orElseThrow();
        // The declared curvature is the smallest eigenvalue less the uncertainty of all of them.
        double uncertainty = smallest - target.constants().curvature();
        rounding = (64 + start.length) * Vectors.EPSILON + 3 * uncertainty / smallest;
        // Many steps, or a step at the edge of stability, magnify that uncertainty.
        perturbed = uncertainty == 0
                ? null
                : GaussianChain.of(
                        target,
                        Arrays.stream(eigenvalues).map(a -> a - uncertainty).toArray(),
                        dynamics,
                        start,
                        deviation);
    }

    @Override
    public Summary at(double k) {
        Summary summary = summary(chain, k);
        if (!Double.isFinite(summary.value(Quantity.SIXTH_MOMENT))) {
            throw new NumericalException("the chain diverges: its moments overflow");
        }
        Summary checked = perturbed == null ? summary : summary.checkedAgainst(summary(perturbed, k));
        return whyNotGaussian.isEmpty() || k == 0
                ? checked
                : new Summary(figure -> checked.value(ofSecondOrder(figure)), checked::error);
    }

    @Override
    public boolean hasOnlySecondMoments() {
        return whyNotGaussian.isPresent();
    }

    @Override
    public List<String> notes() {
        return whyNotGaussian.map(why -> "Only the first two moments are known: " + why + ".").stream()
                .toList();
    }

    private Figure ofSecondOrder(Figure figure) {
        if (figure != Quantity.SECOND_MOMENT && !figure.equals(new CentredMoment(2))) {
            throw new NoExactLawException(whyNotGaussian.orElseThrow() + ", and only its first two moments are known");
        }
        return figure;
    }

    private Summary summary(GaussianChain of, double k) {
        Rounded rounded = of.rounded(k);
        GaussianMeasure law = rounded.law();
        Summary exact = new Summary(
                figure -> figure == Quantity.KL
                        ? law.kl()
                        : figure == Quantity.W2_SQUARED
                                ? law.w2Squared(of.target())
                                : figure instanceof CentredMoment centred
                                        ? law.moment(centred)
                                        : law.movedBy(mean).moment(order(figure)),
                figure -> 0);
        return GaussianFigures.withRatios(
                law, new Summary(exact::value, figure -> error(rounded, figure, exact.value(figure))));
    }

    @Override
    public Summary between(double i, double j) {
        if (whyNotGaussian.isPresent()) {
            return Evolution.super.between(i, j);
        }
        Function<GaussianChain, Summary> on = of -> {
            Rounded one = of.rounded(i);
            Rounded other = of.rounded(j);
            return GaussianFigures.between(one.law(), other.law(), one.shift() + other.shift());
        };
        return perturbed == null ? on.apply(chain) : on.apply(chain).checkedAgainst(on.apply(perturbed));
    }

    @Override
    public List<ProductEvolution.Term> averages(long i, long j) {
        return whyNotGaussian.isPresent()
                ? List.of()
                : Average.ofGaussians(
                        LongStream.rangeClosed(i, j).mapToObj(chain::at).toList());
    }

    private double error(Rounded rounded, Figure figure, double value) {
        if (!Double.isFinite(value)) {
            return 0;
        }
        if (figure == Quantity.KL || figure == Quantity.W2_SQUARED) {
            return rounding * value + (figure == Quantity.KL ? rounded.klError() : rounded.w2SquaredError());
        }
        double m = order(figure);
        return NormMoment.changeUnder(rounded.shift(), m, value)
                + value * (rounding * Math.max(1, m / 6) + (m % 2 == 0 ? 0 : NormMoment.ERROR));
    }

    private static double order(Figure moment) {
        return moment instanceof CentredMoment centred
                ? centred.order()
                : 2 * (1 + Summary.MOMENTS.indexOf((Quantity) moment));
    }

    @Override
    public double targetMoment(double m) {
        return chain.target().moment(m);
    }
}

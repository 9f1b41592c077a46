package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
    private final double meanRounding;
    private final double rounding;
    private final Optional<String> whyNotGaussian;

    GaussianEvolution(Gaussian target, Dynamics dynamics, double[] start, double deviation) {
        double[] eigenvalues = target.eigenvalues();
        chain = GaussianChain.of(target, eigenvalues, dynamics, start, deviation);
        whyNotGaussian = GaussianChain.whyNotGaussian(dynamics);
        mean = target.toEigenbasis(target.mean());
        meanRounding = 4 * Math.sqrt(mean.length) * Vectors.EPSILON * Vectors.norm(mean);
        double smallest = Arrays.stream(eigenvalues).min().orElseThrow();
        // The declared curvature is the smallest eigenvalue less the uncertainty of all of them.
        double uncertainty = smallest - target.constants().curvature();
        rounding = (64 + start.length) * Vectors.EPSILON + 3 * uncertainty / smallest;
        // Many steps, or a step at the edge of stability, magnify that uncertainty.
        double[] least = Arrays.stream(eigenvalues).map(a -> a - uncertainty).toArray();
        perturbed = uncertainty == 0 ? null : GaussianChain.of(target, least, dynamics, start, deviation);
    }

    @Override
    public Summary at(Number k) {
        Summary law = checked(each -> summary(each, k));
        if (!Double.isFinite(law.value(Quantity.SIXTH_MOMENT))) {
            throw new NumericalException("the chain diverges: its moments overflow");
        }
        return whyNotGaussian.isEmpty() || k.doubleValue() == 0
                ? law
                : new Summary(figure -> law.of(ofSecondOrder(figure)));
    }

    private Summary checked(Function<GaussianChain, Summary> figures) {
        return perturbed == null ? figures.apply(chain) : figures.apply(chain).checkedAgainst(figures.apply(perturbed));
    }

    private Figure ofSecondOrder(Figure figure) {
        if (figure != Quantity.SECOND_MOMENT && !figure.equals(new CentredMoment(2))) {
            throw new NoExactLawException(whyNotGaussian.orElseThrow() + ", and only its first two moments are known");
        }
        return figure;
    }

    private Summary summary(GaussianChain of, Number k) {
        Rounded rounded = of.rounded(k);
        GaussianMeasure law = rounded.law();
        return new Summary((figure, all) -> {
            if (figure == Quantity.KL || figure == Quantity.W2_SQUARED) {
                double value = figure == Quantity.KL ? law.kl() : law.w2Squared(of.target());
                double error = figure == Quantity.KL ? rounded.klError() : rounded.w2SquaredError();
                return Estimate.of(value, rounding * value + error);
            }
            if (figure.isDistance()) {
                return GaussianFigures.ofRatio(law, figure, all);
            }
            double m = figure.order();
            double value = figure instanceof CentredMoment centred
                    ? law.moment(centred)
                    : law.movedBy(mean).moment(m);
            double share = rounding * Math.max(1, m / 6) + (m % 2 == 0 ? 0 : NormMoment.ERROR);
            // A law near 0 is the difference of two vectors as long as the mean.
            double shift = rounded.shift() + (figure instanceof CentredMoment ? 0 : meanRounding);
            return Estimate.of(value, NormMoment.changeUnder(shift, m, value) + value * share);
        });
    }

    @Override
    public Summary between(double i, double j) {
        if (whyNotGaussian.isPresent()) {
            throw new NoExactLawException("the distance between two steps needs their whole laws");
        }
        return checked(each -> {
            Rounded one = each.rounded(i);
            Rounded other = each.rounded(j);
            double squared = one.law().w2Squared(other.law());
            return new Summary(
                    figure -> new Estimate(squared, NormMoment.changeUnder(one.shift() + other.shift(), 2, squared)));
        });
    }

    @Override
    public List<ProductEvolution.Term> averages(long i, long j) {
        Stream<GaussianMeasure> laws =
                LongStream.rangeClosed(i, j).mapToObj(k -> chain.rounded(k).law());
        return whyNotGaussian.isPresent() ? List.of() : Average.ofGaussians(laws.toList(), rounding);
    }

    @Override
    public double targetMoment(double m) {
        return chain.target().moment(m);
    }

    @Override
    public Map<Figure, String> notes() {
        return whyNotGaussian
                .map(why -> Map.<Figure, String>of(
                        Quantity.FOURTH_MOMENT, "Only the first two moments are known: " + why + "."))
                .orElse(Map.of());
    }
}

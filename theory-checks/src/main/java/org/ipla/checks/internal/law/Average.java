package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.ipla.checks.internal.law.ProductEvolution.Term;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.NumericalException;

/**
 * The mean of the laws of consecutive steps. In one coordinate its distances are a quadrature. In more it is no product,
 * and they are bounded: above by convexity, and below by the coordinates' own, since the target is a product.
 */
public final class Average {
    private static final long MAX_STEPS = 10_000;
    private static final int MAX_COORDINATES = 100;

    private Average() {}

    public static Summary of(Evolution evolution, long i, long j) {
        if (i < 0 || j < i) {
            throw new IllegalArgumentException(
                    "an average runs from a step i to a step j with 0 <= i <= j, not from " + i + " to " + j);
        }
        if (j - i >= MAX_STEPS) {
            throw new NoExactLawException("an average takes at most " + MAX_STEPS + " steps");
        }
        Summary last = evolution.at(j);
        return i == j ? last : new Summary(figure -> bounds(evolution, i, j, figure));
    }

    private static Estimate bounds(Evolution evolution, long i, long j, Figure figure) {
        List<Term> coordinates = figure.isDistance() ? evolution.averages(i, j) : List.of();
        if (coordinates.size() == 1 && coordinates.get(0).count() == 1) {
            return coordinates.get(0).summary().of(figure);
        }
        // These two are not superadditive.
        double low = figure == Figure.Divergence.TV || figure instanceof Figure.Renyi
                ? ProductEvolution.largestLow(coordinates, figure)
                : coordinates.stream()
                        .mapToDouble(one -> one.count() * one.low(figure))
                        .sum();
        DoubleSummaryStatistics lows = new DoubleSummaryStatistics();
        DoubleSummaryStatistics highs = new DoubleSummaryStatistics();
        for (long k = i; k <= j; k++) {
            Estimate step = evolution.at(k).of(figure);
            lows.accept(step.low());
            highs.accept(step.high());
        }
        // The mean has at least 1/n of each step's density.
        double entropy = Math.log((double) lows.getCount());
        if (figure instanceof Figure.Renyi) {
            double q = figure.order();
            return q > 1
                    ? Estimate.between(Math.max(low, lows.getMax() - q / (q - 1) * entropy), highs.getMax())
                    : Estimate.between(Math.max(low, lows.getMin() - entropy), highs.getAverage());
        }
        double least =
                !figure.isDistance() ? lows.getAverage() : figure == Quantity.KL ? lows.getAverage() - entropy : 0;
        return Estimate.between(Math.max(low, least), highs.getAverage());
    }

    /** Returns the mean of Gaussian laws in each coordinate, unless one is a point or there are too many. */
    static List<Term> ofGaussians(List<GaussianMeasure> laws, double rounding) {
        int d = laws.get(0).means().length;
        Reduction target = Reduction.isotropic(1, 1);
        List<Term> terms = new ArrayList<>();
        for (int axis = 0; axis < d && d <= MAX_COORDINATES; axis++) {
            double a = laws.get(0).precisions()[axis];
            List<GridStart> parts = new ArrayList<>();
            for (GaussianMeasure law : laws) {
                parts.add(new GridStart(Math.sqrt(a) * law.means()[axis], Math.sqrt(a * law.variances()[axis])));
            }
            try {
                Summary law = mixture(target, parts, 1, rounding).checkedAgainst(mixture(target, parts, 2, rounding));
                Map<Figure, Double> units = Map.of(Quantity.W2_SQUARED, 1 / a, Figure.Divergence.FISHER, a);
                terms.add(new Term(law.times(figure -> units.getOrDefault(figure, 1.0)), 1));
            } catch (NumericalException beyondAGrid) {
                return List.of();
            }
        }
        return terms;
    }

    /** Lays panels of up to twice this many standard deviations under each part, and under the target N(0, 1). */
    private static Summary mixture(Reduction target, List<GridStart> parts, double width, double inParts) {
        NavigableSet<Double> cuts = new TreeSet<>();
        double rounding = 0;
        for (GridStart part :
                Stream.concat(parts.stream(), Stream.of(new GridStart(0, 1))).toList()) {
            rounding = Math.max(rounding, 32 * Math.ulp(part.centre()) / part.deviation());
            if (!(rounding < 1e-6)) {
                throw Transition.outOfReach();
            }
            // Powers of two, so that parts share their cuts.
            double panel = Math.scalb(2 * width, Math.getExponent(part.deviation()));
            Domain.Interval reach = part.reach(target.geometry);
            for (double n = Math.floor(reach.low() / panel); n <= Math.ceil(reach.high() / panel); n++) {
                cuts.add(n * panel);
            }
        }
        Grid grid = Grid.of(cuts.stream().mapToDouble(cut -> cut).toArray());
        double widest = parts.stream().mapToDouble(GridStart::deviation).max().orElseThrow();
        Density mean = Density.mean(
                parts.stream().map(part -> part.on(grid, target.geometry)).toList());
        DoublePredicate hasLightTails = q -> (q - 1) * widest * widest < q;
        return new GridFigures(target, new GridMeasure(target, mean), false, rounding + inParts, 0, hasLightTails)
                .summary();
    }
}

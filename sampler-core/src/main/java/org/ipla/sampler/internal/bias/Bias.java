package org.ipla.sampler.internal.bias;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.hipparchus.special.Beta;

/**
 * How far a run's stationary law is from the target, by Stein's identities E[∇V] = 0 and Cov(x, ∇V) = I. The sizes are
 * right for a Gaussian, and approximate otherwise.
 *
 * <p>A figure is reported if it is above its tolerance and a sign test over the batches shows it to be above half of that.
 * There are five tests in any dimension, and together they have level 0.001 if the batches are independent. The signs,
 * unlike a t statistic, keep their power when a long step gives the gradient heavy tails.
 */
public final class Bias {
    private static final double SD_TOLERANCE = 0.05;
    private static final double MEAN_TOLERANCE = 0.1;
    private static final double OUTSIDE_TOLERANCE = 0.02;
    private static final int MIN_OUTSIDE = 10;
    private static final double LEVEL = 0.001 / 5;
    // Advice aims at this share of each tolerance.
    private static final double AIM = 0.4;
    // IPLA widens a Gaussian's sd by 3τ/4 over its variance, and ULA by a third of that.
    private static final double WIDENING_RATE = 0.75;
    // Where ∇V grows exponentially, a few draws would otherwise decide the pooled figure.
    private static final double MAX_OVER_MEDIAN = 1.25;

    private final List<Batch> all;
    private final List<Batch> settled;
    private final double tau;
    private final double proxError;
    private final double curvature;

    /**
     * One chain's measurements.
     *
     * @param batches in order
     * @param travelling whether it still drifts one way, so that it says nothing of the stationary law
     * @param curvature the largest eigenvalue of the mean Hessian
     */
    record Chain(List<Batch> batches, boolean travelling, double curvature) {}

    Bias(List<Chain> chains, double tau, double proxError) {
        this.tau = tau;
        this.proxError = proxError;
        all = chains.stream().flatMap(chain -> chain.batches().stream()).toList();
        settled = chains.stream()
                .filter(chain -> !chain.travelling())
                .flatMap(chain -> chain.batches().stream())
                .filter(batch -> batch.inside > 0)
                .toList();
        curvature = chains.stream().mapToDouble(Chain::curvature).average().orElse(0);
    }

    private Bias(Bias from, List<Batch> settled) {
        all = from.all;
        this.settled = settled;
        tau = from.tau;
        proxError = from.proxError;
        curvature = from.curvature;
    }

    /** Returns only the count of draws outside, if there are any: where the draws cross a wall, the identities fail. */
    public Bias withoutIdentitiesAtWall() {
        return count(all, batch -> batch.outside) > 0 ? new Bias(this, List.of()) : this;
    }

    /** Returns the draws' sd over the target's, along the worst direction found, if it is off by more than 5%. */
    public OptionalDouble sdRatio() {
        OptionalDouble average = sdRatio(batch -> batch.average);
        OptionalDouble stiffest = sdRatio(batch -> batch.stiffest);
        return Math.abs(Math.log(average.orElse(1))) > Math.abs(Math.log(stiffest.orElse(1))) ? average : stiffest;
    }

    /**
     * Returns how far the prox error moves the mean, along the worst direction and in the target's sds, if that is above
     * 0.1. A Gaussian's mean is off by its covariance times E[∇V]. On a skewed target mere widening also shows in E[∇V],
     * so no more is reported than the prox error can cause.
     */
    public OptionalDouble meanShift() {
        double sd = pool(settled, batch -> batch.shifted).sd() / widening(settled, batch -> batch.shifted);
        ResidualSums residual =
                ResidualSums.pool(settled.stream().map(batch -> batch.residual).toList());
        double slope = residual.slope();
        double gradient = residual.intercept(slope);
        double shift = Math.min(sd * gradient, proxError * (sd / tau + 1 / sd));
        // An intercept that is smaller than its own correction is within the regression's error.
        return shift > MEAN_TOLERANCE
                        && gradient > Math.abs(residual.intercept(0) - gradient)
                        && mostBatches(batch -> sd * batch.residual.intercept(slope) > MEAN_TOLERANCE / 2)
                ? OptionalDouble.of(shift)
                : OptionalDouble.empty();
    }

    /** Returns the share of draws where V is +∞ or undefined, if it is above 2%. Under the target there are none. */
    public OptionalDouble shareOutside() {
        double outside = count(all, batch -> batch.outside);
        double share = outside / (outside + count(all, batch -> batch.inside + batch.failed));
        return outside >= MIN_OUTSIDE && share > OUTSIDE_TOLERANCE ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /** Returns true if V's gradient or prox failed at so many draws that silence means nothing. */
    public boolean isUnknown() {
        return count(all, batch -> batch.failed) > count(all, batch -> batch.inside);
    }

    /** Returns a τ at which the sd and the share outside should be well within their tolerances. */
    public double suggestedTau() {
        double suggestion = tau;
        for (Function<Batch, SteinSums> part : List.<Function<Batch, SteinSums>>of(b -> b.average, b -> b.stiffest)) {
            if (sdRatio(part).isPresent()) {
                // A small bias is of first order in τ. A large one grows more slowly, so the target's width decides.
                double ratio = widening(settled, part);
                double sd = pool(settled, part).sd() / ratio;
                double scale = Math.min(tau / Math.abs(ratio - 1), sd * sd / WIDENING_RATE);
                suggestion = Math.min(suggestion, AIM * SD_TOLERANCE * scale);
            }
        }
        if (shareOutside().isPresent()) {
            // At a wall the odds of being outside grow as √τ.
            double odds = count(all, batch -> batch.outside) / Math.max(1, count(all, batch -> batch.inside));
            suggestion = Math.min(suggestion, tau * Math.pow(AIM * OUTSIDE_TOLERANCE / odds, 2));
        }
        return suggestion;
    }

    /** Returns a δ that does no harm at this step, if the run's prox errors would: they move the mean by up to δs/τ sds. */
    public OptionalDouble suggestedDelta(double step) {
        double sd = Math.max(
                pool(settled, b -> b.average).sd(),
                pool(settled, b -> b.shifted).sd());
        double harmless = AIM * MEAN_TOLERANCE * step / sd;
        return proxError > harmless ? OptionalDouble.of(harmless) : OptionalDouble.empty();
    }

    /** Returns true if the prox error is to blame, and τ could stay. */
    public boolean isFromProxAlone() {
        boolean shortStep = sdRatio().isEmpty() || WIDENING_RATE * tau * curvature < SD_TOLERANCE;
        return shortStep && shareOutside().isEmpty() && suggestedDelta(tau).isPresent();
    }

    private OptionalDouble sdRatio(Function<Batch, SteinSums> part) {
        double ratio = widening(settled, part);
        double limit = degree(settled, part) * Math.log1p(SD_TOLERANCE / 2);
        double side = Math.signum(ratio - 1);
        return Math.abs(ratio - 1) > SD_TOLERANCE
                        && mostBatches(
                                batch -> side * Math.log(part.apply(batch).ratio()) > limit)
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }

    /** The one-sided sign test: the tail of a Binomial(n, 1/2) is a regularised beta function. */
    private boolean mostBatches(Predicate<Batch> exceeds) {
        double above = (double) settled.stream().filter(exceeds).count();
        return above > 0 && Beta.regularizedBeta(0.5, above, settled.size() - above + 1) < LEVEL;
    }

    /** Returns the factor by which the draws must shrink for Stein's ratio to be 1. */
    static double widening(List<Batch> batches, Function<Batch, SteinSums> part) {
        double pooled = Math.pow(pool(batches, part).ratio(), 1 / degree(batches, part));
        double typical = median(batches, batch -> {
            SteinSums sums = part.apply(batch);
            return Math.pow(sums.ratio(), 1 / sums.degree(batch.shrinkage));
        });
        return Math.min(pooled, MAX_OVER_MEDIAN * typical);
    }

    private static double degree(List<Batch> batches, Function<Batch, SteinSums> part) {
        return median(batches, batch -> part.apply(batch).degree(batch.shrinkage));
    }

    private static double median(List<Batch> batches, ToDoubleFunction<Batch> figure) {
        double[] sorted = batches.stream().mapToDouble(figure).sorted().toArray();
        return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
    }

    private static SteinSums pool(List<Batch> batches, Function<Batch, SteinSums> part) {
        return SteinSums.pool(batches.stream().map(part).toList());
    }

    private static double count(List<Batch> batches, ToIntFunction<Batch> part) {
        return batches.stream().mapToInt(part).asDoubleStream().sum();
    }
}

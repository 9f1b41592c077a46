package org.ipla.sampler.internal.bias;

import static org.ipla.sampler.internal.bias.CoupledRun.LEVELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.diagnostics.Autocorrelation;
import org.ipla.sampler.internal.diagnostics.BatchMoments;
import org.ipla.sampler.internal.diagnostics.Ranks;

/**
 * The bias of each mean and sd, from a {@link CoupledRun}. The differences between the levels are measured, and the finest
 * level's own bias is taken to be the rest of a geometric series.
 *
 * <p>That series has the ratio 2^−order in the limit, and a larger one at a kink or for a long step.
 * With a term of higher order the truth lies between the sums for the scheme's ratio and for the measured one; with a
 * lower order it is the second. So the estimate is midway, and half of their gap is part of its error.
 */
public final class CoupledBias {
    static final int MIN_BATCHES = 16;
    // A wall makes the ratio of a first-order scheme 0.71. Beyond this, the series says little about its sum.
    private static final double MAX_RATIO = 0.8;
    // How far the true ratio usually is from the scheme's. A measurement that is noisier counts for less.
    private static final double RATIO_SPREAD = 0.2;
    private static final double SIGNIFICANT = 3;
    private static final double RARE_WALL = 1e-3;

    final double steps;
    /** The share of the draws at τ/4 that land on a wall, or lie beyond one. */
    final double shareAtWall;
    /** The share of the draws at τ where V is +∞ or undefined. */
    final double shareOutside;
    /** The power of τ at which the bias should fall: the scheme's, or half of that if draws land on a wall. */
    final double order;

    private final List<CoupledRun> coupled;
    private final BatchMoments first;
    private final double nominalRatio;

    /**
     * A chain's figure less the target's.
     *
     * @param noise the Monte Carlo standard error
     * @param doubt the error of the extrapolation
     * @param stalls whether the differences hardly fall with the step, so that the bias may be larger still
     */
    public record Estimate(double value, double noise, double doubt, boolean stalls) {
        public double error() {
            return Math.hypot(noise, doubt);
        }
    }

    /**
     * What is known of one variable.
     *
     * @param sd the finest chain's, which stands for the target's
     * @param ownSd that of the chain in question
     * @param sdNoise the Monte Carlo error of the sd's bias relative to that sd, in which much of their noise cancels
     * @param ess the effective draws behind the finest chain's mean
     */
    public record Variable(Estimate ofMean, Estimate ofSd, double sd, double ownSd, double sdNoise, double ess) {
        /** Returns the extrapolated sd. That means nothing once it is far from the finest chain's. */
        double targetSd() {
            return Math.max(sd / 2, ownSd - ofSd.value());
        }
    }

    /** The size of the bias of one mean or sd, with the two parts of its error, in the target's sds. */
    public record Departure(int variable, boolean isOfMean, double size, double noise, double doubt, double ess) {}

    /** A figure with each batch's share in its error, to first order. */
    private record Figure(double value, double[] influence) {
        Figure plus(double factor, Figure other) {
            return new Figure(value + factor * other.value, Vectors.along(influence, factor, other.influence));
        }
    }

    /** The runs are independent, and of one length. */
    public CoupledBias(List<CoupledRun> coupled) {
        this.coupled = coupled;
        first = coupled.get(0).moments;
        steps = coupled.stream().mapToDouble(CoupledRun::steps).sum();
        shareAtWall = share(run -> run.atWall);
        shareOutside = share(run -> run.outside);
        order = coupled.get(0).scheme.order() / (shareAtWall > RARE_WALL ? 2 : 1);
        nominalRatio = StrictMath.pow(2, -order);
    }

    int judged() {
        return coupled.get(0).judged;
    }

    /** Returns whether the scheme steps through a wall at every step size, so that its limit is not the target. */
    public boolean ignoresWall() {
        return share(run -> run.atUnseenWall) > RARE_WALL;
    }

    public int variables() {
        return first.variables();
    }

    /** Returns the bias of the chain at τ, with its prox error; empty if the run is too short or the variable not finite. */
    public Optional<Variable> of(int variable) {
        return atLevel(variable, judged());
    }

    /** Returns the biases at τ/2^level of the first so many variables, but for those that are constant or have none. */
    public List<Departure> departures(int level, int count) {
        List<Departure> all = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Variable bias = atLevel(i, level).orElse(null);
            if (bias != null && bias.sd() > 0) {
                all.add(departure(i, true, bias, bias.ofMean().noise()));
                all.add(departure(i, false, bias, bias.sdNoise()));
            }
        }
        return all;
    }

    private static Departure departure(int variable, boolean isOfMean, Variable bias, double noise) {
        Estimate estimate = isOfMean ? bias.ofMean() : bias.ofSd();
        double sd = bias.targetSd();
        return new Departure(
                variable, isOfMean, Math.abs(estimate.value()) / sd, noise / sd, estimate.doubt() / sd, bias.ess());
    }

    private double share(ToLongFunction<CoupledRun> count) {
        return (double) coupled.stream().mapToLong(count).sum() / steps;
    }

    private Optional<Variable> atLevel(int variable, int level) {
        if (first.size() < MIN_BATCHES) {
            return Optional.empty();
        }
        Figure[] means = new Figure[Math.max(LEVELS, level + 1)];
        Figure[] sds = new Figure[means.length];
        for (int chain = 0; chain < means.length; chain++) {
            double[] offsets = pooled(chain, variable, 1);
            double[] squares = pooled(chain, variable, 2);
            double mean = Vectors.sum(offsets) / offsets.length;
            double sd = Math.sqrt(Math.max(0, Vectors.sum(squares) / squares.length - mean * mean));
            if (!Double.isFinite(sd)) {
                return Optional.empty();
            }
            means[chain] = new Figure(mean, offsets);
            sds[chain] =
                    new Figure(sd, Vectors.times(sd == 0 ? 0 : 0.5 / sd, Vectors.along(squares, -2 * mean, offsets)));
        }
        double sd = sds[LEVELS - 1].value();
        double precision = sd / standardError(means[LEVELS - 1]);
        Extrapolation ofSd = extrapolated(sds, level);
        Figure own = sds[level];
        double share = ofSd.estimate().value() / own.value();
        double sdNoise = own.value() == 0 ? 0 : standardError(ofSd.figure().plus(-share, own));
        double ess = sd == 0 ? 0 : precision * precision;
        return Optional.of(
                new Variable(extrapolated(means, level).estimate(), ofSd.estimate(), sd, own.value(), sdNoise, ess));
    }

    private record Extrapolation(Estimate estimate, Figure figure) {}

    private Extrapolation extrapolated(Figure[] figures, int level) {
        Figure coarse = figures[0].plus(-1, figures[1]);
        Figure fine = figures[1].plus(-1, figures[2]);
        double spread = RATIO_SPREAD * coarse.value();
        double scatter = standardError(fine.plus(-nominalRatio, coarse));
        double trust = spread == 0 ? 0 : 1 / (1 + (scatter / spread) * (scatter / spread));
        double measured = trust == 0 ? nominalRatio : fine.value() / coarse.value();
        double shrunk = nominalRatio + trust * (measured - nominalRatio);
        double ratio = Math.max(0, Math.min(MAX_RATIO, shrunk));

        double factor = (rest(nominalRatio) + rest(ratio)) / 2;
        Figure bias = figures[level].plus(-1, figures[2]).plus(factor, fine);
        // The ratio is itself measured. Its part in the error is along a difference whose value is 0.
        double sensitivity = ratio == shrunk ? trust * measured / (2 * (1 - ratio) * (1 - ratio)) : 0;
        Figure noisy = bias.plus(sensitivity, fine.plus(-measured, coarse));
        Figure excess = fine.plus(-MAX_RATIO, coarse);
        boolean stalls = Math.abs(fine.value()) > SIGNIFICANT * standardError(fine)
                && Math.signum(fine.value()) * excess.value() > SIGNIFICANT * standardError(excess);
        double doubt = Math.abs((rest(ratio) - factor) * fine.value());
        return new Extrapolation(new Estimate(bias.value(), standardError(noisy), doubt, stalls), noisy);
    }

    /** Returns r + r² + …. */
    private static double rest(double ratio) {
        return ratio / (1 - ratio);
    }

    private double[] pooled(int chain, int variable, int power) {
        double[][] means = new double[coupled.size()][];
        Arrays.setAll(means, run -> coupled.get(run).moments.means(chain, variable, power, first));
        return Ranks.pooled(means);
    }

    /** The batches need not be independent, as their autocorrelation is allowed for. */
    private double standardError(Figure figure) {
        double[] series = figure.influence().clone();
        Autocorrelation.centre(series);
        double length = Vectors.norm(series);
        if (length == 0) {
            return 0;
        }
        Vectors.scale(1 / length, series, series);
        int half = first.size() / 2;
        double[][] halves = new double[2 * coupled.size()][];
        Arrays.setAll(halves, i -> Arrays.copyOfRange(series, i * half, (i + 1) * half));
        double ess = Math.min(series.length, new Autocorrelation(halves).effectiveSampleSize());
        return length / Math.sqrt((series.length - 1) * ess);
    }
}

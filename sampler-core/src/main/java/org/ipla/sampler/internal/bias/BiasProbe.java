package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Drift;

/**
 * Measures one chain at some of its draws, for {@link Bias}. It has a potential and a kernel of its own, so the chain is
 * left as it is. Each direction is chosen from earlier draws, so that no draw is measured along its own noise.
 */
final class BiasProbe {
    private static final double MIN_SHRINKAGE = 1.1;
    // A draw that was shrunk any closer to the estimated mean would show only the error of that mean.
    private static final double MAX_SHRINKAGE = 3;
    // The k-th Hessian product gets about this weight over k: power iteration at first, and then an average.
    private static final double MEMORY = 8;

    private final Potential potential;
    private final Drift kernel;
    private final double tau;
    private final List<Batch> batches = new ArrayList<>();
    private final double[] stiffest;
    private final double[] gradient;
    private final double[] otherGradient;
    private final double[] offset;
    private final double[] move;
    private final double[] mean;
    private final double[] meanMove;
    private final double[] meanResidual;
    private int products;
    private int draws;
    private double squaredMoves;
    private double squaredResiduals;

    BiasProbe(Potential potential, Drift kernel, double tau) {
        this.potential = potential;
        this.kernel = kernel;
        this.tau = tau;
        int d = potential.dimension();
        stiffest = new double[d];
        gradient = new double[d];
        otherGradient = new double[d];
        offset = new double[d];
        move = new double[d];
        mean = new double[d];
        meanMove = new double[d];
        meanResidual = new double[d];
        Noise.of(0, 0).fillNormal(stiffest);
    }

    /** Takes a step of power iteration on the mean Hessian. The secant is as long as the noise, so it sees kinks. */
    void learn(double[] x) {
        double length = Math.sqrt(2 * tau);
        Vectors.addScaled(x, length / Vectors.norm(stiffest), stiffest, offset);
        if (!(potential.value(x) + potential.value(offset) < Double.POSITIVE_INFINITY)) {
            return;
        }
        potential.gradient(x, gradient);
        potential.gradient(offset, otherGradient);
        double weight = products == 0 ? 1 : MEMORY / (MEMORY + products);
        Vectors.combine(weight / length, otherGradient, -weight / length, gradient, move);
        Vectors.addScaled(move, 1 - weight, stiffest, move);
        double size = Vectors.norm(move);
        if (size > 0 && Double.isFinite(size)) {
            Vectors.copy(move, stiffest);
            products++;
        }
    }

    /** Starts a batch. It shrinks draws by the widening found so far, so that the degree is measured over that range. */
    void beginBatch() {
        double widening = batches.isEmpty()
                ? 1
                : Math.max(Bias.widening(batches, b -> b.average), Bias.widening(batches, b -> b.stiffest));
        batches.add(new Batch(widening > MIN_SHRINKAGE ? Math.min(widening, MAX_SHRINKAGE) : MIN_SHRINKAGE));
    }

    void measure(double[] x) {
        Batch batch = batches.get(batches.size() - 1);
        if (!(potential.value(x) < Double.POSITIVE_INFINITY)) {
            batch.outside++;
            return;
        }
        potential.gradient(x, gradient);
        Vectors.addScaled(x, -1, mean, offset);
        Vectors.addScaled(mean, draws == 0 ? 1 : 1 / batch.shrinkage, offset, move);
        potential.gradient(move, otherGradient);
        Vectors.copy(x, move);
        kernel.drift(move);
        Vectors.addScaled(x, -1, move, move);
        if (!Double.isFinite(Vectors.norm(gradient) + Vectors.norm(otherGradient) + Vectors.norm(move))) {
            fail();
            return;
        }
        batch.inside++;
        squaredMoves += Vectors.dot(move, move);
        if (draws > 0) {
            addTerms(batch);
        }
        double weight = 1.0 / ++draws;
        Vectors.addScaled(mean, weight, offset, mean);
        Vectors.combine(1 - weight, meanMove, weight, move, meanMove);
        Vectors.addScaled(gradient, -1 / tau, move, gradient);
        squaredResiduals += Vectors.dot(gradient, gradient);
        Vectors.combine(1 - weight, meanResidual, weight, gradient, meanResidual);
    }

    /** Counts a draw at which the potential or the prox could not be evaluated. */
    void fail() {
        if (!batches.isEmpty()) {
            batches.get(batches.size() - 1).failed++;
        }
    }

    Bias.Chain result() {
        // At a wall the draws inside all drift one way, and those outside make up for it.
        boolean travelling = batches.stream().allMatch(batch -> batch.outside == 0)
                && draws * Vectors.dot(meanMove, meanMove) > squaredMoves / 2;
        return new Bias.Chain(List.copyOf(batches), travelling, products == 0 ? 0 : Vectors.norm(stiffest));
    }

    private void addTerms(Batch batch) {
        // The residual is centred only if its mean dominates it.
        // Otherwise one huge gradient would spoil all later terms.
        double centring = draws * Vectors.dot(meanResidual, meanResidual) > squaredResiduals / 2 ? 1 : 0;
        double d = offset.length;
        double moved = Vectors.distance(move, meanMove);
        add(batch, batch.average, v -> Vectors.dot(offset, v) / d, moved * moved / d, centring);
        addAlong(stiffest, batch, batch.stiffest, centring);
        double length = Vectors.norm(meanResidual);
        if (length > 0) {
            addAlong(meanResidual, batch, batch.shifted, centring);
            double drift = Vectors.dot(meanResidual, move) / length / tau;
            batch.residual.add(Vectors.dot(meanResidual, gradient) / length - drift, drift);
        }
    }

    private void addAlong(double[] direction, Batch batch, SteinSums sums, double centring) {
        double length = Vectors.norm(direction);
        ToDoubleFunction<double[]> component = v -> Vectors.dot(direction, v) / length;
        double x = component.applyAsDouble(offset);
        double moved = component.applyAsDouble(move) - component.applyAsDouble(meanMove);
        add(batch, sums, v -> x * component.applyAsDouble(v), moved * moved, centring);
    }

    /** The function multiplies a vector by the draw's offset from the mean. The move's square is about its mean. */
    private void add(
            Batch batch, SteinSums sums, ToDoubleFunction<double[]> times, double squaredMove, double centring) {
        double meanDrift = times.applyAsDouble(meanMove) / tau;
        double meanGradient = meanDrift + centring * times.applyAsDouble(meanResidual);
        double virial = times.applyAsDouble(gradient) - meanGradient;
        double contraction = (2 * (times.applyAsDouble(move) - tau * meanDrift) - squaredMove) / kernel.noiseVariance();
        // Welford's factor, for a mean that is itself estimated.
        double welford = draws / (draws + 1.0);
        sums.add(
                welford * (virial - contraction),
                welford * contraction,
                welford * times.applyAsDouble(offset),
                virial,
                (times.applyAsDouble(otherGradient) - meanGradient) / batch.shrinkage);
    }
}

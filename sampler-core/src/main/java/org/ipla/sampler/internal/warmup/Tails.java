package org.ipla.sampler.internal.warmup;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;

/**
 * Looks for mass far beyond a run's draws, which can look tame while an sd or a moment is well short. Given the line on which a
 * draw lies, its law is a quadrature, and on average that law is the target. The lines are the axes and the ray from the centre.
 */
final class Tails {
    private static final double NEAREST = 0.25;
    private static final double RATIO = Math.sqrt(2);
    private static final double LEAST_WEIGHT = 1e-22;
    // A line takes about 20 values of V.
    private static final int BUDGET_A_LINE = 100;
    // Those of |X|², |X|⁴ and |X|⁶.
    private static final int MOMENTS = 3;

    private final Tuning tuning;
    private final List<MonteCarloError> reached;
    // What lies far out of each variance, in units of the run's, and then of each moment.
    private final double[] beyond;

    Tails(Tuning tuning, List<MonteCarloError> reached) {
        this.tuning = tuning;
        this.reached = reached;
        Probe potential = new Probe(tuning.target);
        Preconditioner shape = tuning.wells.heaviest().preconditioner();
        double[] x = tuning.wells.heaviest().start();
        double value = potential.value(x);
        double[] alongAxes = new double[reached.size() + MOMENTS];
        for (int i = 0; i < Math.min(x.length, tuning.budget / BUDGET_A_LINE); i++) {
            Ray axis = new Ray(potential, x, value, Vectors.onAxis(x.length, i, shape.conditionalWidth(i)));
            Vectors.addScaled(alongAxes, 1, farOut(1, axis, axis.reversed()), alongAxes);
        }
        double[] radial = farOut(x.length, new Ray(potential, shape.centre(), value, Vectors.minus(x, shape.centre())));
        beyond = Vectors.of(radial.length, i -> Math.max(alongAxes[i], radial[i]));
    }

    /** Says which sd is short by more than the accuracy, and by more than its Monte Carlo error. */
    Optional<String> whyMissed() {
        double bias = 2 * tuning.request.accuracy();
        return IntStream.range(0, reached.size())
                .filter(i -> beyond[i] > Math.max(bias, reached.get(i).errorOfVariance()))
                .mapToObj(i -> reached.get(i).name() + " has long tails: part of its variance lies far beyond the"
                        + " draws. Its sd is too small, and may not exist; the draws' quantiles are safer")
                .findFirst();
    }

    /** Returns how much of E|X|^m lies far beyond the draws, for m = 2, 4 or 6. */
    double missedMoment(int m) {
        return beyond[reached.size() + m / 2 - 1];
    }

    /** The mass for a unit of log r is r^power exp(−V). */
    private double[] farOut(int power, Ray... rays) {
        double[] sums = new double[reached.size() + MOMENTS];
        double mass = 0;
        for (Ray ray : rays) {
            double weight = 0;
            for (double r = NEAREST; r < 2 || (weight > LEAST_WEIGHT && r < Double.MAX_VALUE); r *= RATIO) {
                weight = StrictMath.exp(power * StrictMath.log(r) - ray.rise(r));
                if (weight > LEAST_WEIGHT) {
                    mass += weight;
                    addIfFar(ray.point(r), weight, sums);
                }
            }
        }
        return mass > 0 ? Vectors.times(1 / mass, sums) : sums;
    }

    private void addIfFar(double[] x, double weight, double[] sums) {
        double[] values = tuning.variables.apply(x);
        boolean isFar = false;
        for (int i = 0; i < reached.size(); i++) {
            double square = reached.get(i).squareIfFar(values);
            sums[i] += weight * square;
            isFar |= square > 0;
        }
        for (int k = 0; isFar && k < MOMENTS; k++) {
            sums[reached.size() + k] += weight * StrictMath.pow(Vectors.dot(x, x), k + 1);
        }
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;

/**
 * Looks for variance far beyond a run's draws, which can look tame while their sd is well short. Given the line on which a
 * draw lies, its law is a quadrature, and on average that law is the target. The lines are the axes and the ray from the centre.
 */
final class Tails {
    private static final double NEAREST = 0.25;
    private static final double RATIO = Math.sqrt(2);
    private static final double LEAST_WEIGHT = 1e-22;
    // A line takes about 20 values of V.
    private static final int BUDGET_A_LINE = 100;

    private Tails() {}

    /** Says which sd is short by more than the accuracy, and by more than its Monte Carlo error. */
    static Optional<String> whyMissed(Tuning tuning, List<MonteCarloError> reached) {
        Probe potential = new Probe(tuning.target);
        Preconditioner shape = tuning.wells.heaviest().preconditioner();
        double[] x = tuning.wells.heaviest().start();
        double value = potential.value(x);
        Ray radial = new Ray(potential, shape.centre(), value, Vectors.minus(x, shape.centre()));
        return IntStream.range(0, (int) Math.min(x.length, tuning.budget / BUDGET_A_LINE))
                .mapToObj(i -> new Ray(potential, x, value, Vectors.onAxis(x.length, i, shape.conditionalWidth(i))))
                .flatMap(axis -> missed(tuning, reached, 1, axis, axis.reversed()))
                .findFirst()
                .or(() -> missed(tuning, reached, x.length, radial).findFirst())
                .map(variable -> variable.name() + " has long tails: part of its variance lies far beyond the draws."
                        + " Its sd is too small, and may not exist; the draws' quantiles are safer");
    }

    /** The mass for a unit of log r is r^power exp(−V). */
    private static Stream<MonteCarloError> missed(
            Tuning tuning, List<MonteCarloError> reached, int power, Ray... rays) {
        double[] beyond = new double[reached.size()];
        double mass = 0;
        for (Ray ray : rays) {
            double weight = 0;
            for (double r = NEAREST; r < 2 || (weight > LEAST_WEIGHT && r < Double.MAX_VALUE); r *= RATIO) {
                weight = StrictMath.exp(power * StrictMath.log(r) - ray.rise(r));
                if (weight > LEAST_WEIGHT) {
                    mass += weight;
                    double[] values = tuning.variables.apply(ray.point(r));
                    for (int i = 0; i < beyond.length; i++) {
                        beyond[i] += weight * reached.get(i).squareIfFar(values);
                    }
                }
            }
        }
        double bias = 2 * tuning.request.accuracy();
        double total = mass;
        return IntStream.range(0, beyond.length)
                .filter(i -> beyond[i] / total > Math.max(bias, reached.get(i).errorOfVariance()))
                .mapToObj(reached::get);
    }
}

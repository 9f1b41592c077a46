package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.special.Erf;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** Potentials and laws that take well under a millisecond to set up, and ways to watch what a computation costs. */
final class Fixtures {
    static final double LIMIT = Double.POSITIVE_INFINITY;

    private Fixtures() {}

    /** A function that keeps its arguments. It fails after so many, so that a search that runs away ends. */
    static final class Counted implements DoubleUnaryOperator {
        final List<Double> points = new ArrayList<>();
        private final DoubleUnaryOperator function;
        private final int most;

        Counted(int most, DoubleUnaryOperator function) {
            this.most = most;
            this.function = function;
        }

        @Override
        public double applyAsDouble(double x) {
            points.add(x);
            if (points.size() > most) {
                throw new AssertionError("evaluated more than " + most + " times");
            }
            return function.applyAsDouble(x);
        }
    }

    /** Keeps the shares that are told of each task. */
    static final class Progress implements ObjDoubleConsumer<String> {
        final Map<String, List<Double>> tasks = new LinkedHashMap<>();

        @Override
        public void accept(String task, double share) {
            tasks.computeIfAbsent(task, unused -> new ArrayList<>()).add(share);
        }

        List<Double> of(String task) {
            return tasks.getOrDefault(task, List.of());
        }
    }

    /** Returns work that fails after so many steps of a chain or panels of a limit, long before the budget would end it. */
    static Work impatient(int most) {
        int[] count = {0};
        return new Work(
                (task, share) -> {
                    if ((task.startsWith("stepping") || task.startsWith("solving")) && ++count[0] > most) {
                        throw new AssertionError("still " + task);
                    }
                },
                false);
    }

    static Profile profile(DoubleUnaryOperator value, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {
        return new Profile() {
            @Override
            public double value(double r) {
                return value.applyAsDouble(r);
            }

            @Override
            public double slope(double r) {
                return slope.applyAsDouble(r);
            }

            @Override
            public double curvature(double r) {
                return curvature.applyAsDouble(r);
            }
        };
    }

    /** Reduces a formula that is known to be convex, which spares the scan for wells. */
    static Reduction convex(String formula, double origin) {
        return convex(Potentials.separable(1, formula), origin, new Work());
    }

    static Reduction convex(DoubleUnaryOperator value, DoubleUnaryOperator slope, double origin) {
        return convex(new Scalar(value, slope), origin, new Work());
    }

    static Reduction convex(Potential potential, double origin, Work work) {
        return Reduction.line(potential, true, work, OptionalDouble.of(origin), origin);
    }

    /** Returns a|x|²/2 in one dimension, which has a closed form. */
    static Gaussian quadratic(double a) {
        return Gaussian.diagonal(new double[] {a}, new double[1]);
    }

    static Dynamics exact(Scheme scheme, double tau) {
        return new Dynamics(scheme, tau, ProxError.NONE, 0);
    }

    static double normalDensity(double x, double mean, double sd) {
        return Math.exp(-Math.pow((x - mean) / sd, 2) / 2) / (sd * Math.sqrt(2 * Math.PI));
    }

    static double normalCdf(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    /** Panels of one standard deviation interpolate a normal density to 1e-12 of its peak. */
    static Density normalLaw(double mean, double sd) {
        return new GridStart(mean, sd).on(new Grid(sd), new Geometry(1));
    }

    /** The stated error must reach the truth, and be no more than this share of it. */
    static void assertCovers(Summary law, Figure figure, double truth, double share) {
        assertThat(law.value(figure)).as("%s", figure).isCloseTo(truth, within(law.error(figure)));
        assertThat(law.error(figure)).as("the error of %s", figure).isLessThanOrEqualTo(share * truth);
    }
}

package org.ipla.checks.internal.testpotential;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.Vectors;

/**
 * How a potential rounds everywhere, measured once. Large terms that cancel, as in an expanded square, leave an error in
 * steps, which the few probes beside a single point often miss.
 *
 * @param isFloat whether the value or the gradient has only the precision of a float
 * @param valueFloor a bound on the rounding in V near the minimiser
 * @param gradientFloor the same for each coordinate of the gradient
 */
public record Rounding(boolean isFloat, double valueFloor, double[] gradientFloor) {
    private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};
    // In widths. The fourth difference of a smooth function is 1e-20 of it over the largest, so all of it is noise.
    private static final double[] SPACINGS = {1e-9, 1e-7, 1e-5};
    private static final double[] SPACINGS_WHEN_FLAT = {1e-3, 1e-2};
    private static final int STRETCHES = 16;
    // A kink or a jump spoils one stretch, so the largest few differences are left out.
    private static final int OUTLIERS = 2;
    // The difference that is kept is about ten deviations of the noise already.
    private static final double MARGIN = 4;
    private static final double NEAR = 0.4;
    private static final double[] FAR = {3, 300, 3e4};
    // Between the precisions of a float and of a double, with room for cancellation in the second.
    private static final double COARSE = 1e-9;

    /** Returns the rounding of a potential that is computed in double, with no cancellation. */
    public static Rounding plain(int dimension) {
        return new Rounding(false, 0, new double[dimension]);
    }

    public static Rounding measure(TestPotential v) {
        UnaryOperator<double[]> value = x -> new double[] {v.value(x)};
        double valueFloor = 0;
        double[] gradientFloor = new double[v.dimension()];
        for (int side = -1; side <= 1; side += 2) {
            double[] x = v.inside(Vectors.along(v.minimiser(), side * NEAR, direction(v, 0)));
            double seen = 0;
            for (double spacing : SPACINGS) {
                seen = Math.max(seen, noise(v, value, 1, x, spacing)[0]);
                double[] noise = noise(v, v::gradient, x.length, x, spacing);
                Arrays.setAll(gradientFloor, i -> Math.max(gradientFloor[i], MARGIN * noise[i]));
            }
            // No noise at all means that the value moves in steps wider than the stretches.
            for (int i = 0; i < SPACINGS_WHEN_FLAT.length && seen == 0; i++) {
                seen = noise(v, value, 1, x, SPACINGS_WHEN_FLAT[i])[0];
            }
            valueFloor = Math.max(valueFloor, MARGIN * seen);
        }
        return new Rounding(isCoarse(v, value) || isCoarse(v, v::gradient), valueFloor, gradientFloor);
    }

    public double epsilon() {
        return isFloat ? Math.ulp(1f) : Vectors.EPSILON;
    }

    /** Returns the gap between the numbers that the potential can tell apart near t. */
    public double ulp(double t) {
        return isFloat ? Math.max(Math.ulp(t), Math.ulp(1f) * Math.abs(t)) : Math.ulp(t);
    }

    /** Cancellation fades far from the minimiser, where the result is as large as its terms. A float's error does not. */
    private static boolean isCoarse(TestPotential v, UnaryOperator<double[]> function) {
        boolean coarse = false;
        for (double distance : FAR) {
            double[] x = v.inside(Vectors.along(v.minimiser(), distance, direction(v, 1)));
            try {
                double[] result = function.apply(x);
                double spacing = SPACINGS[SPACINGS.length - 1] * (1 + v.widthsFromMinimiser(x));
                if (!(Vectors.norm(noise(v, function, result.length, x, spacing)) > COARSE * Vectors.norm(result))) {
                    return false;
                }
                coarse = true;
            } catch (EarlyOutcome overflow) {
                break;
            }
        }
        return coarse;
    }

    /** Returns each coordinate's noise, from disjoint stretches on both sides of x; 0 where V cannot be evaluated. */
    private static double[] noise(
            TestPotential v, UnaryOperator<double[]> function, int size, double[] x, double spacing) {
        double[] step = Vectors.times(spacing, direction(v, 2));
        Arrays.setAll(step, i -> step[i] + Math.copySign(64.3 * Math.ulp(x[i]), step[i]));
        double[][] differences = new double[STRETCHES][size];
        try {
            for (int stretch = 0; stretch < STRETCHES; stretch++) {
                double first = FOURTH_DIFFERENCE.length * (stretch - STRETCHES / 2.0);
                for (int k = 0; k < FOURTH_DIFFERENCE.length; k++) {
                    double[] result = function.apply(Vectors.along(x, first + k, step));
                    Vectors.addScaled(differences[stretch], FOURTH_DIFFERENCE[k], result, differences[stretch]);
                }
            }
        } catch (EarlyOutcome leftToTheChecks) {
            return new double[size];
        }
        double[] noise = new double[size];
        double[] sizes = new double[STRETCHES];
        for (int i = 0; i < size; i++) {
            for (int stretch = 0; stretch < STRETCHES; stretch++) {
                sizes[stretch] = Math.abs(differences[stretch][i]);
            }
            Arrays.sort(sizes);
            noise[i] = sizes[STRETCHES - 1 - OUTLIERS];
        }
        return noise;
    }

    /** Returns a vector of about one width that moves every coordinate. */
    private static double[] direction(TestPotential v, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] direction = new double[v.dimension()];
        double share = 1 / Math.sqrt(direction.length);
        Arrays.setAll(
                direction, i -> share * v.widths()[i] * random.nextDouble(0.5, 1.2) * (random.nextBoolean() ? 1 : -1));
        return direction;
    }
}

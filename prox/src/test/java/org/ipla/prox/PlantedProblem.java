package org.ipla.prox;

import static org.ipla.prox.CertificateTest.point;
import static org.ipla.prox.CertificateTest.scale;
import static org.ipla.prox.HighPrecision.DIGITS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;

/**
 * A prox problem built from its answer y, as x = y + τ∇V(y), at a shift up to 1e8 and a scale from 1e-6 to 1e6. Rounding x
 * moves the answer a little, and {@link HighPrecision} finds by how much.
 *
 * @param data the size of the largest number that the gradient adds to a coordinate
 */
record PlantedProblem(String name, List<Prox> solvers, double[] x, double tau, BigDecimal[] answer, double data) {
    enum Family {
        QUARTIC,
        DOUBLE_WELL,
        KINK,
        HINGE,
        GAMMA,
        WALL,
        RADIAL,
        GAUSSIAN,
        READINGS,
        REGRESSION,
        LASSO
    }

    private static final BigDecimal ONE = BigDecimal.ONE;
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    static PlantedProblem of(Family family, Random random) {
        return new Builder(random).build(family);
    }

    private static final class Builder {
        private final Random random;
        private final int dimension;
        private final BigDecimal shift;
        private final BigDecimal width;
        private final double unit;
        private final double data;
        private double tau;

        Builder(Random random) {
            this.random = random;
            dimension = 1 + random.nextInt(4);
            // Short decimals, which no double holds.
            shift = random.nextInt(3) == 0
                    ? BigDecimal.ZERO
                    : new BigDecimal(scale(random, -2, 8) * (random.nextBoolean() ? 1 : -1), new MathContext(9));
            width = new BigDecimal(scale(random, -6, 6), new MathContext(3));
            unit = width.doubleValue();
            data = random.nextBoolean() ? 0 : Math.min(1e8, unit * scale(random, 0, 12));
            tau = unit * unit * scale(random, -4, 6);
        }

        PlantedProblem build(Family family) {
            return switch (family) {
                case QUARTIC -> formula("U^4/4+U^2/2", u -> u.pow(3).add(u), true, false);
                case DOUBLE_WELL -> {
                    tau = unit * unit * 0.9 * scale(random, -2, 0);
                    yield formula("U^4/4-U^2/2", u -> u.pow(3).subtract(u), true, false);
                }
                case KINK -> formula("abs(U)+U^2/2", u -> u.add(BigDecimal.valueOf(u.signum())), false, false);
                case HINGE -> formula("max(U,-2*U)", u -> u.signum() > 0 ? ONE : TWO.negate(), false, false);
                case GAMMA -> formula("U-2*log(U)", u -> ONE.subtract(TWO.divide(u, DIGITS)), true, true);
                case WALL -> formula("sqrt(U)^4/2+U", u -> u.add(ONE), false, true);
                case RADIAL -> radial();
                case GAUSSIAN -> gaussian();
                case READINGS -> readings(false);
                case LASSO -> readings(true);
                case REGRESSION -> regression();
            };
        }

        /** The shape is a formula in U = (x − shift)/width, which may pass through a large number on its way. */
        private PlantedProblem formula(
                String shape, UnaryOperator<BigDecimal> slope, boolean smooth, boolean positive) {
            BigDecimal detour = new BigDecimal(data, new MathContext(2));
            String offset = data == 0 ? "x-(" + shift + ")" : "x+" + detour + "-(" + detour.add(shift) + ")";
            String text = shape.replace("U", "((" + offset + ")/" + width + ")");
            Separable potential = Potentials.separable(dimension, text);
            UnaryOperator<BigDecimal> inX = t -> {
                BigDecimal u = t.subtract(shift).divide(width, DIGITS);
                return positive && u.signum() <= 0
                        ? new BigDecimal("-1e99")
                        : slope.apply(u).divide(width, DIGITS);
            };
            return separable(text, smooth ? everySolver(potential) : List.of(potential.prox()), inX, !smooth, positive);
        }

        /** The mean of readings that lie far to both sides of it. The slope has a bend that is not rounding. */
        private PlantedProblem readings(boolean lasso) {
            double centre = shift.doubleValue();
            double[] spread =
                    random.doubles(1 + random.nextInt(20)).map(u -> u * data).toArray();
            double[] readings = Arrays.stream(spread)
                    .flatMap(s -> Arrays.stream(new double[] {centre + s, centre - s}))
                    .toArray();
            double precision = 1 / (readings.length * unit * unit);
            double bend = lasso || random.nextBoolean() ? 0 : 1 / Math.pow(unit, 4);
            Potential smooth = new Opaque(
                    dimension,
                    (y, out) -> Arrays.setAll(out, i -> {
                        double sum = 0;
                        for (double reading : readings) {
                            sum += y[i] - reading;
                        }
                        return precision * sum + bend * Math.pow(y[i] - centre, 3);
                    }));
            BigDecimal total =
                    Arrays.stream(readings).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
            double weight = lasso ? 1 / unit : 0;
            UnaryOperator<BigDecimal> slope = t -> t.multiply(BigDecimal.valueOf(readings.length))
                    .subtract(total)
                    .multiply(new BigDecimal(precision))
                    .add(t.subtract(new BigDecimal(centre)).pow(3).multiply(new BigDecimal(bend)))
                    .add(new BigDecimal(weight * t.signum()), DIGITS);
            Prox solver = Prox.of(lasso ? Composite.of(smooth, Penalty.l1(weight)) : smooth);
            return separable(
                    readings.length + " readings at " + shift + " in units of " + width,
                    List.of(solver),
                    slope,
                    false,
                    false);
        }

        private PlantedProblem separable(
                String name, List<Prox> solvers, UnaryOperator<BigDecimal> slope, boolean kinked, boolean positive) {
            double[] x = new double[dimension];
            BigDecimal[] answer = new BigDecimal[dimension];
            for (int i = 0; i < dimension; i++) {
                double u = (positive || random.nextBoolean() ? 1 : -1) * scale(random, -1, 1);
                BigDecimal y = shift.add(width.multiply(new BigDecimal(u)));
                BigDecimal drift = slope.apply(y);
                if (kinked && random.nextBoolean()) {
                    y = shift;
                    drift = new BigDecimal((2 * random.nextDouble() - 1) / unit);
                }
                BigDecimal exact = y.add(drift.multiply(new BigDecimal(tau)));
                x[i] = exact.doubleValue();
                // The prox moves by at most 1/(1 + τc) ≤ 10 times as much as x.
                BigDecimal reach = new BigDecimal(10 * Math.ulp(x[i]));
                answer[i] = HighPrecision.root(new BigDecimal(x[i]), tau, slope, y.subtract(reach), y.add(reach));
            }
            return new PlantedProblem(name, solvers, x, tau, answer, data + Math.abs(shift.doubleValue()));
        }

        private PlantedProblem radial() {
            double[] y = point(random, dimension, unit * scale(random, -2, 2));
            if (random.nextBoolean()) {
                tau /= Math.pow(unit, 4);
                double[] x = Arrays.stream(y)
                        .map(t -> t * (1 + tau * Math.pow(CertificateTest.length(y), 2)))
                        .toArray();
                return new PlantedProblem(
                        "quartic",
                        everySolver(Potentials.quartic(dimension)),
                        x,
                        tau,
                        HighPrecision.radial(x, tau, r -> r.pow(3)),
                        0);
            }
            // A shell. Its prox can be far above |x|, which is therefore chosen, not derived.
            String text = "r/" + width + "-2*log(r)";
            BigDecimal radius = HighPrecision.norm(HighPrecision.exact(y));
            BigDecimal root = HighPrecision.root(
                    radius,
                    tau,
                    r -> ONE.divide(width, DIGITS).subtract(TWO.divide(r, DIGITS)),
                    BigDecimal.ZERO,
                    radius.add(TWO.multiply(width)));
            BigDecimal[] answer = Arrays.stream(HighPrecision.exact(y))
                    .map(t -> t.multiply(root).divide(radius, DIGITS))
                    .toArray(BigDecimal[]::new);
            return new PlantedProblem(
                    text, List.of(Potentials.radial(dimension, text).prox()), y, tau, answer, 0);
        }

        private PlantedProblem gaussian() {
            double[] spectrum = random.doubles(dimension)
                    .map(u -> Math.pow(10, -6 * u) / (unit * unit))
                    .toArray();
            double[][] precision = CertificateTest.rotated(spectrum, random);
            double[] mean = point(random, dimension, shift.doubleValue());
            return quadratic("gaussian", everySolver(Gaussian.of(precision, mean)), precision, mean, 0);
        }

        /** Each row is observed twice, with opposite errors. Its entries are short, so that the precision is exact. */
        private PlantedProblem regression() {
            double step = Math.scalb(1.0, -Math.getExponent(unit) - 5);
            double[][] rows = new double[dimension + random.nextInt(30)][];
            Arrays.setAll(
                    rows,
                    k -> random.ints(dimension, -15, 16)
                            .mapToDouble(n -> n * step)
                            .toArray());
            double[] errors = point(random, rows.length, data * step);
            double[] mean = point(random, dimension, shift.doubleValue());
            double[][] precision = new double[dimension][dimension];
            for (double[] row : rows) {
                for (int i = 0; i < dimension * dimension; i++) {
                    precision[i / dimension][i % dimension] += 2 * row[i / dimension] * row[i % dimension];
                }
            }
            Potential potential = new Opaque(dimension, (y, out) -> {
                Arrays.fill(out, 0);
                for (int k = 0; k < rows.length; k++) {
                    double fit = 0;
                    for (int i = 0; i < dimension; i++) {
                        fit += rows[k][i] * (y[i] - mean[i]);
                    }
                    for (int i = 0; i < dimension; i++) {
                        out[i] += rows[k][i] * ((fit - errors[k]) + (fit + errors[k]));
                    }
                }
            });
            return quadratic("regression", List.of(Prox.of(potential)), precision, mean, data);
        }

        private PlantedProblem quadratic(
                String name, List<Prox> solvers, double[][] precision, double[] mean, double size) {
            double[] offset = point(random, dimension, unit);
            double[] x = new double[dimension];
            for (int i = 0; i < dimension; i++) {
                x[i] = mean[i] + offset[i];
                for (int j = 0; j < dimension; j++) {
                    x[i] += tau * precision[i][j] * offset[j];
                }
            }
            return new PlantedProblem(
                    name + " at " + shift + " in units of " + width,
                    solvers,
                    x,
                    tau,
                    HighPrecision.gaussian(precision, mean, x, tau),
                    size);
        }

        private static List<Prox> everySolver(HasHessian potential) {
            return Arrays.stream(CertificateTest.Solver.values())
                    .map(solver -> solver.on(potential))
                    .toList();
        }
    }

    /** A gradient that the solvers cannot see inside. They read the value only to look for walls. */
    private record Opaque(int dimension, BiConsumer<double[], double[]> slopes) implements Potential {
        @Override
        public double value(double[] x) {
            return 0;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            slopes.accept(x, out);
        }
    }
}

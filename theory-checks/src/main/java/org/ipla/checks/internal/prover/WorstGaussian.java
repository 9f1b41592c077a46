package org.ipla.checks.internal.prover;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.linear.LinearScheme;
import org.ipla.checks.internal.linear.Mode;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;

/** The worst of the class's Gaussians for each figure, in one dimension. No proof can go below it. */
public final class WorstGaussian {
    private static final int SCAN = 12;
    private static final int REFINEMENTS = 8;
    // With no L, the scan ends this far above the curvature that one step resolves.
    private static final double STIFF = 1e9;

    private final LinearScheme scheme;
    private final PotentialClass v;
    private final boolean hasProx;
    private final double stiffest;
    private final Map<Double, Mode.Moments> limits = new ConcurrentHashMap<>();

    /** A figure, which is infinite where the chain diverges, and the curvature at which it is attained. */
    public record Case(double value, double curvature) {
        public Attained attained() {
            return new Attained(value, "gaussian(precision=" + Numbers.exact(curvature) + ")");
        }
    }

    public WorstGaussian(Program program, double tau, PotentialClass v) {
        scheme = new LinearScheme("the scheme", program, tau, 0);
        hasProx = program.count(Instruction.Proximal.class) > 0;
        this.v = v;
        stiffest = Double.parseDouble(Numbers.rounded(STIFF * Math.max(v.m(), Math.max(1 / tau, 1 / (tau * tau))), 1));
    }

    /** Returns the largest spectral radius, less 1. */
    public Case rateLessOne() {
        return worst(v.lipschitz(), this::radiusLessOne);
    }

    public boolean contracts() {
        return worst(v.lipschitz(), a -> hasRootsWithin(characteristic(scheme.matrix(a)), Ball.ONE) ? 0 : 1).value == 0;
    }

    /** Takes errors that are constant, or that alternate in sign. */
    public Case errorGain() {
        return !hasProx
                ? new Case(0, v.m())
                : worst(v.lipschitz(), a -> {
                    Ball[][] step = scheme.matrix(a);
                    return Math.max(response(step, Ball.ONE), response(step, Ball.ONE.negated()));
                });
    }

    public Case secondMoment() {
        return worst(v.lipschitz(), a -> ofLimit(a, Mode.Moments::variance));
    }

    /** A Gaussian has G² = a and H² = a². */
    public Case bias() {
        return worst(
                Math.min(v.g2(), Math.sqrt(v.h2())),
                a -> ofLimit(
                        a,
                        law -> Math.max(0, Math.abs(law.excess()) - law.excessError())
                                / (Math.sqrt(1 + law.excess()) + 1)
                                / Math.sqrt(a)));
    }

    private double ofLimit(double a, ToDoubleFunction<Mode.Moments> figure) {
        try {
            return figure.applyAsDouble(limits.computeIfAbsent(
                    a, unused -> scheme.along(a).at(Double.POSITIVE_INFINITY, new Mode.Input(0, 0, 0))));
        } catch (NumericalException diverges) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Scans the curvatures in equal ratios, and then looks closer if the worst lies between the ends. */
    private Case worst(double top, DoubleUnaryOperator figure) {
        double high = Math.max(v.m(), Double.isFinite(top) ? top : stiffest);
        int points = SCAN + (int) Math.log(high / v.m());
        double ratio = Math.pow(high / v.m(), 1.0 / points);
        Comparator<Case> byValue = Comparator.comparingDouble(Case::value);
        DoubleFunction<Case> at = rough -> {
            double a = Math.max(
                    v.m(),
                    Math.min(
                            high,
                            Double.parseDouble(Numbers.rounded(rough, rough == high || rough == v.m() ? 17 : 4))));
            return new Case(figure.applyAsDouble(a), a);
        };
        Case worst = IntStream.rangeClosed(0, points)
                .mapToObj(i -> at.apply(i == points ? high : v.m() * Math.pow(ratio, i)))
                .max(byValue)
                .orElseThrow();
        for (int i = 1; i <= REFINEMENTS && worst.curvature > v.m() && worst.curvature < high; i++) {
            double factor = Math.pow(ratio, Math.scalb(1.0, -i));
            worst = Collections.max(
                    List.of(worst, at.apply(worst.curvature * factor), at.apply(worst.curvature / factor)), byValue);
        }
        return worst;
    }

    /**
     * The radius is below r just if the characteristic polynomial passes Schur and Cohn's test at that scale. Bisection on that
     * resolves a radius of 1 − 1e-20, and a double root, which an eigenvalue routine in doubles cannot.
     */
    private double radiusLessOne(double a) {
        Ball[] polynomial = characteristic(scheme.matrix(a));
        double sign = hasRootsWithin(polynomial, Ball.ONE) ? -1 : 1;
        double near = -80;
        double far = sign < 0 ? 0 : 80;
        while (far - near > 1e-7) {
            double middle = (near + far) / 2;
            boolean isFurther = hasRootsWithin(polynomial, Ball.ONE.plus(Ball.of(sign * Math.exp(middle)))) == sign < 0;
            near = isFurther ? middle : near;
            far = isFurther ? far : middle;
        }
        return sign * Math.exp(sign < 0 ? far : near);
    }

    /** Returns the coefficients from the constant term up, by Faddeev and LeVerrier's recursion. */
    private static Ball[] characteristic(Ball[][] step) {
        int n = step.length;
        Ball[][] drift = Arrays.stream(step).map(row -> Arrays.copyOf(row, n)).toArray(Ball[][]::new);
        Ball[] coefficients = BallMatrices.unit(n + 1, n);
        Ball[][] product = drift;
        for (int k = 1; k <= n; k++) {
            Ball[][] shifted = new Ball[n][];
            Ball trace = Ball.ZERO;
            for (int i = 0; i < n; i++) {
                trace = trace.plus(product[i][i]);
            }
            coefficients[n - k] = trace.over(Ball.of(-k));
            for (int i = 0; i < n; i++) {
                shifted[i] = BallMatrices.along(product[i], coefficients[n - k], BallMatrices.unit(n, i));
            }
            product = BallMatrices.times(drift, shifted);
        }
        return coefficients;
    }

    private static boolean hasRootsWithin(Ball[] polynomial, Ball radius) {
        Ball[] p = polynomial.clone();
        Ball power = Ball.ONE;
        for (int i = 1; i < p.length; i++) {
            power = power.times(radius);
            p[i] = p[i].times(power);
        }
        for (int n = p.length - 1; n > 0; n--) {
            Ball[] reduced = new Ball[n];
            for (int i = 0; i < n; i++) {
                reduced[i] = p[n].times(p[i + 1]).minus(p[0].times(p[n - 1 - i]));
            }
            if (!reduced[n - 1].isPositive()) {
                return false;
            }
            p = reduced;
        }
        return true;
    }

    /** Returns the size of x in the long run, under errors of sign^k. */
    private static double response(Ball[][] step, Ball sign) {
        int n = step.length;
        Ball[][] system = new Ball[n][];
        Arrays.setAll(
                system, i -> BallMatrices.along(Arrays.copyOf(step[i], n), sign.negated(), BallMatrices.unit(n, i)));
        return BallMatrices.solve(system, Arrays.stream(step).map(row -> row[n]).toArray(Ball[]::new))
                .map(solution -> Math.abs(solution[0][0].value()))
                .orElse(Double.POSITIVE_INFINITY);
    }
}

package org.ipla.checks.internal.prover;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.certificate.Problems;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.linear.LinearScheme;
import org.ipla.checks.internal.linear.Mode;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;

/**
 * The worst case that is found in a class, for each figure, in one dimension. No proof can go below it. A figure is infinite
 * where the chain diverges.
 */
public final class WorstCase {
    private static final int SCAN = 12;
    private static final int REFINEMENTS = 8;
    private static final int DOUBLINGS = 100;
    // In relaxation times of the softest Gaussian, no longer step is of use.
    private static final double LONGEST = 16;

    // With no L, the scan ends this far above the curvature that one step resolves.
    private static final double STIFF = 1e9;

    // Below this τm a quadrature needs more points than the proofs take time.
    private static final double SHORTEST = 1e-3;

    private final Scheme scheme;
    private final double tau;
    private final PotentialClass v;
    private final Program program;
    private final LinearScheme linear;
    private final Map<Double, Mode.Moments> limits = new ConcurrentHashMap<>();
    // The largest spectral radius on a Gaussian, less 1.
    final Supplier<Attained> rateLessOne;

    /** A figure in one dimension, and the potential on which the scheme has it, as {@code --potential} takes it. */
    public record Attained(double value, String potential) {}

    WorstCase(Scheme scheme, double tau, PotentialClass v) {
        this.scheme = scheme;
        this.tau = tau;
        this.v = v;
        program = Problems.program(scheme);
        linear = new LinearScheme(scheme.toString(), program, tau, 0);
        rateLessOne = new Once<>(() -> worst(v.lipschitz(), this::radiusLessOne));
    }

    /** Returns about the τ at which a Gaussian of the class first diverges, or else one beyond any use. */
    public static double longestStep(Scheme scheme, PotentialClass v) {
        double stiffest = Double.isFinite(v.lipschitz()) ? v.lipschitz() : v.m();
        double longest = LONGEST * Math.max(1 / v.m(), 1 / Math.sqrt(v.m()));
        double tau = Math.min(1 / stiffest, 1 / Math.sqrt(stiffest)) / 1024;
        for (double factor = 16; factor > 1.01; ) {
            boolean goesOn = factor * tau <= longest && isOfUse(scheme, factor * tau, v);
            tau *= goesOn ? factor : 1;
            factor = goesOn ? factor : Math.sqrt(factor);
        }
        return tau;
    }

    /** A faint curvature a moves the trace of a step by aτ, or by about aτ² if it is kinetic. That has no units. */
    private static boolean isOfUse(Scheme scheme, double tau, PotentialClass v) {
        try {
            WorstCase at = new WorstCase(scheme, tau, v);
            DoubleBinaryOperator diverges = (a, known) -> hasRootsWithin(at.characteristic(a), 0) ? 0 : 1;
            int trace = at.program.states().size() - 1;
            Ball pull = at.characteristic(v.m() / STIFF)[trace].minus(at.characteristic(0)[trace]);
            return pull.value() * STIFF <= LONGEST && at.worst(v.lipschitz(), diverges).value == 0;
        } catch (NumericalException undefined) {
            return false;
        }
    }

    public Attained rate() {
        return new Attained(1 + rateLessOne.get().value, rateLessOne.get().potential);
    }

    /** Takes errors that are constant, or that alternate in sign. */
    public Attained errorGain() {
        boolean hasProx = program.count(Instruction.Proximal.class) > 0;
        return worst(v.lipschitz(), (a, known) -> hasProx ? Math.max(response(a, 1), response(a, -1)) : 0);
    }

    public Attained secondMoment() {
        return worst(v.lipschitz(), (a, known) -> ofLimit(a, Mode.Moments::variance));
    }

    /** With profiles it also looks off Gaussians: at a stiff bottom with a soft tail, on one side or on both. */
    public Attained bias(boolean triesProfiles) {
        // G² is at most the greatest curvature, and H² its square.
        double top = Math.min(v.g2(), Math.sqrt(v.h2()));
        ToDoubleFunction<Mode.Moments> inWidths =
                law -> Math.max(0, Math.abs(law.excess()) - law.excessError()) / (Math.sqrt(1 + law.excess()) + 1);
        Attained worst = worst(top, (a, known) -> ofLimit(a, inWidths) / Math.sqrt(a));
        double m = v.m();
        if (!(triesProfiles && Double.isFinite(top + worst.value()) && top > m && tau * m >= SHORTEST)) {
            return worst;
        }
        double knot = Numbers.toDigits(1 / Math.sqrt(top), 2);
        for (Ramps profile :
                List.of(new Ramps(m, top, m, -knot, knot, 0), new Ramps(m, top, top, -knot / 2, knot, 0))) {
            try {
                ExactLaw law = ExactLaw.of(scheme, profile.potential(1).potential(), tau);
                ExactLaw.Value bias = law.stationary().w2();
                double least = bias.value() - bias.error();
                worst = least > worst.value() ? new Attained(least, "separable:" + profile.formula()) : worst;
            } catch (IllegalArgumentException | NumericalException noLaw) {
                break;
            }
        }
        return worst;
    }

    private double ofLimit(double a, ToDoubleFunction<Mode.Moments> figure) {
        try {
            return figure.applyAsDouble(limits.computeIfAbsent(
                    a, unused -> linear.along(a).at(Double.POSITIVE_INFINITY, new Mode.Input(0, 0, 0))));
        } catch (NumericalException diverges) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Scans the curvatures in equal ratios, and then looks closer if the worst lies between the ends.
     *
     * @param figure takes a curvature and the worst figure so far, which it may return in place of a smaller one
     */
    private Attained worst(double top, DoubleBinaryOperator figure) {
        double stiffest = Numbers.toDigits(STIFF * Math.max(v.m(), Math.max(1 / tau, 1 / (tau * tau))), 1);
        double high = Math.max(v.m(), Double.isFinite(top) ? top : stiffest);
        int points = SCAN + (int) Math.log(high / v.m());
        double ratio = Math.pow(high / v.m(), 1.0 / points);
        record Found(double a, double value) {}
        BiFunction<Found, Double, Found> tried = (known, rough) -> {
            double a = rough >= high ? high : Math.max(v.m(), Math.min(high, Numbers.toDigits(rough, 4)));
            double value = figure.applyAsDouble(a, known.value);
            return value > known.value ? new Found(a, value) : known;
        };
        Found worst = new Found(v.m(), figure.applyAsDouble(v.m(), -1));
        for (int i = 1; i <= points; i++) {
            worst = tried.apply(worst, i == points ? high : v.m() * Math.pow(ratio, i));
        }
        for (int i = 1; i <= REFINEMENTS && worst.a > v.m() && worst.a < high; i++) {
            double factor = Math.pow(ratio, Math.scalb(1.0, -i));
            worst = tried.apply(tried.apply(worst, worst.a * factor), worst.a / factor);
        }
        return new Attained(worst.value, "gaussian(precision=" + Numbers.exact(worst.a) + ")");
    }

    /**
     * The radius is below r just if the characteristic polynomial passes Schur and Cohn's test at that scale. Bisection on that
     * resolves a radius of 1 − 1e-20, and a double root, which an eigenvalue routine in doubles cannot.
     */
    private double radiusLessOne(double a, double known) {
        Ball[] polynomial = characteristic(a);
        if (hasRootsWithin(polynomial, known)) {
            return known;
        }
        double sign = hasRootsWithin(polynomial, 0) ? -1 : 1;
        double near = -80;
        double far = sign < 0 ? 0 : 80;
        while (far - near > 1e-7) {
            double middle = (near + far) / 2;
            boolean isFurther = hasRootsWithin(polynomial, sign * Math.exp(middle)) == sign < 0;
            near = isFurther ? middle : near;
            far = isFurther ? far : middle;
        }
        return sign * Math.exp(sign < 0 ? far : near);
    }

    /** Returns the coefficients from the constant term up, by Faddeev and LeVerrier's recursion. */
    private Ball[] characteristic(double a) {
        Ball[][] drift = square(linear.matrix(a), Ball.ZERO);
        int n = drift.length;
        Ball[] coefficients = BallMatrices.unit(n + 1, n);
        Ball[][] product = drift;
        for (int k = 1; k <= n; k++) {
            Ball trace = Ball.ZERO;
            for (int i = 0; i < n; i++) {
                trace = trace.plus(product[i][i]);
            }
            coefficients[n - k] = trace.over(Ball.of(-k));
            product = BallMatrices.times(drift, square(product, coefficients[n - k]));
        }
        return coefficients;
    }

    private static boolean hasRootsWithin(Ball[] polynomial, double radiusLessOne) {
        Ball radius = Ball.ONE.plus(Ball.of(radiusLessOne));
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
    private double response(double a, int sign) {
        Ball[][] step = linear.matrix(a);
        Ball[] error = Arrays.stream(step).map(row -> row[step.length]).toArray(Ball[]::new);
        return BallMatrices.solve(square(step, Ball.of(-sign)), error)
                .map(solution -> Math.abs(solution[0][0].value()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns how far each normal moves x in the long run, where V = 0. */
    double[] longRunEffects() {
        int normals = program.step().count(Instruction.Normal.class);
        Ball[][] flat = linear.matrix(0);
        Ball[][] power = square(flat, Ball.ZERO);
        for (int i = 0; i < DOUBLINGS && Arrays.stream(power[0]).allMatch(entry -> entry.top() < DOUBLINGS); i++) {
            power = BallMatrices.times(power, power);
        }
        Ball[] effects = BallMatrices.times(power[0], flat);
        return Vectors.of(normals, i -> effects[flat.length + 1 + i].value());
    }

    /** Returns the part of a step that acts on the states, plus a multiple of I. */
    private static Ball[][] square(Ball[][] step, Ball shift) {
        return BallMatrices.of(step.length, step.length, (i, j) -> i.equals(j) ? step[i][j].plus(shift) : step[i][j]);
    }
}

package org.ipla.checks.internal.library;

import static org.ipla.checks.internal.library.QuadraticLawClaims.claim;
import static org.ipla.checks.internal.library.QuadraticLawClaims.figure;
import static org.ipla.checks.internal.library.QuadraticLawClaims.moments;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * The exact laws where they are not Gaussian, so that a stated error is more than rounding and must be honest. X_1 is still
 * normal, so its distances and the moments of X_2 are single integrals.
 */
public final class FirstStepClaims {
    private static final double DELTA = 0.05;

    // At a kink, or a jump at a cell's edge, the midpoint rule errs by the square of its spacing: under 1e-7 of the
    // integral.
    private static final int NODES = 100_000;
    private static final double RULE_ERROR = 1e-7;

    /** V on the line, the move that a step makes before its noise, and a start. */
    private record Line(String formula, DoubleUnaryOperator value, DoubleUnaryOperator move, double start) {}

    private FirstStepClaims() {}

    /** A steep and lopsided potential, taming, and an outward error. */
    public static SearchCheck onQuartics(UnaryOperator<ExactLaw> altered) {
        double tau = 0.02;
        return claim("quartic", sweep -> {
            for (Scheme scheme : List.of(Scheme.IPLA, Scheme.ULA, Scheme.TULA)) {
                DoubleUnaryOperator drift = drift(scheme, tau, x -> x * (1 + x * (1 + x)));
                Line line = new Line(
                        "x^4/4+x^3/3+x^2/2",
                        x -> x * x * (0.5 + x * (1 / 3.0 + x / 4)),
                        x -> drift.applyAsDouble(x) + Math.signum(x) * DELTA,
                        sweep.uniform(-0.5, -0.2));
                Function<Potential, ExactLaw> laws =
                        v -> altered.apply(ExactLaw.of(scheme, v, tau).withError(ProxError.OUTWARD, DELTA));
                sweep.in(scheme + " with an outward error on " + line.formula() + ", from " + line.start());
                ExactLaw law =
                        laws.apply(Potentials.separable(1, line.formula())).from(line.start());
                compare(sweep, law, line, tau, 1);
                figure(sweep, "W2^2 at step 1", law.after(1).w2Squared(), w2Squared(line, tau), 1e-5);

                double[] start = sweep.uniform(4, 0.5, 1);
                sweep.in(scheme + " with an outward error on the quartic, d = 4, at step 1");
                double radius = drift(scheme, tau, r -> r * r * r).applyAsDouble(Plain.norm(start)) + DELTA;
                PlainGaussian first = new PlainGaussian(
                        Vectors.filled(4, 1), new double[] {radius, 0, 0, 0}, Vectors.filled(4, 2 * tau));
                moments(sweep, laws.apply(Potentials.quartic(4)).from(start).after(1), first.moments());
            }
        });
    }

    /** Targets that a quadrature finds hard: a kink, a far well, long tails and a wall. */
    public static SearchCheck onHardTargets(UnaryOperator<ExactLaw> altered) {
        double tau = 0.005;
        int d = 3;
        DoubleUnaryOperator atKink = x -> Math.max((x - tau / 2) / (1 + tau), Math.min(1, (x + tau / 2) / (1 + tau)));
        DoubleUnaryOperator inWells = drift(Scheme.IPLA, tau, x -> x * (x * x - 24) + 0.1);
        DoubleUnaryOperator inTails = drift(Scheme.IPLA, tau, x -> 4 * x / (3 + x * x));
        DoubleUnaryOperator atWall = x -> (x - tau + Math.sqrt((x - tau) * (x - tau) + 8 * tau)) / 2;
        List<Line> lines = List.of(
                new Line("x^2/2+abs(x-1)/2", x -> x * x / 2 + Math.abs(x - 1) / 2, atKink, 0.9),
                new Line("x^4/4-12*x^2+0.1*x", x -> x * x * (x * x / 4 - 12) + 0.1 * x, inWells, -4.9),
                new Line("2*log(1+x^2/3)", x -> 2 * Math.log1p(x * x / 3), inTails, 0.5),
                new Line("x-2*log(x)", x -> x > 0 ? x - 2 * Math.log(x) : Double.POSITIVE_INFINITY, atWall, 0.2));
        return claim("hard-targets", sweep -> {
            for (Line line : lines) {
                sweep.in("IPLA on separable:" + line.formula() + ", d = " + d + ", from " + line.start());
                ExactLaw law = ExactLaw.ofIpla(Potentials.separable(d, line.formula()), tau);
                compare(sweep, altered.apply(law.from(Plain.vector(d, i -> line.start()))), line, tau, d);
            }
        });
    }

    private static void compare(Sweep sweep, ExactLaw law, Line line, double tau, int d) {
        double mean = line.move().applyAsDouble(line.start());
        double[] moments = new double[3];
        double energy = 0;
        // The cells have edges at 0, where an outward error jumps, and reach ten deviations of X_1.
        double spacing = 20 * Math.sqrt(2 * tau) / NODES;
        for (int i = -NODES / 2; i < NODES / 2; i++) {
            double x = (Math.rint(mean / spacing) + i + 0.5) * spacing;
            double mass = spacing * Math.exp(-(x - mean) * (x - mean) / (4 * tau)) / Math.sqrt(4 * Math.PI * tau);
            energy += mass * line.value().applyAsDouble(x);
            double[] next = PlainGaussian.moments(line.move().applyAsDouble(x), 2 * tau);
            Arrays.setAll(moments, n -> moments[n] + mass * next[n]);
        }
        double kl = energy + Math.log(normaliser(line)) - Math.log(4 * Math.PI * Math.E * tau) / 2;
        if (Double.isFinite(kl)) {
            figure(sweep, "KL at step 1", law.after(1).kl(), d * kl, RULE_ERROR);
        }
        ExactLaw.Figures second = law.after(2);
        // Of a product's moments, only the second is a sum over its coordinates.
        for (int m = 2; m <= (d == 1 ? 6 : 2); m += 2) {
            figure(sweep, "E|X|^" + m + " at step 2", second.moment(m), d * moments[m / 2 - 1], RULE_ERROR);
        }
    }

    /** With x = sinh u, one rule reaches from the bulk to the far tails. */
    private static double normaliser(Line line) {
        double spacing = 20.0 / NODES;
        return Plain.sum(NODES, i -> {
            double u = (i + 0.5) * spacing - 10;
            return spacing * Math.cosh(u) * Math.exp(-line.value().applyAsDouble(Math.sinh(u)));
        });
    }

    /** Pairs each point of the target, which must lie within 4 of the origin, with the point of X_1 of the same rank. */
    private static double w2Squared(Line line, double tau) {
        double mean = line.move().applyAsDouble(line.start());
        double normaliser = normaliser(line);
        double spacing = 5e-4;
        double sum = 0;
        double below = 0;
        for (double x = spacing / 2 - 4; x < 4; x += spacing) {
            double mass = spacing * Math.exp(-line.value().applyAsDouble(x)) / normaliser;
            sum += mass * Math.pow(mean + Math.sqrt(2 * tau) * PValues.score(below + mass / 2, 1e-15) - x, 2);
            below += mass;
        }
        return sum;
    }

    /** Where X_1 has mass, τ|V″| is below 1/2, so the iteration for the prox gains a bit or more each round. */
    private static DoubleUnaryOperator drift(Scheme scheme, double tau, DoubleUnaryOperator slope) {
        return x -> {
            double y = x;
            double last = Double.NaN;
            for (int round = 0; round < (scheme == Scheme.IPLA ? 40 : 1) && y != last; round++) {
                last = y;
                double pull = tau * slope.applyAsDouble(y);
                y = x - (scheme == Scheme.TULA ? pull / (1 + Math.abs(pull)) : pull);
            }
            return y;
        };
    }
}

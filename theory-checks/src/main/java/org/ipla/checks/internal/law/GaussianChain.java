package org.ipla.checks.internal.law;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.linear.LinearScheme;
import org.ipla.checks.internal.linear.Mode;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;

/**
 * A linear scheme on a Gaussian, from a point or an isotropic Gaussian. Each eigenvector is a {@link Mode} of its own. With
 * uniforms or a random error the law is no Gaussian, and the one here only has its first two moments.
 */
public final class GaussianChain implements ChainLaw {
    private final double[] precisions;
    private final double[] start;
    private final double startVariance;
    private final double[] error;
    private final LinearScheme scheme;
    private final Map<Double, Ball> factors = new HashMap<>();
    private final Map<Double, Mode> modes = new HashMap<>();

    /**
     * A law, with what rounding in g^k and cancellation may have done to it.
     *
     * @param shift bounds the error of X in the mean square
     */
    record Rounded(GaussianMeasure law, double shift, double klError, double w2SquaredError) {}

    /** The start (from the minimiser) and the direction of the error are given in the eigenbasis. */
    public GaussianChain(double[] precisions, Dynamics dynamics, double[] start, double[] errorDirection) {
        this(precisions, dynamics, start, 0, errorDirection);
    }

    private GaussianChain(
            double[] precisions, Dynamics dynamics, double[] start, double deviation, double[] errorDirection) {
        if (!covers(dynamics)) {
            throw new NoExactLawException("this chain is not Gaussian");
        }
        this.precisions = precisions;
        this.start = start;
        startVariance = deviation * deviation;
        boolean isRandom = dynamics.error() == ProxError.RANDOM;
        error = Vectors.times(isRandom ? 0 : dynamics.delta(), errorDirection);
        double scatter = isRandom ? dynamics.delta() / Math.sqrt(start.length) : 0;
        Program file = SchemeMap.program(dynamics.scheme()).orElseThrow();
        scheme = new LinearScheme(dynamics.scheme().toString(), file, dynamics.tau(), scatter);
    }

    /** Returns the chain that the sampler runs, whose constant error points along (1, …, 1). */
    public static GaussianChain of(Gaussian target, Dynamics dynamics, double[] start) {
        return of(target, target.eigenvalues(), dynamics, start, 0);
    }

    static GaussianChain of(
            Gaussian target, double[] eigenvalues, Dynamics dynamics, double[] start, double deviation) {
        double[] diagonal = target.toEigenbasis(Vectors.filled(start.length, 1 / Math.sqrt(start.length)));
        double[] offset = target.toEigenbasis(Vectors.minus(start, target.mean()));
        return new GaussianChain(eigenvalues, dynamics, offset, deviation, diagonal);
    }

    /** Where the quadrature can follow a random error, it gives more than two moments. */
    static boolean covers(Dynamics dynamics) {
        Program file = dynamics.map().file();
        return file != null
                && LinearScheme.whyNot(file).isEmpty()
                && dynamics.error() != ProxError.OUTWARD
                && !(dynamics.error() == ProxError.RANDOM && dynamics.takesRandomError());
    }

    /** Says why only the first two moments are known, if that is so. */
    static Optional<String> whyNotGaussian(Dynamics dynamics) {
        if (SchemeMap.program(dynamics.scheme()).orElseThrow().count(Instruction.Uniform.class) > 0) {
            return Optional.of(dynamics.scheme() + " uses uniform(), so its law is a mixture");
        }
        return dynamics.error() == ProxError.RANDOM ? Optional.of("the random error is no Gaussian") : Optional.empty();
    }

    @Override
    public GaussianMeasure target() {
        return comparison(1, 0);
    }

    @Override
    public GaussianMeasure comparison(double spread, double shift) {
        int d = precisions.length;
        double[] means = Vectors.filled(d, shift / Math.sqrt(d));
        double[] variances = Vectors.of(d, i -> spread * spread / precisions[i]);
        return new GaussianMeasure(precisions, means, variances, Vectors.filled(d, (spread - 1) * (spread + 1)));
    }

    @Override
    public GaussianMeasure at(double k) {
        return rounded(k).law();
    }

    Rounded rounded(Number k) {
        NoExactLawException.refuseIf(scheme.whyNotAt(k.doubleValue()));
        int d = precisions.length;
        double[] means = new double[d];
        double[] variances = new double[d];
        double[] excesses = new double[d];
        double squaredShift = 0;
        double klError = 0;
        double w2SquaredError = 0;
        Mode.Moments law = null;
        for (int i = 0; i < d; i++) {
            double a = precisions[i];
            if (law == null || a != precisions[i - 1] || start[i] != start[i - 1] || error[i] != error[i - 1]) {
                Mode.Input input = new Mode.Input(start[i], startVariance, error[i]);
                law = k.doubleValue() == 0
                        ? startAlong(i)
                        : modes.computeIfAbsent(a, scheme::along).at(k, input);
            }
            means[i] = law.mean();
            variances[i] = law.variance();
            excesses[i] = law.excess();
            double meanTerm = law.meanError() * (2 * Math.abs(means[i]) + law.meanError());
            double spreadTerm = 2 * law.excessError() * Math.min(1, Math.abs(excesses[i]) + law.excessError());
            double sdError =
                    law.varianceError() == 0 ? 0 : law.varianceError() / Math.sqrt(variances[i] + law.varianceError());
            squaredShift += law.meanError() * law.meanError() + sdError * sdError;
            klError += a * meanTerm + spreadTerm;
            w2SquaredError += meanTerm + spreadTerm / a;
        }
        GaussianMeasure found = new GaussianMeasure(precisions, means, variances, excesses);
        return new Rounded(found, Math.sqrt(squaredShift), klError, w2SquaredError);
    }

    private Mode.Moments startAlong(int i) {
        double ratio = precisions[i] * startVariance;
        return new Mode.Moments(
                start[i], startVariance, ratio - 1, 0, Math.ulp(startVariance), 4 * Vectors.EPSILON * (ratio + 1));
    }

    @Override
    public GaussianMeasure afterProx(double k) {
        GaussianMeasure law = at(k);
        for (int i = 0; i < precisions.length; i++) {
            Ball factor = factors.computeIfAbsent(precisions[i], a -> scheme.matrix(a)[0][0]);
            double g = factor.value();
            law.means()[i] *= g;
            law.variances()[i] *= g * g;
            law.excesses()[i] =
                    g * g * law.excesses()[i] - Ball.ONE.minus(factor).value() * (1 + g);
        }
        return law;
    }

    @Override
    public GaussianMeasure afterError(double k) {
        return afterProx(k).movedBy(error);
    }
}

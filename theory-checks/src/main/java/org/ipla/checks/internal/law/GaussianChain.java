package org.ipla.checks.internal.law;

import java.util.Arrays;
import org.ipla.checks.internal.law.SchemeMap.Multiplier;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * A linear scheme on a Gaussian, from a point or an isotropic Gaussian, with no error or a constant one. Along an
 * eigenvector the drift multiplies by some g; so mean ← g·mean + θ and variance ← g²·variance + 2τ.
 */
public final class GaussianChain implements ChainLaw {
    private static final double FEW_ROUNDINGS = 8 * Vectors.EPSILON;

    private final double[] precisions;
    private final double[] start;
    private final double startVariance;
    private final double[] error;
    private final Dynamics dynamics;
    private final Multiplier[] multipliers;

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
        this.dynamics = dynamics;
        startVariance = deviation * deviation;
        error = Vectors.times(dynamics.delta(), errorDirection);
        SchemeMap.Linear linear = dynamics.map().linear().orElseThrow();
        multipliers = new Multiplier[precisions.length];
        Arrays.setAll(multipliers, i -> linear.at(dynamics.tau(), precisions[i]));
    }

    /** Returns the chain that the sampler runs, whose constant error points along (1, …, 1). */
    public static GaussianChain of(Gaussian target, Dynamics dynamics, double[] start) {
        return of(target, target.eigenvalues(), dynamics, start, 0);
    }

    static GaussianChain of(
            Gaussian target, double[] eigenvalues, Dynamics dynamics, double[] start, double deviation) {
        double[] diagonal = Vectors.filled(start.length, 1 / Math.sqrt(start.length));
        return new GaussianChain(
                eigenvalues,
                dynamics,
                target.toEigenbasis(Vectors.minus(start, target.mean())),
                deviation,
                target.toEigenbasis(diagonal));
    }

    static boolean covers(Dynamics dynamics) {
        return dynamics.map().linear().isPresent()
                && (dynamics.error() == ProxError.NONE || dynamics.error() == ProxError.CONSTANT);
    }

    @Override
    public GaussianMeasure target() {
        return comparison(1, 0);
    }

    @Override
    public GaussianMeasure comparison(double spread, double shift) {
        int d = precisions.length;
        return new GaussianMeasure(
                precisions,
                Vectors.filled(d, shift / Math.sqrt(d)),
                Arrays.stream(precisions).map(a -> spread * spread / a).toArray(),
                Vectors.filled(d, (spread - 1) * (spread + 1)));
    }

    @Override
    public GaussianMeasure at(double k) {
        return rounded(k).law();
    }

    Rounded rounded(double k) {
        int d = precisions.length;
        double tau = dynamics.tau();
        double limit = Double.isInfinite(k) ? dynamics.map().stabilityLimit() : Double.POSITIVE_INFINITY;

        double[] means = new double[d];
        double[] variances = new double[d];
        double[] excesses = new double[d];
        double squaredShift = 0;
        double klError = 0;
        double w2SquaredError = 0;
        for (int i = 0; i < d; i++) {
            double a = precisions[i];
            if (tau * a >= limit) {
                throw new NumericalException(
                        dynamics.scheme() + " diverges: tau times the largest precision must be below "
                                + Numbers.exact(limit) + ", and is at least " + Numbers.rounded(tau * a, 4));
            }
            Multiplier g = multipliers[i];
            double logFactor = k == 0 ? 0 : k * g.logSize();
            double size = Math.exp(logFactor);
            double sizeLessOne = Math.expm1(logFactor);

            double filled = -sizeLessOne * (1 + size);
            double noise = logFactor == 0 ? 2 * tau * k : (1 + g.stationaryExcess()) * filled / a;
            double noiseExcess = logFactor == 0 ? a * noise : g.stationaryExcess() * filled;
            Memory memory = memory(g, k);
            double carried = memory.ofStart() * start[i];
            double pushed = memory.ofError() * error[i];
            double kept = memory.ofStart() * memory.ofStart() * startVariance;
            means[i] = carried + pushed;
            variances[i] = kept + noise;
            excesses[i] = noiseExcess + (a * kept - size * size);

            // The exponential turns the relative rounding of its argument into an absolute one.
            double inPower = FEW_ROUNDINGS * (size == 0 ? 1 : 1 + Math.abs(logFactor));
            double inSum = logFactor > 0 ? inPower : FEW_ROUNDINGS;
            double meanError = inPower * Math.abs(carried) + inSum * Math.abs(pushed);
            double excessError = 2 * inSum * Math.abs(noiseExcess) + 2 * inPower * (a * kept + size * size);
            double meanTerm = meanError * (2 * Math.abs(means[i]) + meanError);
            double spreadTerm = 2 * excessError * Math.min(1, Math.abs(excesses[i]) + excessError);
            squaredShift += meanError * meanError + inPower * inPower * kept + inSum * inSum * noise;
            klError += a * meanTerm + spreadTerm;
            w2SquaredError += meanTerm + spreadTerm / a;
        }
        return new Rounded(
                new GaussianMeasure(precisions, means, variances, excesses),
                Math.sqrt(squaredShift),
                klError,
                w2SquaredError);
    }

    /** The factors of the start and of a constant error in the mean at some step. */
    private record Memory(double ofStart, double ofError) {
        static Memory after(Multiplier g, double k) {
            double logFactor = k == 0 ? 0 : k * g.logSize();
            double size = Math.exp(logFactor);
            boolean flipped = k % 2 == 1 && g.factor() < 0;
            return new Memory(flipped ? -size : size, (flipped ? 1 + size : -Math.expm1(logFactor)) / g.gap());
        }
    }

    private Memory memory(Multiplier g, double k) {
        if (k == 0 || !dynamics.map().drawsProx()) {
            return Memory.after(g, k);
        }
        // The first mean is readout·start + θ, and from then on mean ← g·mean + 2θ.
        Memory later = Memory.after(g, k - 1);
        return new Memory(g.readout() * later.ofStart(), later.ofStart() + 2 * later.ofError());
    }

    @Override
    public GaussianMeasure afterProx(double k) {
        GaussianMeasure law = at(k);
        for (int i = 0; i < precisions.length; i++) {
            double g = multipliers[i].factor();
            law.means()[i] *= g;
            law.variances()[i] *= g * g;
            law.excesses()[i] = g * g * law.excesses()[i] - multipliers[i].gap() * (1 + g);
        }
        return law;
    }

    @Override
    public GaussianMeasure afterError(double k) {
        return afterProx(k).movedBy(error);
    }
}

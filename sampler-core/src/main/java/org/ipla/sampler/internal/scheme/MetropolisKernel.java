package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** The Metropolis-adjusted Langevin algorithm, which proposes x − τ∇V(x) + Z, and the random walk, which proposes x + Z. */
public final class MetropolisKernel implements Kernel {
    private final Potential potential;
    private final double tau;
    private final boolean drifts;
    private final double[] scratch;
    private State current;
    private State proposal;
    private boolean currentIsKnown;
    private long proposed;
    private long accepted;

    /** A point, V there, and the mean of a proposal from it. */
    private final class State {
        final double[] point = new double[potential.dimension()];
        final double[] mean = drifts ? new double[point.length] : point;
        double value;

        /** Brings the state up to date with its point. Returns false if V or the drift is infinite there. */
        boolean evaluate(String role) {
            value = potential.value(point);
            if (!(value > Double.NEGATIVE_INFINITY)) {
                throw new NumericalException("V is " + value + " at " + role + Vectors.show(point));
            }
            if (!drifts || Double.isInfinite(value)) {
                return Double.isFinite(value);
            }
            potential.gradient(point, mean);
            Vectors.addScaled(point, -tau, mean, mean);
            double length = Vectors.norm(mean);
            if (Double.isNaN(length)) {
                throw new NumericalException("the gradient is NaN at " + role + Vectors.show(point));
            }
            return Double.isFinite(length);
        }
    }

    public MetropolisKernel(Potential potential, double tau, boolean drifts) {
        this.potential = potential;
        this.tau = tau;
        this.drifts = drifts;
        scratch = new double[potential.dimension()];
        current = new State();
        proposal = new State();
    }

    @Override
    public void step(double[] x, Noise noise) {
        // The caller may have moved x since the last step.
        if (!currentIsKnown || !Arrays.equals(x, current.point)) {
            restartAt(x);
        }
        noise.fillNormal(scratch);
        Vectors.addScaled(current.mean, Math.sqrt(2 * tau), scratch, proposal.point);
        double uniform = noise.uniform();
        boolean possible = proposal.evaluate("the proposal ");
        proposed++;
        if (possible && uniform < StrictMath.exp(current.value - proposal.value + (drifts ? logProposalRatio() : 0))) {
            State previous = current;
            current = proposal;
            proposal = previous;
            Vectors.copy(current.point, x);
            accepted++;
        }
    }

    @Override
    public OptionalDouble acceptanceRate() {
        return proposed == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) accepted / (double) proposed);
    }

    private void restartAt(double[] x) {
        currentIsKnown = false;
        Vectors.copy(x, current.point);
        if (!current.evaluate("")) {
            throw new NumericalException((Double.isFinite(current.value) ? "the drift overflows" : "V is infinite")
                    + " at " + Vectors.show(x) + ", so a Metropolis chain cannot start there");
        }
        currentIsKnown = true;
    }

    /** Returns log q(current | proposal) − log q(proposal | current), from the normals that made the proposal. */
    private double logProposalRatio() {
        double forward = Vectors.dot(scratch, scratch) / 2;
        Vectors.addScaled(current.point, -1, proposal.mean, scratch);
        return forward - Vectors.dot(scratch, scratch) / (4 * tau);
    }
}

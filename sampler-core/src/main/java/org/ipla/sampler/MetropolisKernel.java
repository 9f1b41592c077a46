package org.ipla.sampler;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** One step of {@link Samplers#mala} or, without a drift, of {@link Samplers#randomWalk}. */
final class MetropolisKernel implements Kernel {
    private final Potential potential;
    private final double tau;
    private final boolean drifts;
    private final double noiseScale;
    private final double[] scratch;
    private State current;
    private State proposal;
    private boolean currentIsKnown;
    private long proposed;
    private long accepted;

    /** A point, V there, and the centre of the proposals from there. */
    private static final class State {
        final double[] point;
        final double[] centre;
        double value;

        State(int dimension, boolean drifts) {
            point = new double[dimension];
            centre = drifts ? new double[dimension] : point;
        }
    }

    MetropolisKernel(Potential potential, double tau, boolean drifts) {
        this.potential = potential;
        this.tau = tau;
        this.drifts = drifts;
        noiseScale = Math.sqrt(2 * tau);
        scratch = new double[potential.dimension()];
        current = new State(scratch.length, drifts);
        proposal = new State(scratch.length, drifts);
    }

    @Override
    public void step(double[] x, Noise noise) {
        // The caller may have moved x since the last step.
        if (!currentIsKnown || !Arrays.equals(x, current.point)) {
            restartAt(x);
        }
        noise.fillNormal(scratch);
        Vectors.addScaled(current.centre, noiseScale, scratch, proposal.point);
        double uniform = noise.uniform();
        boolean possible = evaluate(proposal, "the proposal ");
        proposed++;
        if (possible && uniform < StrictMath.exp(current.value - proposal.value + logProposalRatio())) {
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
        if (!evaluate(current, "")) {
            throw new NumericalException((Double.isFinite(current.value) ? "the drift overflows" : "V is infinite")
                    + " at " + Vectors.show(x) + ", so a Metropolis chain cannot start there");
        }
        currentIsKnown = true;
    }

    /** Brings the state up to date with its point. Returns false if V or the drift is infinite there. */
    private boolean evaluate(State state, String role) {
        state.value = potential.value(state.point);
        if (state.value == Double.POSITIVE_INFINITY) {
            return false;
        }
        if (!Double.isFinite(state.value)) {
            throw new NumericalException("V is " + state.value + " at " + role + Vectors.show(state.point));
        }
        if (!drifts) {
            return true;
        }
        potential.gradient(state.point, state.centre);
        Vectors.addScaled(state.point, -tau, state.centre, state.centre);
        double length = Vectors.norm(state.centre);
        if (Double.isNaN(length)) {
            throw new NumericalException("the gradient is NaN at " + role + Vectors.show(state.point));
        }
        return Double.isFinite(length);
    }

    /** Returns log q(x | y) − log q(y | x), for the current x and the proposal y. The scratch holds y's normals. */
    private double logProposalRatio() {
        if (!drifts) {
            return 0;
        }
        double forward = Vectors.dot(scratch, scratch) / 2;
        Vectors.addScaled(current.point, -1, proposal.centre, scratch);
        return forward - Vectors.dot(scratch, scratch) / (4 * tau);
    }
}

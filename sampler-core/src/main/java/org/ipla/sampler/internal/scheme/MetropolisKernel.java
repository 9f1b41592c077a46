package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** The Metropolis–Hastings test, for any proposal that is made from one vector of normals. */
abstract class MetropolisKernel implements Kernel {
    private final Potential potential;
    private final double[] scratch;
    private State current;
    private State proposal;
    private boolean currentIsKnown;
    private long proposed;
    private long accepted;

    /** A point, V there, and a vector that the scheme computes once for each point. */
    static final class State {
        final double[] point;
        final double[] cache;
        double value;

        State(int dimension) {
            point = new double[dimension];
            cache = new double[dimension];
        }
    }

    MetropolisKernel(Potential potential) {
        this.potential = potential;
        scratch = new double[potential.dimension()];
        current = new State(scratch.length);
        proposal = new State(scratch.length);
    }

    /** Sets the point of {@code to}. */
    abstract void propose(State from, double[] normals, State to);

    /** Returns log q(from | to) − log q(to | from). It may overwrite the normals. */
    abstract double logProposalRatio(State from, double[] normals, State to);

    /** Brings the cache up to date with a point where V is finite. Returns false if it overflows. */
    boolean fillCache(State state, String role) {
        return true;
    }

    @Override
    public void step(double[] x, Noise noise) {
        // The caller may have moved x since the last step.
        if (!currentIsKnown || !Arrays.equals(x, current.point)) {
            restartAt(x);
        }
        noise.fillNormal(scratch);
        propose(current, scratch, proposal);
        double uniform = noise.uniform();
        boolean possible = evaluate(proposal, "the proposal ");
        proposed++;
        if (possible
                && uniform
                        < StrictMath.exp(
                                current.value - proposal.value + logProposalRatio(current, scratch, proposal))) {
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
        return fillCache(state, role);
    }
}

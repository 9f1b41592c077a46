package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Leapfrog.End;

/**
 * Hamiltonian Monte Carlo. With one leapfrog step of length ε it is MALA at τ = ε²/2.
 *
 * <p>The step and the duration are jittered, so that no period of the motion is hit every time. Where the step is too long
 * for the local curvature, the trajectory is repeated at half the step until it keeps its energy. That leaves the target
 * invariant, because the move is accepted only if the way back would have needed as many halvings.
 *
 * <p>Trajectories are reflected from the faces that it is given. Some are not, so that a target which goes on behind a face
 * is still explored.
 */
public class HamiltonianKernel implements Kernel {
    // For a step that is given: nothing then says how long a trajectory should be.
    private static final int USUAL_LEAPFROGS = 10;
    private static final int MAX_LEAPFROGS = 1024;

    private static final int MAX_HALVINGS = 12;
    private static final int MAX_HALVED_LEAPFROGS = 1 << 14;
    // A move that gains this much energy has one chance in 55, so repeating it loses little.
    private static final double MAX_ENERGY_ERROR = 4;
    // At a tuned acceptance rate, so many rejections in a row do not happen by chance.
    private static final int STUCK = 100;
    private static final double SHARE_REFLECTED = 0.95;
    private static final double STEP_JITTER = 0.2;
    private static final double DURATION_JITTER = 0.5;

    private final Leapfrog back;
    private final Faces faces;
    private final Faces noFaces = Faces.none();
    private final Trouble trouble;
    private Leapfrog current;
    private Leapfrog proposal;
    private boolean currentIsKnown;
    private double step;
    private double duration;
    private End firstEnd = End.INSIDE;
    private double firstAcceptance;
    private long proposed;
    private long accepted;
    private long rejectionsInARow;

    /** Hears of the steps that a user should know about. Every chain of a run may call it. */
    public interface Trouble {
        /** For a chain whose draws are not kept. */
        Trouble UNHEARD = new Trouble() {};

        /** A step was taken, with or without trouble. */
        default void stepped() {}

        /** The shortest step did not keep the energy of a trajectory from this point, or the chain is stuck there. */
        default void unresolved(double[] from) {}

        /** V or its gradient is NaN at this point, which is therefore taken to be outside the support. */
        default void undefined(double[] at) {}
    }

    public HamiltonianKernel(Potential potential, double step, double duration, Faces faces, Trouble trouble) {
        this.faces = faces;
        current = new Leapfrog(potential);
        proposal = new Leapfrog(potential);
        back = new Leapfrog(potential);
        this.trouble = trouble;
        adapt(step, duration);
    }

    /** As with the other Metropolis schemes, a NaN stops the chain. */
    public static Kernel ofStepSize(Potential potential, double tau) {
        double step = Math.sqrt(2 * tau);
        Faces faces = new Faces(Region.of(potential), potential.dimension());
        return new HamiltonianKernel(potential, step, USUAL_LEAPFROGS * step, faces, new Trouble() {
            @Override
            public void undefined(double[] at) {
                throw new NumericalException("V or its gradient is NaN at the proposal " + Vectors.show(at));
            }
        });
    }

    /** Sets the mean length of a leapfrog step, and of a trajectory. Outside a warm-up they must not depend on the chain. */
    public final void adapt(double newStep, double newDuration) {
        step = Math.min(newStep, newDuration);
        duration = Math.min(newDuration, MAX_LEAPFROGS * step);
    }

    @Override
    public void step(double[] x, Noise noise) {
        // The caller may have moved x since the last step.
        if (!currentIsKnown || !Arrays.equals(x, current.point)) {
            restartAt(x);
        }
        noise.fillNormal(current.momentum);
        double length = step * jitter(STEP_JITTER, noise);
        int count = (int) Math.max(1, Math.rint(duration / step * jitter(DURATION_JITTER, noise)));
        double uniform = noise.uniform();
        Faces mirrors = faces.isEmpty() || noise.uniform() >= SHARE_REFLECTED ? noFaces : faces;
        proposed++;
        trouble.stepped();
        if (!mirrors.contains(current.point)) {
            firstEnd = End.WALL;
            return;
        }

        int halvings = 0;
        End end = proposal.follow(current, length, count, mirrors);
        firstEnd = end;
        firstAcceptance = acceptance(end);
        while (isTooCoarse(end, proposal, current)
                && halvings < MAX_HALVINGS
                && count << halvings <= MAX_HALVED_LEAPFROGS) {
            halvings++;
            end = proposal.follow(current, Math.scalb(length, -halvings), count << halvings, mirrors);
        }
        if (isTooCoarse(end, proposal, current) || rejectionsInARow++ >= STUCK) {
            trouble.unresolved(current.point);
        }
        if (end == End.UNDEFINED) {
            trouble.undefined(proposal.point);
        }
        if (uniform < acceptance(end) && wayBackNeeds(halvings, length, count, mirrors)) {
            Leapfrog previous = current;
            current = proposal;
            proposal = previous;
            Vectors.copy(current.point, x);
            accepted++;
            rejectionsInARow = 0;
        }
    }

    @Override
    public OptionalDouble acceptanceRate() {
        return proposed == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) accepted / (double) proposed);
    }

    /** Returns the chance of acceptance that the last step had before any halving. */
    public double firstAcceptance() {
        return firstAcceptance;
    }

    /** Returns whether the last step's first trajectory left the support. */
    public boolean metWall() {
        return firstEnd == End.WALL || firstEnd == End.UNDEFINED;
    }

    /** Returns V at the chain's point. */
    public double value() {
        return current.value;
    }

    /** Returns ∇V at the chain's point, in the kernel's own array. */
    public double[] gradient() {
        return current.gradient;
    }

    /** Moves the chain to x, which the next step would do of itself. */
    public void restartAt(double[] x) {
        currentIsKnown = current.placeAt(x);
        if (!currentIsKnown) {
            throw new NumericalException(
                    (Double.isFinite(current.value) ? "the gradient is not finite" : "V is " + current.value)
                            + " where the chain starts");
        }
    }

    private double acceptance(End end) {
        double error = proposal.energyAbove(current);
        return end == End.INSIDE && !Double.isNaN(error) ? StrictMath.exp(-Math.max(0, error)) : 0;
    }

    private boolean wayBackNeeds(int halvings, double length, int count, Faces mirrors) {
        for (int i = 0; i < halvings; i++) {
            if (!isTooCoarse(back.follow(proposal, -Math.scalb(length, -i), count << i, mirrors), back, proposal)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isTooCoarse(End end, Leapfrog to, Leapfrog from) {
        return end == End.UNSTABLE || (end == End.INSIDE && !(Math.abs(to.energyAbove(from)) <= MAX_ENERGY_ERROR));
    }

    private static double jitter(double share, Noise noise) {
        return 1 + share * (2 * noise.uniform() - 1);
    }
}

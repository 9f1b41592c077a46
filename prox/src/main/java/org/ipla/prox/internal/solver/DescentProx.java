package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Optional;
import org.ipla.prox.HasHessian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Lbfgs;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Support;
import org.jspecify.annotations.Nullable;

/**
 * Descends on τV(y) + |y − x|²/2 until the {@link ResidualBound} reaches δ.
 *
 * <p>The residual is itself rounded, by a few ε(|x| + |y| + τ|∇V| + τ‖∇²V‖|y|) if the gradient is backward stable. The
 * Hessian's part, and any noise beyond that model, are {@link StoppingRule measured}, so the bound is not a proof. The
 * iterates do not depend on δ, so a bound that one solve reports is a δ that the next can certify.
 */
public final class DescentProx implements Prox, BoundBasis.Source {
    /** What to do about a kink or a wall, for the author of any kind of potential. */
    public static final String OWN_PROX = "it needs a prox of its own: a model has one if its kinks and constraints are"
            + " linear in unbounded parameters (docs/models.md), and Java code can add a penalty such as Penalty.box";

    // Within this many ε of the point's size, a bound has nothing to gain from a Linearisation.
    private static final double SHARP = 64 * EPSILON;
    // A line search can fail through rounding alone while the residual is within this multiple of its floor.
    private static final double STALL_MARGIN = 64;
    // A gradient step that leaves at most this share of the residual shows that τ∇²V is small along it.
    private static final double EASY = 1.0 / 16;
    // Two gradient steps often end a solve at a small τ. After them, a long memory saves gradients.
    private static final int OPENING_STEPS = 2;
    private static final int MAX_PAIRS = 100;

    private final BoundBasis basis;
    private final Objective objective;
    private final @Nullable Direction newton;
    private final Lbfgs memory;
    private final LineSearch lineSearch;
    private final double curvature;
    private final double[] x;
    private final double[] direction;
    private final double[] change;
    private final double[] best;
    private final StoppingRule stop;
    private Iterate current;
    private Iterate trial;

    private double normOfX;
    private double travelled;
    private double modulus;
    private double stiffness;
    private int iterations;
    private boolean currentIsBest;
    private boolean allStepsWereEasy;

    DescentProx(
            Potential potential, @Nullable Direction newton, double curvature, BoundBasis basis, boolean mayHoldData) {
        int dimension = Require.dimension(potential.dimension());
        this.basis = basis;
        objective = new Objective(potential);
        lineSearch = new LineSearch(objective);
        this.newton = newton;
        memory = new Lbfgs(dimension, newton == null ? MAX_PAIRS : 0);
        this.curvature = curvature;
        x = objective.x;
        direction = new double[dimension];
        change = new double[dimension];
        best = new double[dimension];
        current = new Iterate(dimension);
        trial = new Iterate(dimension);
        stop = new StoppingRule(objective, mayHoldData);
    }

    /**
     * Returns Newton–CG if it is given a Hessian, and else L-BFGS. If the gradient {@code mayHoldData}, its rounding is also
     * probed at the scale of those data. The {@code basis} is that of the curvature.
     */
    public static Prox of(Potential potential, @Nullable HasHessian hessian, BoundBasis basis, boolean mayHoldData) {
        Direction newton = hessian == null ? null : new NewtonCgDirection(hessian);
        return new DescentProx(potential, newton, potential.constants().curvature(), basis, mayHoldData);
    }

    /** Returns a solver that only seeks a stationary point, whatever the curvature. Its bounds are mere residuals. */
    public static Prox uncertified(Potential potential) {
        return new DescentProx(potential, null, 0, BoundBasis.PROVEN.and(Premise.ASSUMED_CONVEXITY), false);
    }

    /** Returns a solver with the same iterates, for a caller who reads no bounds and so need not pay for the wide probes. */
    public Prox withoutDataProbes() {
        return new DescentProx(objective.potential, newton, curvature, basis, false);
    }

    @Override
    public double approximate(double[] point, double tau, double delta, double[] out) {
        begin(point, tau, delta);
        double bound = descend();
        Vectors.copy(current.point, out);
        boolean mayBeStiff = bound > delta
                && delta > 0
                && x.length <= Linearisation.MAX_DIMENSION
                && bound > SHARP * (normOfX + Vectors.norm(out));
        if (!mayBeStiff) {
            return bound;
        }
        double floor = modulus * bound - current.residualNorm;
        double linearised = Linearisation.sharpen(objective, out, bound);
        return linearised <= delta ? linearised : new CuttingPlanes(objective, out, floor).sharpen(linearised);
    }

    /**
     * Leaves the answer in {@code current}, and returns its bound.
     *
     * <p>Invariant: at the top of the loop {@code current} has a finite residual, no earlier iterate could be certified to
     * δ, and the least residual is at {@code best} unless it is at {@code current}. A residual that takes too long to
     * halve ends the descent, which bounds its work.
     */
    private double descend() {
        double bestResidual = Double.POSITIVE_INFINITY;
        double milestone = Double.POSITIVE_INFINITY;
        int lastHalving = 0;
        while (true) {
            double residual = current.residualNorm;
            currentIsBest = residual < bestResidual;
            bestResidual = Math.min(bestResidual, residual);
            if (residual < milestone / 2) {
                lastHalving = iterations;
                milestone = residual;
            }
            // Near x the triangle inequality is sharp enough, and saves a pass over y.
            double normOfY = travelled < normOfX / 16 ? normOfX + travelled : Vectors.norm(current.point);
            double allowance = StoppingRule.allowance(normOfX, normOfY, stiffness);
            boolean nearFloor = residual <= allowance;
            if (stop.accepts(current, allowance, normOfY, stiffness)) {
                return stop.finalBound;
            }
            if (stop.isFutile(residual)) {
                return finishAtBest(false);
            }
            long refusals = objective.refusals;
            if (iterations - lastHalving > patience(nearFloor) || !advance(bestResidual / 2, nearFloor)) {
                return finishAtBest(objective.refusals > refusals && !nearFloor);
            }
        }
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public BoundBasis basis() {
        return basis.and(Premise.MEASURED_ROUNDING);
    }

    private void begin(double[] point, double tau, double delta) {
        Vectors.copy(Require.length("the point", x.length, point), x);
        objective.tau = tau;
        normOfX = Vectors.norm(x);
        modulus = ResidualBound.modulus(tau, curvature);
        stiffness = 1;
        travelled = 0;
        iterations = 0;
        allStepsWereEasy = true;
        stop.begin(delta, modulus);
        memory.forget();
        lineSearch.reset();
        objective.lookAround(normOfX + Math.sqrt(tau), direction);
        // The last answer stays in trial, as a hint of where the domain is.
        swap();
        Vectors.copy(x, current.point);
        objective.evaluate(current);
        // Far in a tail the gradient can overflow at x though it is tame at prox(x); and x may be outside V's domain.
        while (!current.isFinite()) {
            if (Vectors.norm(current.point) <= EPSILON * Math.min(1, normOfX) || !Double.isFinite(normOfX)) {
                enterDomain();
                return;
            }
            Vectors.scale(0.5, current.point, current.point);
            travelled = normOfX;
            objective.evaluate(current);
        }
    }

    private void enterDomain() {
        if (!Double.isFinite(normOfX) || !objective.excludes(x)) {
            throw new NumericalException("the gradient is NaN or overflows at " + Vectors.show(x));
        }
        Optional<double[]> inside = Support.find(objective.potential, x, trial.point);
        Vectors.copy(inside.orElse(x), current.point);
        objective.evaluate(current);
        if (inside.isEmpty() || !current.isFinite()) {
            throw new NumericalException(
                    "V is infinite or NaN at " + Vectors.show(x)
                            + ", and the solver found no point at which V and its gradient are finite; declare the minimiser to give it one");
        }
        travelled = Double.POSITIVE_INFINITY;
    }

    /** Iterations to wait for the residual to halve: on a stiff problem it rises for long stretches. */
    private int patience(boolean nearFloor) {
        return (nearFloor ? 5 : 100) * (10 + Math.min(x.length, 200));
    }

    private boolean advance(double goodEnough, boolean nearFloor) {
        if (newton != null) {
            newton.choose(current, objective.tau, direction);
            objective.step(current, 1, direction, trial);
            return searchLine(goodEnough);
        }
        if (allStepsWereEasy) {
            if (iterations < OPENING_STEPS) {
                return stepAlongResidual(goodEnough, nearFloor);
            }
            subtractIterates();
        }
        for (memory.learn(direction, change); ; memory.forget()) {
            memory.direction(current.residual, direction);
            objective.step(current, 1, direction, trial);
            boolean moved = searchLine(goodEnough);
            if (moved || memory.isEmpty()) {
                return moved;
            }
        }
    }

    /** A gradient step. If it is easy, the norms at hand tell all about it, which saves most passes over the vectors. */
    private boolean stepAlongResidual(double goodEnough, boolean nearFloor) {
        double residual = current.residualNorm;

        // The first step, of length 1, left τ∇²V times the residual. So the secant's slope is known from two norms.
        double length = iterations == 0 ? 1 : 1 / stiffness;
        objective.step(current, -length, current.residual, trial);
        // Near the floor, rounding makes the step that is taken differ from the one that was meant.
        if (trial.residualNorm <= EASY * residual && !nearFloor) {
            travelled += length * residual;
            // By the triangle inequality this is at least the secant's slope.
            stiffness = (1 + trial.residualNorm / residual) / length;
            swap();
            iterations++;
            return true;
        }
        Vectors.scale(-length, current.residual, direction);
        return searchLine(goodEnough);
    }

    private void swap() {
        Iterate previous = current;
        current = trial;
        trial = previous;
    }

    private void subtractIterates() {
        Vectors.addScaled(current.point, -1, trial.point, direction);
        Vectors.addScaled(current.residual, -1, trial.residual, change);
    }

    /** Moves to the point that the line search chooses, and says if it found one. */
    private boolean searchLine(double goodEnough) {
        if (!lineSearch.search(current, direction, goodEnough, trial)) {
            return false;
        }
        if (currentIsBest && !(trial.residualNorm < current.residualNorm)) {
            Vectors.copy(current.point, best);
        }
        swap();
        subtractIterates();
        iterations++;
        allStepsWereEasy = false;
        double squaredStep = Vectors.dot(direction, direction);
        travelled += Math.sqrt(squaredStep);
        if (squaredStep > 0) {
            stiffness = Math.sqrt(Vectors.dot(change, change) / squaredStep);
        }
        return true;
    }

    /** Ends a descent that gains no more, at its best iterate. If its last line search met a wall, that may be why. */
    private double finishAtBest(boolean metWall) {
        if (!metWall && Double.isNaN(trial.residualNorm) && !objective.excludes(trial.point)) {
            throw new NumericalException("the gradient is NaN at " + Vectors.show(trial.point));
        }
        Vectors.copy(current.point, trial.point);
        if (!currentIsBest) {
            Vectors.copy(best, current.point);
            objective.evaluate(current);
        }
        double floor = stop.floor(current, stiffness);
        boolean stalledByRounding = Double.isFinite(floor) && current.residualNorm <= STALL_MARGIN * floor;
        if (metWall && !stalledByRounding) {
            throw new NumericalException("V is infinite or NaN just beyond " + Vectors.show(trial.point)
                    + ", and the prox seems to lie on that wall, where a gradient cannot certify it;"
                    + " " + OWN_PROX);
        }
        return stop.bound(current.residualNorm, floor);
    }
}

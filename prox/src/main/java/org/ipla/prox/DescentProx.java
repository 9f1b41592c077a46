package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.NoiseProbe;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * Descends on τV(y) + |y − x|²/2 until the {@link Certificate} reaches δ.
 *
 * <p>The residual is itself rounded, by a few ε(|x| + |y| + τ|∇V| + τ‖∇²V‖|y|) if the gradient is backward stable. The
 * Hessian's part, and any noise beyond that model, are {@link ResidualRounding measured}, so the bound is not a proof. The
 * iterates do not depend on δ, so a bound that one solve reports is a δ that the next can certify.
 */
final class DescentProx implements Prox, BoundBasis.Source {
    // Within this many ε of the point's size, a bound has nothing to gain from a Linearisation.
    private static final double SHARP = 64 * EPSILON;

    private final Potential original;
    private final Walls potential;
    private final Direction directions;
    private final double curvature;
    private final double[] x;
    private final double[] direction;
    private final double[] change;
    private final double[] best;
    private final ResidualRounding rounding;
    private Iterate current;
    private Iterate trial;

    private double tau;
    private double normOfX;
    private double travelled;
    private double modulus;
    private double stiffness;
    private double dataRounding;
    private int iterations;

    DescentProx(Potential potential, Direction directions) {
        this(potential, directions, potential.constants().curvature(), mayHoldData(potential));
    }

    private DescentProx(Potential potential, Direction directions, double curvature, boolean mayHoldData) {
        int dimension = Require.dimension(potential.dimension());
        original = potential;
        this.potential = new Walls(potential);
        this.directions = directions;
        this.curvature = curvature;
        x = new double[dimension];
        direction = new double[dimension];
        change = new double[dimension];
        best = new double[dimension];
        current = new Iterate(dimension);
        trial = new Iterate(dimension);
        rounding = new ResidualRounding(this.potential, x, mayHoldData);
    }

    /** Returns a solver that only seeks a stationary point, whatever the curvature. Its bounds are mere residuals. */
    static Prox uncertified(Potential potential) {
        return new DescentProx(potential, new LbfgsDirection(potential.dimension()), 0, false);
    }

    /** Returns a solver with the same iterates, for a caller who reads no bounds and so need not pay for the wide probes. */
    Prox withoutDataProbes() {
        return new DescentProx(original, directions, curvature, false);
    }

    private static boolean mayHoldData(Potential potential) {
        return !(potential instanceof Gaussian
                || potential instanceof GinzburgLandau
                || (potential instanceof Radial radial && radial.profile() instanceof PowerProfile));
    }

    @Override
    public double approximate(double[] point, double tau, double delta, double[] out) {
        begin(point, tau);
        double bound = descend(delta);
        Vectors.copy(current.point, out);
        boolean mayBeStiff = bound > delta
                && delta > 0
                && x.length <= Linearisation.MAX_DIMENSION
                && bound > SHARP * (normOfX + Vectors.norm(out));
        return mayBeStiff ? Linearisation.sharpen(potential, x, tau, out, bound) : bound;
    }

    /** Leaves the answer in {@code current}, and returns its bound. */
    private double descend(double delta) {
        double bestResidual = Double.POSITIVE_INFINITY;
        double floor = Double.POSITIVE_INFINITY;
        int lastGain = 0;
        while (true) {
            double residual = current.residualNorm;
            if (residual < bestResidual) {
                lastGain = iterations;
                bestResidual = residual;
                Vectors.copy(current.point, best);
            }
            // Near x the triangle inequality is sharp enough, and saves a pass over y.
            double normOfY = travelled < normOfX / 16 ? normOfX + travelled : Vectors.norm(current.point);
            // Secants can miss the stiffest direction, hence the margin.
            double allowance = NoiseProbe.UNPROBED_MARGIN * EPSILON * (normOfX + (1 + stiffness) * normOfY);
            double bound = bound(residual, allowance);
            boolean nearFloor = residual <= allowance;
            boolean atFloor = false;
            // Probes are dear, so the floor is measured again only once the residual has come down to it.
            boolean floorInDoubt = nearFloor && residual <= floor;
            if (bound > delta && (floorInDoubt || bound(residual, 0) <= delta)) {
                allowance = rounding.nearby(current, tau, stiffness);
                bound = bound(residual, allowance);
                floor = floorInDoubt ? allowance : floor;
                atFloor = floorInDoubt && residual <= floor / 2;
            }
            if (atFloor || (bound <= delta && bound(residual, dataRounding) <= delta)) {
                double harmless = Math.max(allowance, modulus * delta - 2 * residual);
                dataRounding = rounding.ofData(current.point, normOfY, tau, allowance, harmless);
                bound = bound(residual, Math.max(allowance, dataRounding));
                if (bound <= delta || atFloor) {
                    return bound;
                }
            }
            if (residual <= dataRounding / 4 && bound(0, dataRounding) > delta) {
                return settleForBest(false);
            }
            long refusals = potential.refusals();
            if (iterations - lastGain > patience(nearFloor) || !advance(bestResidual / 2)) {
                return settleForBest(potential.refusals() > refusals && !nearFloor);
            }
        }
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public BoundBasis basis() {
        return Certificate.measuredBasis(original);
    }

    private void begin(double[] point, double tau) {
        Vectors.copy(Require.length("the point", x.length, point), x);
        this.tau = tau;
        normOfX = Vectors.norm(x);
        modulus = Certificate.modulus(tau, curvature);
        stiffness = 1;
        travelled = 0;
        iterations = 0;
        dataRounding = 0;
        directions.forget();
        potential.lookAround(x, normOfX + Math.sqrt(tau));
        Vectors.copy(x, current.point);
        current.evaluate(potential, x, tau);
        // Far in a tail the gradient can overflow at x though it is tame at prox(x); and x may be outside V's domain.
        while (!current.isFinite()) {
            if (Vectors.norm(current.point) <= EPSILON * Math.min(1, normOfX) || !Double.isFinite(normOfX)) {
                enterDomain();
                return;
            }
            Vectors.scale(0.5, current.point, current.point);
            travelled = normOfX;
            current.evaluate(potential, x, tau);
        }
    }

    private void enterDomain() {
        if (!Double.isFinite(normOfX) || !potential.excludes(x)) {
            throw new NumericalException("the gradient is NaN or overflows at " + Vectors.show(x));
        }
        Vectors.copy(x, current.point);
        boolean entered = potential.moveInside(current.point, best);
        current.evaluate(potential, x, tau);
        if (!entered || !current.isFinite()) {
            throw new NumericalException(
                    "V is infinite or NaN at " + Vectors.show(x)
                            + ", and the solver found no point at which V and its gradient are finite; declare the minimiser to give it one");
        }
        travelled = Double.POSITIVE_INFINITY;
    }

    private double bound(double residual, double rounding) {
        return (residual * (1 + 2 * Vectors.normError(x.length)) + rounding) / modulus;
    }

    /** Iterations to wait for a smaller residual: on a stiff problem it rises for long stretches. */
    private int patience(boolean nearFloor) {
        return (nearFloor ? 5 : 100) * (10 + Math.min(x.length, 200));
    }

    private boolean advance(double goodEnough) {
        if (iterations > 0) {
            directions.learn(direction, change);
        }
        do {
            directions.choose(current, tau, direction);
            if (LineSearch.search(potential, x, tau, current, direction, goodEnough, trial)) {
                accept();
                return true;
            }
        } while (directions.forget());
        return false;
    }

    private void accept() {
        Vectors.addScaled(trial.point, -1, current.point, direction);
        Vectors.addScaled(trial.residual, -1, current.residual, change);
        Iterate previous = current;
        current = trial;
        trial = previous;
        iterations++;
        double squaredStep = Vectors.dot(direction, direction);
        travelled += Math.sqrt(squaredStep);
        if (squaredStep > 0) {
            stiffness = Math.sqrt(Vectors.dot(change, change) / squaredStep);
        }
    }

    private double settleForBest(boolean blockedByWall) {
        if (blockedByWall) {
            throw new NumericalException("V is infinite or NaN just beyond " + Vectors.show(current.point)
                    + ", and the prox seems to lie on that wall, where a gradient cannot certify it;"
                    + " give the potential a prox of its own, for example by Composite.of with Penalty.box");
        }
        if (Double.isNaN(trial.residualNorm) && !potential.excludes(trial.point)) {
            throw new NumericalException("the gradient is NaN at " + Vectors.show(trial.point));
        }
        Vectors.copy(best, current.point);
        current.evaluate(potential, x, tau);
        double nearby = rounding.nearby(current, tau, stiffness);
        double ofData = rounding.ofData(best, Vectors.norm(best), tau, nearby, nearby);
        return bound(current.residualNorm, Math.max(nearby, ofData));
    }
}

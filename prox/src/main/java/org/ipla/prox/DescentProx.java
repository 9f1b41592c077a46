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
 * Hessian's part, and any noise beyond that model, are measured by probes wherever they could matter. The iterates do not
 * depend on δ, so a bound that one solve reports is a δ that the next can certify.
 */
final class DescentProx implements Prox, BoundBasis.Source {
    private final Potential potential;
    private final Direction directions;
    private final double curvature;
    private final double[] x;
    private final double[] direction;
    private final double[] change;
    private final double[] best;
    private final NoiseProbe noise;
    private Iterate current;
    private Iterate trial;

    private double tau;
    private double normOfX;
    private double travelled;
    private double modulus;
    private double stiffness;
    private int iterations;

    DescentProx(Potential potential, Direction directions) {
        int dimension = Require.dimension(potential.dimension());
        this.potential = potential;
        this.directions = directions;
        curvature = potential.constants().curvature();
        x = new double[dimension];
        direction = new double[dimension];
        change = new double[dimension];
        best = new double[dimension];
        current = new Iterate(dimension);
        trial = new Iterate(dimension);
        noise = new NoiseProbe(dimension, this::probe);
    }

    @Override
    public double approximate(double[] point, double tau, double delta, double[] out) {
        begin(point, tau);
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
                allowance = probedRounding();
                bound = bound(residual, allowance);
                floor = floorInDoubt ? allowance : floor;
                atFloor = floorInDoubt && residual <= floor / 2;
            }
            if (bound <= delta || atFloor) {
                Vectors.copy(current.point, out);
                return bound;
            }
            if (iterations - lastGain > patience(nearFloor) || !advance(bestResidual / 2)) {
                return settleForBest(out);
            }
        }
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public BoundBasis basis() {
        return Certificate.measuredBasis(potential);
    }

    private void begin(double[] point, double tau) {
        Vectors.copy(Require.length("the point", x.length, point), x);
        this.tau = tau;
        normOfX = Vectors.norm(x);
        modulus = Certificate.modulus(tau, curvature);
        stiffness = 1;
        travelled = 0;
        iterations = 0;
        directions.forget();
        Vectors.copy(x, current.point);
        current.evaluate(potential, x, tau);
        // Far in a tail the gradient can overflow at x though it is tame at prox(x).
        while (!current.isFinite()) {
            if (Vectors.norm(current.point) <= EPSILON * Math.min(1, normOfX) || !Double.isFinite(normOfX)) {
                throw new NumericalException("the gradient is NaN or overflows at " + Vectors.show(x));
            }
            Vectors.scale(0.5, current.point, current.point);
            travelled = normOfX;
            current.evaluate(potential, x, tau);
        }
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

    /** Bounds the rounding in the current residual: what rounding y does to it, and the gradient's own noise. */
    private double probedRounding() {
        double[] y = current.point;
        double response = Vectors.distance(probe(NoiseProbe.ROUNDING_MOVE, 0), current.residual);
        double drift = Vectors.distance(y, x) + current.residualNorm;
        double stepScale = Math.min(1, Math.sqrt(tau / Math.max(1, stiffness)));
        double rounding = response
                + noise.measure(stepScale)
                + EPSILON * (2 * (normOfX + Vectors.norm(y)) + (4 + Math.sqrt(y.length)) * drift);
        return Double.isNaN(rounding) ? Double.POSITIVE_INFINITY : rounding;
    }

    private double[] probe(double share, double width) {
        NoiseProbe.move(current.point, share, width, trial.point);
        trial.evaluate(potential, x, tau);
        return trial.residual;
    }

    private double settleForBest(double[] out) {
        if (Double.isNaN(trial.residualNorm)) {
            throw new NumericalException("the gradient is NaN at " + Vectors.show(trial.point));
        }
        Vectors.copy(best, current.point);
        current.evaluate(potential, x, tau);
        Vectors.copy(best, out);
        return bound(current.residualNorm, probedRounding());
    }
}

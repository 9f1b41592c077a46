package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * Descends on τV(y) + |y − x|²/2 until the {@link Certificate} reaches δ.
 *
 * <p>The residual is itself rounded, by a few ε(|x| + |y| + τ|∇V| + τ‖∇²V‖|y|) if the gradient is backward stable. The
 * Hessian's part, and any noise beyond that model, are measured by probes wherever they could matter. The iterates do not
 * depend on δ, so a bound that one solve reports is a δ that the next can certify.
 */
final class DescentProx implements Prox {
    // Secants can miss the stiffest direction, so an allowance that was not probed is inflated by this much.
    private static final double UNPROBED_MARGIN = 4096;
    private static final double PROBE_SIZE = 16 * EPSILON;
    private static final double NOISE_SPACING = 1e-12;
    // Above 4, so that the stretches are disjoint; not whole, so that they round differently.
    private static final double SPACING_RATIO = 4.3;
    private static final double OUTLIER = 16;

    private final Potential potential;
    private final Direction directions;
    private final double curvature;
    private final double[] x;
    private final double[] direction;
    private final double[] change;
    private final double[] best;
    private final double[] bend;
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
        bend = new double[dimension];
        current = new Iterate(dimension);
        trial = new Iterate(dimension);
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
            double allowance = UNPROBED_MARGIN * EPSILON * (normOfX + (1 + stiffness) * normOfY);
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
        double response = Vectors.distance(probe(PROBE_SIZE, 0), current.residual);
        double drift = Vectors.distance(y, x) + current.residualNorm;
        double rounding =
                response + noise() + EPSILON * (2 * (normOfX + Vectors.norm(y)) + (4 + Math.sqrt(y.length)) * drift);
        return Double.isNaN(rounding) ? Double.POSITIVE_INFINITY : rounding;
    }

    /**
     * Measures the gradient's noise, as from a long sum that cancels. One stretch can show too little by luck, or far
     * too much if it spans a kink of the Hessian; so the largest of three counts, unless it stands alone.
     */
    private double noise() {
        double near = thirdDifference(NOISE_SPACING / SPACING_RATIO);
        double middle = thirdDifference(NOISE_SPACING);
        double far = thirdDifference(NOISE_SPACING * SPACING_RATIO);
        double median = Math.max(Math.min(near, middle), Math.min(Math.max(near, middle), far));
        return Math.min(OUTLIER * median, Math.max(near, Math.max(middle, far)));
    }

    /**
     * Over so short a stretch this is all noise, about √20 times that of one residual. It is taken to one side, since a
     * solution often sits on a kink.
     */
    private double thirdDifference(double spacing) {
        double width = Math.min(1, Math.sqrt(tau / Math.max(1, stiffness)));
        Vectors.copy(probe(spacing, width), bend);
        Vectors.addScaled(bend, -3, probe(2 * spacing, width), bend);
        Vectors.addScaled(bend, 3, probe(3 * spacing, width), bend);
        Vectors.addScaled(bend, -1, probe(4 * spacing, width), bend);
        return Vectors.norm(bend);
    }

    /** Returns the residual where each coordinate has moved by this share of its size plus {@code width}. */
    private double[] probe(double share, double width) {
        double[] y = current.point;
        for (int i = 0; i < y.length; i++) {
            // Thue–Morse signs: no smooth or periodic mode of the Hessian is orthogonal to them all along.
            double sign = Integer.bitCount(i) % 2 == 0 ? 1 : -0.5;
            trial.point[i] = y[i] + sign * share * (y[i] + Math.copySign(width, y[i]));
        }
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

package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/**
 * The dual variable p of one term g(Ky), with that term's share of the certificate.
 *
 * <p>A step gives a pair with p ∈ ∂g(u), where u misses Ky by r. If p* is the multiplier at the answer y*, monotonicity
 * gives (p − p*)·K(y − y*) ≥ −|p − p*||r|, and that loss is the slack. It remains to bound |p − p*|: by M|u − Ky*| if g is
 * M-smooth, and by |p| + L if it is L-Lipschitz. At a wall nothing bounds p*, so its size is estimated.
 */
final class Multiplier {
    // Closing a miss r between walls that meet at an angle θ takes a multiplier of r/(τθ²). This allows for θ = 1e-6.
    private static final double WALL_MARGIN = 1e12;

    final double[] p;

    private final Term term;
    private final double[] u;
    private final double[] ahead;
    private final double[] next;
    private double rho;
    private double imageError;
    private double proxError;
    private double miss;
    private double missRounding;
    private double size;
    private double sizeRounding;

    Multiplier(Term term) {
        this.term = term;
        p = new double[term.g().dimension()];
        u = new double[p.length];
        ahead = new double[p.length];
        next = new double[p.length];
    }

    boolean isEstimated() {
        Traits traits = term.g().traits();
        return Math.min(traits.smoothness(), traits.lipschitz()) == POSITIVE_INFINITY;
    }

    /** Starts from the latest p with no momentum, and adds Kᵀp to {@code adjoint}. */
    void begin(double[] adjoint) {
        Vectors.copy(p, ahead);
        term.addAdjoint(p, adjoint);
    }

    /** Takes a step of this length over ‖K‖² from y, and adds the new Kᵀp to {@code adjoint}. */
    void step(double[] y, double length, double[] adjoint) {
        rho = length / (term.norm() * term.norm());
        imageError = term.multiply(y);
        Vectors.addScaled(term.image(), 1 / rho, ahead, next);
        proxError = term.g().prox(next, 1 / rho, 0, u);
        for (int i = 0; i < p.length; i++) {
            next[i] = rho * (next[i] - u[i]);
        }
        term.addAdjoint(next, adjoint);
    }

    /** Returns the Moreau envelope of g at the point of the latest step. */
    double envelope() {
        // A projection may end outside its set by rounding.
        double value = term.g().value(u);
        return (Double.isFinite(value) ? value : 0) + Vectors.dot(next, next) / (2 * rho);
    }

    /** Measures the latest step, whose y has this error. Returns ‖K‖² times its squared length. */
    double measure(double error) {
        miss = Vectors.distance(term.image(), u);
        missRounding = imageError + term.norm() * error + proxError;
        size = Vectors.norm(next);
        sizeRounding = rho * proxError + 2 * EPSILON * size;
        double move = term.norm() * Vectors.distance(next, ahead);
        return move * move;
    }

    /** Adds this term's defects, given how many additions made a coordinate of the adjoint. */
    void addDefects(Defects sum, double tau, int additions) {
        double r = miss + missRounding;
        double norm = term.norm();
        Traits traits = term.g().traits();
        sum.residual += norm * (sizeRounding + (additions + 1) * EPSILON / 2 * size);
        if (isEstimated()) {
            sum.slack += r * (2 * (size + sizeRounding) + WALL_MARGIN * (r / norm) / (tau * norm));
        } else if (traits.smoothness() * r < traits.lipschitz() && traits.smoothness() < POSITIVE_INFINITY) {
            sum.residual += traits.smoothness() * norm * r;
            sum.slack += traits.smoothness() * r * r;
        } else {
            sum.slack += r * (size + sizeRounding + traits.lipschitz());
        }
    }

    /** Says if Ky meets u as closely as rounding lets it. */
    boolean isSettled() {
        return miss <= missRounding;
    }

    /** Returns the product of the step with the whole move, which is negative once momentum has overshot. */
    double alignment() {
        double sum = 0;
        for (int i = 0; i < p.length; i++) {
            sum += (next[i] - ahead[i]) * (next[i] - p[i]);
        }
        return sum * term.norm() * term.norm();
    }

    void accept(double momentum) {
        for (int i = 0; i < p.length; i++) {
            ahead[i] = next[i] + momentum * (next[i] - p[i]);
            p[i] = next[i];
        }
    }
}

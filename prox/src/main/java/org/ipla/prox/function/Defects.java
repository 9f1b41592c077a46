package org.ipla.prox.function;

/**
 * How far a point z is from meeting the optimality condition of a μ-strongly convex problem. Its distance from the answer
 * is at most displacement + e, where μe² ≤ residual·e + slack.
 */
final class Defects {
    /** The distance from z to the point at which the other two hold: the error of the prox that gave z. */
    double displacement;

    /** The norm of the sum of the subgradients, which is 0 at the answer. */
    double residual;

    /** What is lost because some subgradients were taken beside the point: their part of the duality gap. */
    double slack;

    void set(double displacement, double residual, double slack) {
        this.displacement = displacement;
        this.residual = residual;
        this.slack = slack;
    }

    double bound(double convexity) {
        double half = residual / (2 * convexity);
        // The factor covers the rounding of the norms, at any length that an array can have.
        return (displacement + half + Math.hypot(half, Math.sqrt(slack) / Math.sqrt(convexity))) * (1 + 1e-6);
    }
}

package org.ipla.checks.internal.testpotential;

import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;

/**
 * The least C_V and L of the built-in potentials. What they declare is valid, but has room to spare, in which a false
 * statement can hide. The checks {@code growth} and {@code gradient-growth} attack these values.
 */
public final class SharpConstants {
    // The largest of (x² + 2xy + 3y²)/(4(x² + y²)), which is D(x, y)/((x² + y²)(x − y)²) for x⁴/4.
    private static final double QUARTIC_C_V = (2 + Math.sqrt(2)) / 4;

    private SharpConstants() {}

    /** Takes a Gaussian, or |x|^(q+1)/(q + 1) with a quadratic term if q = 3. */
    public static Constants of(Potential potential) {
        Constants declared = potential.constants();
        Growth growth = declared.growth().orElseThrow();
        if (potential instanceof Gaussian) {
            // At q = 1 the weight 1 + |x|^(q−1) + |y|^(q−1) is 3.
            return declared.withGrowth(1, growth.cV() / 3, growth.lipschitz() / 3);
        }
        // L is forced by x near y, far out; below q = 2 by y = 0; and with a quadratic term, also near 0.
        double lipschitz = Math.max(Math.max(1, growth.q() / 2), declared.curvature());
        double cV = growth.q() == 3 ? Math.max(QUARTIC_C_V, declared.curvature() / 2) : growth.cV();
        return declared.withGrowth(growth.q(), Math.min(growth.cV(), cV), Math.min(growth.lipschitz(), lipschitz));
    }
}

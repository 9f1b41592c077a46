package org.ipla.sampler.internal.warmup;

import java.util.Optional;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;

/**
 * Looks far along each coordinate for a density that falls only like a power. A chain seldom gets there, so its draws
 * can look tame while their sd is well short.
 */
final class PowerTails {
    private static final int MAX_COORDINATES = 2500;
    // In widths.
    private static final double NEAR = 1e4;
    private static final double FAR = 1e6;
    // At this power or below there is no fourth moment, and so an sd has no standard error.
    private static final double MAX_POWER = 4.99;

    private PowerTails() {}

    static Optional<String> warning(Potential potential, Geometry geometry) {
        double[] x = geometry.start();
        double[] widths = geometry.preconditioner().widths();
        for (int i = 0; i < Math.min(x.length, MAX_COORDINATES); i++) {
            double own = x[i];
            for (int side = -1; side <= 1; side += 2) {
                x[i] = own + side * NEAR * widths[i];
                double near = Descent.value(potential, x);
                x[i] = own + side * FAR * widths[i];
                double power = (Descent.value(potential, x) - near) / Math.log(FAR / NEAR);
                // With a power of 1 or less there is no mass to speak of here: V has levelled off, far above its bulk.
                if (power > 1 && power <= MAX_POWER) {
                    return Optional.of("the target has long tails: along coordinate " + (i + 1)
                            + " its density falls like |x|^-" + Numbers.rounded(power, 2)
                            + ". Its sd may be far off, and may not exist; prefer quantiles");
                }
            }
            x[i] = own;
        }
        return Optional.empty();
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.List;
import java.util.Optional;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;

/**
 * Looks far along each coordinate for a density that falls only like a low power. A chain seldom gets there, so its draws
 * can look tame while their sd is well short.
 */
final class PowerTails {
    // In widths.
    private static final double NEAR = 1e4;
    private static final double FAR = 1e6;
    // Below this power the draws' sd nears the true one too slowly for its standard error to mean anything.
    private static final double MIN_POWER = 4.5;

    private PowerTails() {}

    /** Says why an sd cannot be had, if the density is above |x|^−4.5 far out. */
    static Optional<String> whyTooLong(Probe potential, WellShape geometry) {
        double[] x = geometry.start();
        double value = potential.value(x);
        for (int i = 0; i < Math.min(x.length, Location.MAX_AXES); i++) {
            double[] axis =
                    Vectors.onAxis(x.length, i, geometry.preconditioner().widths()[i]);
            Ray ahead = new Ray(potential, x, value, axis);
            for (Ray ray : List.of(ahead, ahead.reversed())) {
                double rise = ray.rise(FAR);
                double power = rise < MIN_POWER * Math.log(FAR) ? (rise - ray.rise(NEAR)) / Math.log(FAR / NEAR) : 0;
                // With a power of 1 or less this is no tail, but the way out of a pole.
                if (power > 1) {
                    return Optional.of("the target has long tails: along coordinate " + (i + 1)
                            + " its density falls like |x|^-" + Numbers.rounded(power, 2)
                            + ". Its sd may be far off, and may not exist; the draws' quantiles are safer");
                }
            }
        }
        return Optional.empty();
    }
}

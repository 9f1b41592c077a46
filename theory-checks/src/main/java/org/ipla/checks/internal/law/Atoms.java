package org.ipla.checks.internal.law;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;

/** Finds a point to which a prox sends a whole interval: a kink, or a wall at which V′ stays finite. */
final class Atoms {
    // A jump in V′ keeps its size when the gap around it is this much wider; a steep rise or a pole does not.
    private static final double WIDER = 1024;

    private Atoms() {}

    /** Describes one such point, if there is any among these cuts of the chain's panels. */
    static Optional<String> describe(Drift drift, double[] cuts) {
        Reduction potential = drift.potential;
        for (double wall : potential.domain.walls()) {
            if (!isPole(drift, wall - potential.origin)) {
                return Optional.of("the wall at " + position(wall, drift.noise));
            }
        }
        // The prox bends at both ends of the interval, so the panels end there.
        DoubleStream between =
                IntStream.range(1, cuts.length).mapToDouble(i -> drift.prox((cuts[i - 1] + cuts[i]) / 2));
        return DoubleStream.concat(DoubleStream.of(0), between)
                .filter(t -> isKink(drift, t))
                .mapToObj(t -> "the kink at " + (potential.geometry.isRadial() ? "radius " : "")
                        + position(potential.origin + t, drift.noise))
                .findFirst();
    }

    private static boolean isKink(Drift drift, double t) {
        double gap = gap(drift, t);
        double jump = rise(drift, t - gap, t + gap);
        return jump > 1e-10 * drift.noise
                && jump > 64 * drift.dynamics.tau() * drift.potential.slopeNoise
                && jump > 0.99 * rise(drift, t - WIDER * gap, t + WIDER * gap)
                && drift.potential.value(t - WIDER * gap) + drift.potential.value(t + WIDER * gap)
                        < Double.POSITIVE_INFINITY;
    }

    private static boolean isPole(Drift drift, double wall) {
        double gap = gap(drift, wall);
        double inward = drift.potential.value(wall + gap) < Double.POSITIVE_INFINITY ? gap : -gap;
        double near = Math.abs(rise(drift, wall + inward, wall + WIDER * inward));
        double far = Math.abs(rise(drift, wall + WIDER * inward, wall + WIDER * WIDER * inward));
        // Where V′ has a limit, its changes shrink toward the wall.
        return near > 1e-10 * drift.noise && near > 0.9 * far;
    }

    private static double rise(Drift drift, double from, double to) {
        return drift.explicitMove(to) - drift.explicitMove(from);
    }

    /** Returns a distance beyond the root finder's error. */
    private static double gap(Drift drift, double t) {
        return 0x1p-48 * drift.noise + 16 * Math.ulp(Math.abs(drift.potential.origin) + Math.abs(t));
    }

    private static String position(double x, double noise) {
        return Numbers.rounded(Math.abs(x) < 1e-12 * noise ? 0 : x, 9);
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * Looks for a well that the warm-up never entered, by descending from far points. Chains that all start in one well agree
 * with each other, so R-hat cannot see this. Finding none does not show that there is none.
 */
final class OtherWells {
    // In sds along every coordinate.
    private static final double[] DISTANCES = {4, 10, 30, 100, 1000};
    private static final int MAX_ITERATIONS = 40;
    private static final double STATIONARY = 0.1;
    // A chain crosses a barrier of this height often enough for R-hat and the ESS to tell.
    private static final double MIN_BARRIER = 5;
    // A well that is this much higher, and as wide, has under 0.01% of the mass.
    private static final double MAX_HEIGHT = 10;
    private static final int SEGMENT_POINTS = 64;

    private final Preconditioner preconditioner;
    private final Potential whitened;
    private final double[] typical;
    private final double typicalValue;

    private OtherWells(Potential potential, Geometry geometry) {
        preconditioner = geometry.preconditioner();
        whitened = preconditioner.whiten(potential);
        typical = geometry.typical();
        typicalValue = whitened.value(typical);
    }

    /** Returns a warning that names such a well. */
    static Optional<String> warning(Potential potential, Geometry geometry, Noise noise) {
        OtherWells search = new OtherWells(potential, geometry);
        return search.starts(noise).stream()
                .flatMap(start -> search.bottomBelow(start).stream())
                .filter(search::isBehindABarrier)
                .findFirst()
                .map(w -> "V has another well, near " + Vectors.show(search.preconditioner.toPoint(w))
                        + ", behind a barrier that the warm-up did not cross. The figures may describe one well only;"
                        + " sample the other with --start, or change the model so that it has one");
    }

    /** The mirror image of the centre is among them, since a symmetric V has its second well there. */
    private List<double[]> starts(Noise noise) {
        double[] centre = preconditioner.toPoint(new double[typical.length]);
        List<double[]> starts = new ArrayList<>(List.of(preconditioner.toWhitened(Vectors.times(-1, centre))));
        for (double distance : DISTANCES) {
            double[] direction = new double[typical.length];
            noise.fillNormal(direction);
            double factor = distance * Math.sqrt(direction.length) / Vectors.norm(direction);
            starts.add(Vectors.times(factor, direction));
            starts.add(Vectors.times(-factor, direction));
        }
        return starts;
    }

    /** Returns the bottom of the start's well, unless that is the known one, too high to matter, or not reached. */
    private Optional<double[]> bottomBelow(double[] start) {
        double bulk = Math.sqrt(start.length) + 2;
        double[] w = start;
        for (int i = 0; i < MAX_ITERATIONS && Vectors.norm(w) > bulk; i++) {
            double[] slope = Descent.gradient(whitened, w);
            if (!Descent.isFinite(slope)) {
                break;
            }
            // On the floor of a curved valley the slope is small too, but enough to lead back to the centre.
            if (Vectors.norm(slope) * Vectors.norm(w) < STATIONARY) {
                return whitened.value(w) < typicalValue + MAX_HEIGHT ? Optional.of(w) : Optional.empty();
            }
            w = Descent.lineSearch(point -> Descent.value(whitened, point), w, slope);
        }
        return Optional.empty();
    }

    private boolean isBehindABarrier(double[] bottom) {
        double ends = Math.max(typicalValue, whitened.value(bottom));
        double[] way = Vectors.minus(bottom, typical);
        for (int i = 1; i < SEGMENT_POINTS; i++) {
            if (Descent.value(whitened, Vectors.along(typical, (double) i / SEGMENT_POINTS, way))
                    > ends + MIN_BARRIER) {
                return true;
            }
        }
        return false;
    }
}

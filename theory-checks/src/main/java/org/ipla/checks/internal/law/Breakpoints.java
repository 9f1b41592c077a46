package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.prox.internal.Vectors;

/**
 * Finds where a chain's panels must end. Its density is smooth on the scale of the noise, but the drift that is
 * integrated against it bends at each kink or wall, and so does V in the divergence.
 */
final class Breakpoints {
    // Gauss–Legendre panels of 12 nodes are exact up to degree 23.
    private static final int DEGREE = 20;
    private static final double TOLERANCE = 1e-13;
    // No grid spans more noise scales than this.
    private static final double MAX_SPAN = 2e4;

    private Breakpoints() {}

    static double[] of(Drift drift, GridStart start) {
        Reduction potential = drift.potential;
        Dynamics dynamics = drift.dynamics;
        double noise = drift.noise;
        double floor = 8 * dynamics.tau() * potential.slopeNoise;
        Subdivision moves = new Subdivision(
                x -> drift.isAmbiguousNear(x) ? Double.NaN : drift.withError(x) - x,
                DEGREE,
                (low, high, size) -> TOLERANCE * noise * Math.max(1, noise / (high - low))
                        + floor
                        + 16 * (Vectors.EPSILON * size + spacing(potential, low, high) * (1 + size / (high - low))));
        // A draw's slope is integrated too, so its bends must be placed closely, however narrow the panel.
        Subdivision.Tolerance closely = (low, high, size) ->
                TOLERANCE * noise + floor + 256 * (Vectors.EPSILON * size + spacing(potential, low, high));
        Subdivision draws =
                new Subdivision(x -> drift.isAmbiguousNear(x) ? Double.NaN : drift.prox(x) - x, DEGREE, closely);
        Subdivision values = new Subdivision(
                potential::value,
                DEGREE,
                (low, high, size) -> TOLERANCE * Math.max(1, noise / (high - low))
                        + 8 * potential.valueNoise
                        + 16 * size * (Vectors.EPSILON + spacing(potential, low, high) / (high - low)));
        NavigableSet<Double> cuts = new TreeSet<>();
        List<Interval> pieces = pieces(potential, dynamics, start);
        for (Interval piece : pieces) {
            potential.work.reach("finding where V bends", (double) pieces.indexOf(piece) / pieces.size());
            List<Double> found = new ArrayList<>(moves.breaks(piece.low(), piece.high()));
            if (dynamics.showsProx()) {
                found.addAll(draws.breaks(piece.low(), piece.high()));
            }
            // With a wall KL is infinite, and needs no cuts.
            if (!potential.domain.hasWall()) {
                found.addAll(values.breaks(piece.low(), piece.high()));
            }
            cuts.addAll(found);
            // A panel must not reach from a rough piece into the next.
            if (!found.isEmpty()) {
                cuts.addAll(List.of(piece.low(), piece.high()));
            }
        }
        if (!dynamics.map().addsNoise() && start.deviation() < noise) {
            // From a narrow start, the first step's density bends wherever the step does in its normal.
            double x = start.centre();
            double reach = Transition.REACH * noise;
            DoubleUnaryOperator step = drift.fromNormal(x).compose(y -> (y - x) / noise);
            List<Double> bends = new Subdivision(step, DEGREE, closely).breaks(x - reach, x + 1.0471 * reach);
            bends.forEach(y -> cuts.add(step.applyAsDouble(y)));
        }
        return cuts.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns whether V has no wall, and no feature on the chain's way that is finer than this step's noise. */
    static boolean isSmooth(Reduction potential, Dynamics dynamics, GridStart start) {
        if (potential.domain.hasWall() || potential.hasSeveralWells()) {
            return false;
        }
        Subdivision slopes = ofSlope(potential, potential::slope);
        double noise = dynamics.noiseScale();
        List<Interval> pieces = new ArrayList<>(pieces(potential, dynamics, start));
        if (!potential.geometry.isRadial()) {
            // The other pieces end at the origin, and so would miss a kink there. A cone's tip shows as its slope of 0.
            pieces.add(new Interval(-noise, 1.37 * noise));
        }
        for (Interval piece : pieces) {
            double previous = Double.NEGATIVE_INFINITY;
            for (double point : slopes.bisections(piece.low(), piece.high())) {
                if (point - previous < noise / 2) {
                    return false;
                }
                previous = point;
            }
        }
        return true;
    }

    /** Returns a subdivision on whose pieces V, up to any wall, is a polynomial through a panel's nodes. */
    static Subdivision ofValue(Reduction potential) {
        double shortest = TOLERANCE * Math.sqrt(potential.squaredScale());
        DoubleUnaryOperator finite = potential.domain.hasWall() ? t -> Math.atan(potential.value(t)) : potential::value;
        return new Subdivision(finite, Grid.NODES, (low, high, size) -> {
            double slope = Math.min(Math.abs(potential.slope(low)), Math.abs(potential.slope(high)));
            double rounding =
                    8 * potential.valueNoise + 16 * (size * Vectors.EPSILON + slope * spacing(potential, low, high));
            return high - low < shortest ? Double.POSITIVE_INFINITY : TOLERANCE + rounding;
        });
    }

    static Subdivision ofSlope(Reduction potential, DoubleUnaryOperator slope) {
        return new Subdivision(
                slope,
                DEGREE,
                (low, high, size) -> 8 * potential.slopeNoise
                        + size * (1e-10 + 16 * spacing(potential, low, high) / (high - low))
                        + 1e-10 / Math.sqrt(potential.squaredScale()));
    }

    private static double spacing(Reduction potential, double low, double high) {
        return Math.ulp(Math.abs(potential.origin) + Math.max(Math.abs(low), Math.abs(high)));
    }

    /** Covers where the chain can go by pieces that grow away from the origin, so that far values hide no near kink. */
    static List<Interval> pieces(Reduction potential, Dynamics dynamics, GridStart start) {
        double noise = dynamics.noiseScale();
        double margin = 40 * noise + 2 * dynamics.delta() * (1 + potential.squaredScale() / dynamics.tau());
        if (dynamics.scheme().usesSplit()) {
            // A long prox step spreads a kink or a wall.
            margin += 40 * (Math.sqrt(dynamics.proxStep()) + dynamics.proxStep() / Math.sqrt(potential.squaredScale()));
        }
        Interval bulk = potential.target.bulk;
        Interval from = start.reach(potential.geometry);
        double low = Math.min(from.low(), Math.max(bulk.low(), bulk.clamp(from.low()) - MAX_SPAN * noise));
        double high = Math.max(from.high(), Math.min(bulk.high(), bulk.clamp(from.high()) + MAX_SPAN * noise));
        Interval reach = new Interval(Math.max(potential.geometry.lowestCoordinate(), low - margin), high + margin);
        NavigableSet<Double> ends = new TreeSet<>(List.of(reach.low(), reach.high(), reach.clamp(0)));
        // An odd factor keeps the ends off round numbers, where a kink would go unseen.
        double nearest = 1.0471 * Math.max(2 * noise, Math.min(potential.target.narrowest, 16 * noise));
        for (double r = nearest; r < Math.max(-reach.low(), reach.high()); r *= 2) {
            ends.add(reach.clamp(-r));
            ends.add(reach.clamp(r));
        }
        return ends.headSet(ends.last()).stream()
                .map(end -> new Interval(end, ends.higher(end)))
                .toList();
    }
}

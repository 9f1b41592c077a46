package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.prox.HasProx;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * Looks for evidence that exp(−V) has no finite integral, by following V along rays as far as doubles reach.
 *
 * <p>One ray proves nothing, since a funnel's neck can fall for ever and hold no mass. So each is drawn at random from a
 * family that fills space: if the integral along it diverges, so does the whole, by Tonelli's theorem. Finding none does
 * not show that the target is proper.
 */
public final class Integrability {
    private static final int[] SIGNS = {1, -1};
    private static final double RATIO = 4;
    private static final int RANDOM_RAYS = 4;
    private static final int MAX_AXES = 16;
    private static final int MAX_ENTRIES = 1 << 16;
    // A ray ends at this rise. Further out, terms that cancel could make V look flat.
    private static final double MAX_RISE = 1e12;
    // Beyond this distance, or below this value, a V that is no longer finite has overflowed, and has not met a wall.
    private static final double FAR = 1e30;
    private static final double DEEP = -1e60;
    private static final int LAST_POINTS = 4;
    // 4²² widths out, rounding moves a point by 1/256 of a width, so an oblique valley can be followed no further.
    private static final int VALLEY_POINTS = 22;
    private static final int NEWTON_STEPS = 2;

    private final Survey survey;
    private final Noise noise = Noise.of(0, 3);

    private Integrability(Survey survey) {
        this.survey = survey;
    }

    /** Returns a sentence that says that exp(−V) has no finite integral, and why, if that can be seen. */
    public static Optional<String> whyImproper(Survey survey) {
        return new Integrability(survey).search();
    }

    private Optional<String> search() {
        int d = survey.centre().length;
        for (int sign : SIGNS) {
            for (Supplier<double[]> candidate : candidates()) {
                double[] direction = Vectors.times(sign, candidate.get());
                if (Vectors.norm(direction) > 0 && diverges(nearCentre(), direction, 1)) {
                    return because("V falls, levels off or grows too slowly in the direction " + show(direction));
                }
            }
        }
        for (int i = 0; i < RANDOM_RAYS; i++) {
            double[] direction = survey.scatter(noise);
            if (diverges(survey.centre(), direction, d)) {
                return because("V grows no faster than " + d + " log|x| in the direction " + show(direction));
            }
        }
        for (int sign : SIGNS) {
            double[] direction = Vectors.times(sign, survey.spectrum().softest());
            if (isFlatValley(direction)) {
                return because(
                        "V is flat, as far as rounding lets it be followed, in the direction " + show(direction));
            }
        }
        return candidates().stream()
                .map(Supplier::get)
                .filter(direction -> Vectors.norm(direction) > 0 && fallsPastOverflow(direction))
                .findFirst()
                .flatMap(direction -> because("the gradient says that V falls for ever in the direction "
                        + show(direction) + " (V itself is +∞ far along it, which is taken to be an overflow)"));
    }

    private static Optional<String> because(String reason) {
        return Optional.of("exp(−V) has no finite integral, so there is no distribution to sample: " + reason);
    }

    /**
     * Returns the usual suspects: some axes, a common shift, unused coordinates, and the way V was seen to fall. Each is made
     * when it is needed, since in high dimension they would not fit the heap together.
     */
    private List<Supplier<double[]>> candidates() {
        int d = survey.centre().length;
        List<Supplier<double[]>> directions = new ArrayList<>();
        IntStream.range(0, Math.min(Math.min(MAX_AXES, d), Math.max(1, MAX_ENTRIES / d)))
                .forEach(i -> directions.add(() -> survey.axis(i)));
        directions.add(() -> Vectors.filled(d, 1));
        directions.add(this::unusedCoordinates);
        survey.path().forEach(point -> directions.add(() -> Vectors.minus(survey.centre(), point)));
        return directions;
    }

    /** Returns 1 for each coordinate in which V has no slope at a random point, and 0 for the others. */
    private double[] unusedCoordinates() {
        double[] gradient = new double[survey.centre().length];
        try {
            survey.potential().gradient(nearCentre(), gradient);
        } catch (RuntimeException undefined) {
            return new double[gradient.length];
        }
        return Arrays.stream(gradient).map(slope -> slope == 0 ? 1 : 0).toArray();
    }

    /** Returns a random point of the support, or a point outside it if there is none near the centre. */
    private double[] nearCentre() {
        double[] offset = survey.scatter(noise);
        double[] point = Vectors.along(survey.centre(), 0.5, offset);
        return Double.isFinite(survey.value(point)) ? point : Vectors.along(survey.centre(), -0.5, offset);
    }

    /** Returns true if r^power exp(−V), the mass for each unit of log r, does not fall at the far end of the ray. */
    private boolean diverges(double[] base, double[] direction, int power) {
        double[] unit = Vectors.times(1 / Vectors.norm(direction), direction);
        double previous = survey.value(base);
        double lowest = previous;
        int steady = 0;
        double r = 1;
        for (; r < Double.MAX_VALUE / RATIO; r *= RATIO) {
            double value = survey.value(Vectors.along(base, r, unit));
            if (!Double.isFinite(value)) {
                break;
            }
            if (value - lowest > MAX_RISE) {
                return false;
            }
            double rounding = 16 * Vectors.EPSILON * Math.min(MAX_RISE, Math.abs(value));
            steady = value - previous <= power * Math.log(RATIO) + rounding ? steady + 1 : 0;
            previous = value;
            lowest = Math.min(lowest, value);
        }
        return steady >= LAST_POINTS && (r > FAR || previous < DEEP) && !endsAtAMode(base, unit, r, previous);
    }

    /** A V that falls steeply and then overflows upward has turned round between two points of the ray. */
    private boolean endsAtAMode(double[] base, double[] unit, double r, double lastValue) {
        return lastValue < DEEP
                && r < Double.MAX_VALUE / RATIO
                && survey.value(Vectors.along(base, r, unit)) == Double.POSITIVE_INFINITY;
    }

    /**
     * A plain log(1 + exp(η)) overflows long before V levels off, but its gradient goes on. A wall comes with a prox, or
     * with a slope that does not fade behind it.
     */
    private boolean fallsPastOverflow(double[] direction) {
        if (survey.potential() instanceof HasProx
                || survey.potential().constants().whyNoProx().isPresent()) {
            return false;
        }
        double[] base = survey.path().get(0);
        double[] gradient = new double[base.length];
        double slopeAtOverflow = 0;
        double slope = 0;
        for (double r = 1; r < FAR; r *= Math.sqrt(RATIO)) {
            double[] x = Vectors.along(base, r, direction);
            try {
                survey.potential().gradient(x, gradient);
            } catch (RuntimeException undefined) {
                return false;
            }
            slope = Vectors.dot(gradient, direction);
            if (!(slope <= 0)) {
                return false;
            }
            if (slopeAtOverflow == 0 && survey.value(x) == Double.POSITIVE_INFINITY) {
                slopeAtOverflow = slope;
            }
        }
        return slopeAtOverflow < 0 && slope == 0;
    }

    /** Follows an oblique direction, which rounding would lead up the valley's side if it were not corrected. */
    private boolean isFlatValley(double[] direction) {
        double[] centre = survey.centre();
        double[] side = Vectors.times(1 / Math.sqrt(centre.length), Vectors.minus(nearCentre(), centre));
        double level = survey.value(centre);
        double sideLevel = survey.value(Vectors.along(centre, 1, side));
        double[] offset = direction.clone();
        for (int i = 0; i < VALLEY_POINTS; i++) {
            double[] x = Vectors.along(centre, RATIO, offset);
            if (i == 0 && !(survey.value(x) - level < 1)) {
                return false;
            }
            try {
                for (int step = 0; step < NEWTON_STEPS; step++) {
                    survey.spectrum().returnToValley(x);
                }
            } catch (RuntimeException undefined) {
                return false;
            }
            double[] further = Vectors.minus(x, centre);
            if (!(Math.abs(survey.value(x) - level) < 0.5
                    && Math.abs(survey.value(Vectors.along(x, 1, side)) - sideLevel) < 0.5
                    && Vectors.norm(further) > 0.9 * RATIO * Vectors.norm(offset))) {
                return false;
            }
            offset = further;
        }
        return true;
    }

    private static String show(double[] direction) {
        double[] unit = Vectors.times(1 / Vectors.norm(direction), direction);
        for (int i = 0; i < unit.length; i++) {
            unit[i] = Math.rint(1e4 * unit[i]) / 1e4 + 0.0;
        }
        return Vectors.show(unit);
    }
}

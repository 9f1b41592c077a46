package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.HasProx;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;

/**
 * Looks for evidence that exp(−V) has no finite integral, by following V along rays as far as doubles reach.
 *
 * <p>One ray proves nothing, since a funnel's neck can fall for ever and hold no mass. So each is an arbitrary member
 * of a family that fills space: if the integral along it diverges, so does the whole, by Tonelli's theorem. Finding none does
 * not show that the target is proper.
 */
public final class Integrability {
    private static final double RATIO = 4;
    private static final int RADIAL_RAYS = 4;
    private static final int MAX_AXES = 16;
    private static final int MAX_ENTRIES = 1 << 16;
    // A ray ends at this rise. Further out, terms that cancel could make V look flat.
    private static final double MAX_RISE = 1e12;
    // Beyond this distance, or below this value, a V that is no longer finite has overflowed, and has not met a wall.
    private static final double FAR = 1e30;
    private static final double DEEP = -1e60;
    // A smaller share of a width is lost to rounding, or as good as none.
    private static final double MIN_SHARE = 1e-6;
    private static final int LAST_POINTS = 4;
    // 4²² widths out, rounding moves a point by 1/256 of a width, so an oblique valley can be followed no further.
    private static final int VALLEY_POINTS = 22;
    private static final int VALLEY_STEPS = 100;

    private final Location location;
    private final Probe potential;
    private final double[] centre;
    private final double[] widths;
    private int offsets;

    private Integrability(Location location, Preconditioner around) {
        this.location = location;
        potential = location.potential();
        centre = around.centre();
        widths = around.conditionalWidths();
    }

    /** Returns a sentence that says that exp(−V) has no finite integral, and why, if that can be seen. */
    public static Optional<String> whyImproper(Location location) {
        Point start = location.path().get(0);
        if (!Double.isFinite(start.value())) {
            return Optional.empty();
        }
        // Where V falls for ever, the descent may have ended too near an overflow for any ray to start there.
        Integrability central = new Integrability(location, location.preconditioner());
        return new Integrability(location, axes(location.potential(), start))
                .alongRays()
                .or(central::alongRays)
                .or(() -> start.x().length > Location.MAX_DESCENDED ? Optional.empty() : alongValley(location))
                .or(central::pastOverflow);
    }

    private Optional<String> alongRays() {
        int d = centre.length;
        Stream<double[]> eitherWay = Stream.concat(candidates(), candidates().map(way -> Vectors.times(-1, way)));
        Stream<double[]> radial = Stream.generate(this::nextOffset).limit(RADIAL_RAYS);
        return first(eitherWay, way -> diverges(nearCentre(), way, 1), "V falls, levels off or grows too slowly")
                .or(() -> first(radial, way -> diverges(centre, way, d), "V grows no faster than " + d + " log|x|"));
    }

    /** Rounding leads a descent in turned axes far along a flat valley, so its floor is found again in the plain ones. */
    private static Optional<String> alongValley(Location location) {
        Probe potential = location.potential();
        double[] widths = location.preconditioner().conditionalWidths();
        Point low = location.path().stream()
                .filter(point ->
                        IntStream.range(0, widths.length).allMatch(i -> Math.ulp(point.x()[i]) < MIN_SHARE * widths[i]))
                .reduce((higher, lower) -> lower)
                .orElse(location.bottom());
        Descent down = new Descent(potential, low.x());
        down.quasiNewton(axes(potential, low), VALLEY_STEPS);
        Point end = down.end();
        Location floor = new Location(potential, down.path(), axes(potential, end), end.value());
        double[] softest = floor.softest();
        return first(
                Stream.of(softest, Vectors.times(-1, softest)),
                new Integrability(floor, floor.preconditioner())::isFlatValley,
                "V is flat, as far as rounding lets it be followed,");
    }

    private Optional<String> pastOverflow() {
        return first(candidates(), this::fallsPastOverflow, "the gradient says that V falls for ever")
                .map(why -> why + " (V itself is +∞ far along it, which is taken to be an overflow)");
    }

    /** Returns the widths along the axes. Beside a wall, where a width falls to 0, the open side counts. */
    private static Preconditioner axes(Probe potential, Point at) {
        Widths measured = Widths.alongAxes(potential, at);
        double[] open = Vectors.of(
                at.x().length, i -> Math.max(measured.preconditioner().widths()[i], Math.abs(measured.inward()[i])));
        return Preconditioner.at(at.x()).scaledBy(open);
    }

    /** Returns the sentence for the first direction that passes the test. */
    private static Optional<String> first(Stream<double[]> directions, Predicate<double[]> test, String finding) {
        return directions
                .filter(direction -> Vectors.norm(direction) > 0 && test.test(direction))
                .findFirst()
                .map(direction -> Arrays.stream(Vectors.unit(direction)).map(t -> Math.rint(1e4 * t) / 1e4 + 0.0))
                .map(shown -> "exp(−V) has no finite integral, so there is no distribution to sample: " + finding
                        + " in the direction " + Vectors.show(shown.toArray()));
    }

    /**
     * Returns the usual suspects: some axes, a common shift, unused coordinates, and the way V was seen to fall. Each is made
     * when it is needed, since in high dimension they would not fit the heap together.
     */
    private Stream<double[]> candidates() {
        int d = centre.length;
        double[] gradient = potential.gradient(nearCentre());
        BitSet unused = new BitSet();
        IntStream.range(0, d).filter(i -> gradient[i] == 0).forEach(unused::set);
        // An unused coordinate may have a wall on either side, so each is also tried alone.
        Stream<double[]> axes = IntStream.concat(unused.stream(), IntStream.range(0, d))
                .distinct()
                .limit(Math.min(MAX_AXES, Math.max(1, MAX_ENTRIES / d)))
                .mapToObj(i -> Vectors.onAxis(d, i, 1));
        Stream<double[]> shifts = Stream.of(true, false).map(all -> Vectors.of(d, i -> all || unused.get(i) ? 1 : 0));
        List<Point> path = location.path();
        Stream<double[]> falls = IntStream.iterate(1, back -> back < 2 * path.size(), back -> 2 * back)
                .mapToObj(back -> path.get(Math.max(0, path.size() - 1 - back)))
                .map(point -> Vectors.minus(location.bottom().x(), point.x()));
        return Stream.concat(axes, Stream.concat(shifts, falls));
    }

    /** Returns a new vector of about one width along each axis. */
    private double[] nextOffset() {
        return Vectors.times(widths, Vectors.irregular(widths.length, offsets++));
    }

    /** Returns an arbitrary point of the support, or a point outside it if there is none near the centre. */
    private double[] nearCentre() {
        double[] offset = nextOffset();
        double share = 0.5;
        while (Math.abs(share) > MIN_SHARE && !Double.isFinite(potential.value(Vectors.along(centre, share, offset)))) {
            share *= -0.5;
        }
        return Vectors.along(centre, share, offset);
    }

    /** Returns true if r^power exp(−V), the mass for each unit of log r, does not fall at the far end of the ray. */
    private boolean diverges(double[] base, double[] direction, int power) {
        double[] unit = Vectors.unit(direction);
        double previous = potential.value(base);
        double lowest = previous;
        int steady = 0;
        double r = 1;
        for (; r < Double.MAX_VALUE / RATIO; r *= RATIO) {
            double value = potential.value(Vectors.along(base, r, unit));
            if (!Double.isFinite(value)) {
                break;
            }
            if (value - lowest > MAX_RISE) {
                return false;
            }
            double rounding = 16 * Vectors.EPSILON * Math.abs(value);
            // A huge V hides a slow rise in its rounding, so there only a fall counts.
            boolean levels = Math.abs(value) < MAX_RISE && value - previous <= power * Math.log(RATIO) + rounding;
            steady = levels || value < previous ? steady + 1 : 0;
            previous = value;
            lowest = Math.min(lowest, value);
        }
        // A V that falls steeply and then overflows upward has turned round between two points of the ray.
        boolean endsAtAMode = previous < DEEP
                && r < Double.MAX_VALUE / RATIO
                && potential.value(Vectors.along(base, r, unit)) == Double.POSITIVE_INFINITY;
        return steady >= LAST_POINTS && (r > FAR || previous < DEEP) && !endsAtAMode;
    }

    /**
     * A plain log(1 + exp(η)) overflows long before V levels off, but its gradient goes on. A wall comes with a prox, or
     * with a slope that does not fade behind it.
     */
    private boolean fallsPastOverflow(double[] direction) {
        if (potential.inner() instanceof HasProx
                || potential.constants().whyNoProx().isPresent()) {
            return false;
        }
        double[] base = location.path().get(0).x();
        double slopeAtOverflow = 0;
        double slope = 0;
        for (double r = 1; r < FAR; r *= Math.sqrt(RATIO)) {
            double[] x = Vectors.along(base, r, direction);
            slope = Vectors.dot(potential.gradient(x), direction);
            if (!(slope <= 0)) {
                return false;
            }
            if (slopeAtOverflow == 0 && potential.value(x) == Double.POSITIVE_INFINITY) {
                slopeAtOverflow = slope;
            }
        }
        return slopeAtOverflow < 0 && slope == 0;
    }

    /** Follows an oblique direction, which rounding would lead up the valley's side if it were not corrected. */
    private boolean isFlatValley(double[] direction) {
        double[] side = Vectors.times(1 / Math.sqrt(centre.length), Vectors.minus(nearCentre(), centre));
        double level = location.value();
        double sideLevel = potential.value(Vectors.along(centre, 1, side));
        double[] offset = direction.clone();
        for (int i = 0; i < VALLEY_POINTS; i++) {
            Descent down = new Descent(potential, Vectors.along(centre, RATIO, offset));
            if (!(down.end().value() - level < (i == 0 ? 1 : MAX_RISE))) {
                return false;
            }
            down.quasiNewton(location.preconditioner(), VALLEY_STEPS);
            double[] x = down.end().x();
            double[] further = Vectors.minus(x, centre);
            // A valley that narrows on the way may hold little mass.
            if (!(Math.abs(down.end().value() - level) < 0.5
                    && Math.abs(potential.value(Vectors.along(x, 1, side)) - sideLevel) < 0.5
                    && Vectors.norm(further) > 0.9 * RATIO * Vectors.norm(offset))) {
                return false;
            }
            offset = further;
        }
        return Math.abs(level) < MAX_RISE;
    }
}

package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Scan.Well;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Tape;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.split.Splits;
import org.jspecify.annotations.Nullable;

/** A potential as a function of its {@link Geometry}'s coordinate, with the target's law of that coordinate. */
public final class Reduction {
    private static final double MAX_ROUNDING = 0.05;

    /** The point on the line from which the coordinate is measured; 0 for a radius. */
    final double origin;

    final Geometry geometry;
    final Domain domain;
    final Target target;
    final List<Secant> concavities;
    final double valueNoise;
    final double slopeNoise;
    final Work work;

    private final DoubleUnaryOperator value;
    private final DoubleUnaryOperator slope;
    private final double base;
    private final int wells;
    private final double variance;
    private @Nullable Potential line;
    private @Nullable Parts parts;

    /** Two values of the coordinate, with V′ at each. */
    record Secant(double low, double high, double lowSlope, double highSlope) {}

    /** Without a centre, the coordinate is measured from the deepest well. The hints are places to look for wells. */
    private Reduction(
            Geometry geometry,
            DoubleUnaryOperator value,
            DoubleUnaryOperator slope,
            DoublePredicate isBeyondWall,
            boolean convex,
            Work work,
            OptionalDouble centre,
            double... hints) {
        this.work = work;
        this.geometry = geometry;
        this.value = value;
        this.slope = slope;
        Scan scan = new Scan(this::energy, convex, work, hints);
        if (scan.wells().isEmpty()) {
            throw new NumericalException("the potential's value is NaN or infinite at every point tried;"
                    + " give a start at which it is finite");
        }
        Target.integrablePower(scan);
        Well mode = scan.wells().get(0);
        wells = scan.wells().size();
        origin = centre.orElse(mode.position());
        base = Double.isFinite(valueAt(origin)) ? valueAt(origin) : valueAt(mode.position());
        domain = Domain.of(scan, isBeyondWall, geometry);
        List<Well> heavy = scan.wells().stream()
                .filter(well -> well.energy() < mode.energy() + 30)
                .limit(8)
                .toList();
        valueNoise = heavy.stream().mapToDouble(this::valueNoiseNear).max().orElseThrow();
        DoubleUnaryOperator inside = x -> energy(x) < Double.POSITIVE_INFINITY ? slope.applyAsDouble(x) : Double.NaN;
        slopeNoise =
                heavy.stream().mapToDouble(well -> Roundoff.near(well, inside)).reduce(0, Math::max);
        if (valueNoise > MAX_ROUNDING || Math.ulp(mode.position()) > MAX_ROUNDING * mode.width()) {
            throw new NumericalException("the exact law is lost in rounding: doubles do not resolve V near "
                    + Numbers.exact(mode.position()) + "; measure x from there, and take any large constant out of V");
        }
        concavities = convex ? List.of() : concavities(scan, hints);
        target = new Target(scan, domain, origin, valueNoise);
        double mean = target.density.expectation(t -> t);
        variance =
                target.hasMoment(2) ? target.density.expectation(t -> Math.pow(t - mean, 2)) : Double.POSITIVE_INFINITY;
    }

    /** Reduces a convex f(|x|). In one dimension the coordinate keeps its sign, so any start is covered exactly. */
    public static Reduction radial(int dimension, Profile profile) {
        return radial(dimension, profile, true, new Work());
    }

    static Reduction radial(int dimension, Profile profile, boolean convex, Work work, double... hints) {
        return new Reduction(
                new Geometry(dimension),
                t -> profile.value(Math.abs(t)),
                t -> t == 0 ? 0 : Math.signum(t) * profile.slope(Math.abs(t)),
                profile instanceof Formula formula ? isBeyondWall(formula.node(), true) : t -> false,
                convex,
                work,
                OptionalDouble.of(0),
                hints);
    }

    /** Reduces a|x|²/2. */
    public static Reduction isotropic(int dimension, double precision) {
        return isotropic(dimension, precision, new Work());
    }

    static Reduction isotropic(int dimension, double a, Work work) {
        return new Reduction(
                new Geometry(dimension), t -> a * t * t / 2, t -> a * t, t -> false, true, work, OptionalDouble.of(0));
    }

    /** Reduces any potential in one dimension. */
    public static Reduction line(Potential potential, OptionalDouble centre, double... hints) {
        return line(potential, needsNoScan(potential), new Work(), centre, hints);
    }

    static Reduction line(Potential potential, boolean convex, Work work, OptionalDouble centre, double... hints) {
        DoubleUnaryOperator value = x -> potential.value(new double[] {x});
        DoubleUnaryOperator slope = x -> {
            double[] gradient = new double[1];
            potential.gradient(new double[] {x}, gradient);
            return gradient[0];
        };
        if (potential instanceof Separable sum) {
            value = sum.profile()::value;
            slope = sum.profile()::slope;
        }
        DoublePredicate walls = wallsOf(potential).orElse(x -> false);
        Reduction reduction = new Reduction(new Geometry(1), value, slope, walls, convex, work, centre, hints);
        reduction.line = potential;
        return reduction;
    }

    /** Says whether V is known to be smooth and convex on the whole line or radius, so that a scan has nothing to find. */
    static boolean needsNoScan(Potential potential) {
        DoublePredicate walls = wallsOf(potential).orElse(x -> true);
        boolean hasNoWall = !walls.test(-Scan.FARTHEST) && !walls.test(Scan.FARTHEST);
        return (potential instanceof Separable sum && sum.profile() instanceof CurvatureProfile)
                || (hasNoWall && potential.constants().isDifferentiable() && BoundBasis.isProvedConvex(potential));
    }

    /** Returns where V's expression is undefined, if it has one. */
    private static Optional<DoublePredicate> wallsOf(Potential potential) {
        return potential instanceof ModelPotential model
                ? Optional.of(isBeyondWall(model.graph().potential(), false))
                : Formula.of(potential).map(f -> isBeyondWall(f.node(), potential instanceof Radial));
    }

    private static DoublePredicate isBeyondWall(Node expression, boolean radial) {
        Tape tape = new Tape(1, List.of(expression));
        return t -> tape.isBeyondWall(new double[] {radial ? Math.abs(t) : t});
    }

    /** Returns F and G, for a line that has a split. */
    Parts parts() {
        if (parts == null) {
            HasSplit split = Splits.of(Objects.requireNonNull(line)).orElseThrow();
            parts = new Parts(split.smooth(), split.nonsmooth(), origin);
        }
        return parts;
    }

    /** Returns the coordinate's interval of finite V that is nearest to this value. */
    Interval intervalNear(double coordinate) {
        Interval interval = domain.nearest(origin + coordinate);
        return new Interval(interval.low() - origin, interval.high() - origin);
    }

    /** Returns V, less its value at the origin; +∞ wherever it is not finite. */
    double value(double coordinate) {
        return valueAt(origin + coordinate) - base;
    }

    /** Returns the nearest point of the line where V is finite. As a coordinate, a wall could be rounded across. */
    double nearestPoint(double coordinate) {
        return domain.nearest(origin + coordinate).clamp(origin + coordinate);
    }

    /** Returns V′ at the nearest point where V is finite. */
    double slope(double coordinate) {
        double x = nearestPoint(coordinate);
        double result = slope.applyAsDouble(x);
        if (!Double.isNaN(result)) {
            return result;
        }
        if (valueAt(x) - base > Domain.OVERFLOW_HEIGHT) {
            return Math.copySign(Double.POSITIVE_INFINITY, coordinate);
        }
        // A formula's derivative can be 0/0 at a single point, such as a kink or a wall.
        double beside = slope.applyAsDouble(x + (x < domain.nearest(x).high() ? 1 : -1) * nudge(x));
        if (Double.isNaN(beside)) {
            throw new NumericalException("the potential's derivative is NaN at " + Numbers.exact(x));
        }
        return beside;
    }

    /** Returns the target's variance of the coordinate, which is also about the time that the diffusion takes to relax. */
    public double variance() {
        return variance;
    }

    /** Returns the squared length over which the density changes: the variance, unless far wells or tails inflate it. */
    double squaredScale() {
        return isLogConcave() ? variance : Math.min(variance, 4 * target.narrowest * target.narrowest);
    }

    /** Returns whether the scan saw V to be convex, so that a chain has no slow escape or slow tail. */
    boolean isLogConcave() {
        return wells == 1 && concavities.isEmpty();
    }

    boolean hasSeveralWells() {
        return wells > 1;
    }

    /** Returns the relative error that rounding in x, V and V′ leaves in a density this far out. */
    double rounding(double coordinate) {
        double length = Math.min(target.narrowest, Math.sqrt(variance));
        return valueNoise + slopeNoise * length + Math.ulp(Math.abs(origin) + Math.abs(coordinate)) / length;
    }

    /** Returns log ∫exp(−V), with V taken as 0 at the origin. */
    double logNormaliser() {
        return target.logNormaliser() + base;
    }

    private double energy(double x) {
        return x <= geometry.lowestCoordinate() ? Double.POSITIVE_INFINITY : valueAt(x) - geometry.logVolume(x);
    }

    private double valueAt(double x) {
        double result = value.applyAsDouble(x);
        if (!Double.isFinite(result) && Double.isFinite(value.applyAsDouble(x - nudge(x)))) {
            // A single undefined point, as of sin(x)/x, is no wall.
            result = value.applyAsDouble(x + nudge(x));
        }
        return Double.isFinite(result) ? result : Double.POSITIVE_INFINITY;
    }

    private static double nudge(double x) {
        return Math.max(1e-101, Math.ulp(x));
    }

    private double valueNoiseNear(Well well) {
        double size = Math.abs(valueAt(well.position())) + Math.abs(geometry.logVolume(well.position()));
        return Roundoff.near(well, this::energy) + Vectors.EPSILON * size;
    }

    /** Returns the secants on which V′ falls, up to the heights that a chain can reach. */
    private List<Secant> concavities(Scan scan, double[] hints) {
        Well mode = scan.wells().get(0);
        DoubleStream starts = Arrays.stream(hints).map(this::energy).filter(Double::isFinite);
        double ceiling = Domain.OVERFLOW_HEIGHT + starts.reduce(mode.energy(), Math::max);
        List<Secant> found = new ArrayList<>();
        double from = Double.NaN;
        double before = Double.NaN;
        for (int i = 0; i < scan.size(); i++) {
            double x = scan.point(i);
            if (!(scan.energy(i) < ceiling)) {
                from = Double.NaN;
                before = Double.NaN;
            } else if (!(x - from < 1e-3 * mode.width())) {
                work.reach("scanning the slope of V", (double) i / scan.size());
                double here = slope.applyAsDouble(x);
                if (before - here > 16 * slopeNoise + 1e-9 * Math.abs(here)) {
                    found.add(new Secant(from - origin, x - origin, before, here));
                }
                from = x;
                before = here;
            }
        }
        return found;
    }
}

package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.ipla.checks.internal.law.ProductEvolution.Factor;
import org.ipla.checks.internal.linear.LinearScheme;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** The exact laws of chains on one potential from one start. They share the survey of V and the target's quadrature. */
public final class Evolutions {
    private static final int MAX_COPIED = 1000;
    private static final double MAX_COPIES = 1e100;

    public final Potential potential;
    private final double @Nullable [] given;
    private final double deviation;
    private final Work work;
    private final Map<Dynamics, List<Evolution>> byCoordinate = new HashMap<>();
    private double @Nullable [] start;
    private @Nullable List<Line> lines;
    private @Nullable Reduction radial;
    private @Nullable List<Evolutions> coordinates;

    /** The chains start from a point, or with none from the {@link #defaultStart}. */
    public Evolutions(Potential potential, double @Nullable [] start) {
        this(potential, start, 0, new Work());
    }

    private Evolutions(Potential potential, double @Nullable [] given, double deviation, Work work) {
        this.potential = potential;
        this.given = given;
        this.deviation = deviation;
        this.work = work;
    }

    /** Returns laws from N(mean, sd² I). */
    public Evolutions from(double[] mean, double sd) {
        return new Evolutions(potential, mean, sd, new Work(work.listener, work.isRough));
    }

    /** Returns laws whose quadratures take coarser grids, and do not refine them. */
    public Evolutions roughly() {
        return new Evolutions(potential, given, deviation, new Work(work.listener, true));
    }

    /** Returns laws that share nothing with these, and tell their progress to the listener, or with none to the same. */
    public Evolutions anew(@Nullable ObjDoubleConsumer<String> listener) {
        Work fresh = new Work(listener == null ? work.listener : listener, work.isRough);
        return new Evolutions(potential, given, deviation, fresh);
    }

    /** Returns the law from a point; see {@link #forgetsDirection} for what KL and W₂ then mean. */
    public static Evolution of(Potential potential, Dynamics dynamics, double[] start) {
        return new Evolutions(potential, start).under(dynamics);
    }

    /** Returns the minimiser, as a sampler finds it; failing that, for a line or a product, the deepest well. */
    public static double[] defaultStart(Potential potential) {
        try {
            return Minimiser.of(potential);
        } catch (NumericalException failure) {
            List<Line> lines = Line.of(potential);
            if (lines.isEmpty()) {
                throw failure;
            }
            double[] mode = new double[potential.dimension()];
            for (Line line : lines) {
                double bottom = Reduction.line(line.potential, OptionalDouble.empty()).origin;
                Arrays.stream(line.coordinates).forEach(i -> mode[i] = bottom);
            }
            return mode;
        }
    }

    /** Returns the start's point, or its mean. */
    public double[] start() {
        if (start == null) {
            start = given == null
                    ? defaultStart(potential)
                    : Require.finite("the start", Require.length("the start", potential.dimension(), given));
        }
        return start;
    }

    /** Picks the exact law that the potential and the chain allow, or says why there is none. */
    public Evolution under(Dynamics asked) {
        double[] from = start();
        Dynamics dynamics = asked.on(potential);
        Scheme scheme = dynamics.scheme();
        if (potential instanceof Gaussian gaussian && GaussianChain.covers(dynamics)) {
            return new GaussianEvolution(gaussian, dynamics, from, deviation);
        }
        NoExactLawException.refuseIf(
                dynamics.map().whyNoGrid().map(why -> scheme + onGaussians(scheme) + ", as " + why));
        double curvature = potential.constants().curvature();
        if (scheme.hasProx() && !scheme.usesSplit() && dynamics.proxStep() * curvature <= -1) {
            throw new NumericalException("V is not convex, so its prox is unique only for tau < "
                    + Numbers.rounded(-dynamics.tau() / (curvature * dynamics.proxStep()), 4));
        }
        if (from.length > 1 && !lines().isEmpty()) {
            requireUncoupled(dynamics);
            Dynamics share = dynamics.inOneOf(from.length);
            return new ProductEvolution(
                    work.each("scanning the terms of V", lines(), line -> factors(line, share)), work);
        }
        Reduction reduced = reductions().get(0);
        if (dynamics.error() == ProxError.OUTWARD) {
            lines().forEach(Line::requireMinimiser);
        }
        double centre = from.length == 1 ? from[0] - reduced.origin : Vectors.norm(from);
        return new GridEvolution(reduced, dynamics, new GridStart(centre, deviation));
    }

    /** Returns these numbers, if each can count the copies of a coordinate. */
    public double[] requireCopies(double[] counts) {
        for (double count : Require.length("the copies", potential.dimension(), counts)) {
            if (!(count >= 1 && count <= MAX_COPIES && count == Math.rint(count))) {
                throw new IllegalArgumentException(
                        "a number of copies must be whole and from 1 to 1e100, not " + Numbers.exact(count));
            }
        }
        return counts;
    }

    /** Returns the law in which each coordinate stands for so many, or for itself. Such laws share those of the coordinates. */
    public Evolution under(Dynamics dynamics, double @Nullable [] counts) {
        if (counts == null) {
            return potential.dimension() == 1 ? under(dynamics, new double[] {1}) : under(dynamics);
        }
        double dimension = Vectors.sum(counts);
        List<Evolution> each = byCoordinate.computeIfAbsent(
                dynamics.inOneOf(dimension),
                share -> work.each("scanning the terms of V", coordinates(), one -> one.under(share)));
        if (dimension == 1) {
            return each.get(0);
        }
        // A closed form treats every axis alone.
        if (!(each.get(0) instanceof GaussianEvolution)) {
            requireUncoupled(dynamics);
        }
        IntFunction<List<Factor>> line = i -> List.of(new Factor(() -> each.get(i), counts[i]));
        return new ProductEvolution(
                IntStream.range(0, counts.length).mapToObj(line).toList(), work);
    }

    /** Returns a step size that is large for this target, in its own units. */
    public double naturalStep() {
        return potential instanceof Gaussian gaussian
                ? 1 / Arrays.stream(gaussian.eigenvalues()).max().orElseThrow()
                : reductions().stream()
                        .mapToDouble(Reduction::squaredScale)
                        .min()
                        .orElseThrow();
    }

    /** Returns the multiplications that the laws have spent so far, roughly. */
    public double work() {
        return work.spent();
    }

    /**
     * Returns whether the law follows the radius alone though the start has a direction. Its moments are still exact. KL
     * and W₂ are exact for a start that is uniform on the sphere through the point, and lower bounds for the point itself.
     */
    public static boolean forgetsDirection(Potential potential, Dynamics dynamics, double[] start) {
        return start.length > 1
                && (potential instanceof Radial
                        || (potential instanceof Gaussian && !GaussianChain.covers(dynamics.on(potential))))
                && Vectors.norm(start) > 0;
    }

    private static String onGaussians(Scheme scheme) {
        return SchemeMap.program(scheme)
                .flatMap(LinearScheme::whyNot)
                .map(why -> " has none on a Gaussian, as " + why + "; nor on another target")
                .orElse(" has one only on a Gaussian, with no outward error");
    }

    private static void requireUncoupled(Dynamics dynamics) {
        if (!dynamics.map().isCoordinatewise()) {
            throw new NoExactLawException(dynamics.scheme() + " couples the coordinates of a separable potential");
        }
        if (dynamics.error() == ProxError.OUTWARD || dynamics.error() == ProxError.RANDOM) {
            throw new NoExactLawException(
                    "an outward or random error couples the coordinates of a separable potential; try a constant one");
        }
    }

    private List<Line> lines() {
        if (lines == null) {
            lines = Line.of(potential);
        }
        return lines;
    }

    private List<Factor> factors(Line line, Dynamics share) {
        Reduction reduced = line.reduction(start(), work);
        Dynamics own = share.on(line.potential);
        return ProductEvolution.factors(
                line.partOf(start()),
                x -> new GridEvolution(reduced, own, new GridStart(x - reduced.origin, deviation)));
    }

    private List<Reduction> reductions() {
        if (!lines().isEmpty()) {
            return lines().stream().map(line -> line.reduction(start(), work)).toList();
        }
        if (radial == null) {
            radial = radial();
        }
        return List.of(radial);
    }

    private Reduction radial() {
        if (potential instanceof Radial round) {
            // Declared tails are part of assumption (V), which makes V convex.
            boolean convex = round.constants().tails().isPresent() || Reduction.needsNoScan(round);
            return Reduction.radial(round.dimension(), round.profile(), convex, work, Vectors.norm(start()));
        }
        if (!(potential instanceof Gaussian gaussian)) {
            throw new NoExactLawException("above one dimension the potential must be Gaussian, radial or separable");
        }
        double[] precisions = gaussian.eigenvalues();
        if (Arrays.stream(precisions).distinct().count() > 1 || Vectors.norm(gaussian.mean()) > 0) {
            throw new NoExactLawException(
                    "for a scheme that is not linear, or an outward or random error, a Gaussian must be isotropic with mean 0");
        }
        return Reduction.isotropic(precisions.length, precisions[0], work);
    }

    private List<Evolutions> coordinates() {
        if (potential.dimension() > MAX_COPIED) {
            throw new NoExactLawException("at most " + MAX_COPIED + " coordinates can have copies");
        }
        if (coordinates == null) {
            coordinates = IntStream.range(0, potential.dimension())
                    .mapToObj(i -> new Evolutions(coordinate(i), new double[] {start()[i]}, deviation, work))
                    .toList();
        }
        return coordinates;
    }

    private Potential coordinate(int i) {
        if (potential instanceof Gaussian gaussian && potential.dimension() > 1) {
            double[] axis = new double[potential.dimension()];
            double[] column = axis.clone();
            axis[i] = 1;
            gaussian.hessianTimes(axis, axis, column);
            if (Arrays.stream(column).filter(entry -> entry != 0).count() == 1) {
                return Gaussian.diagonal(new double[] {column[i]}, new double[] {gaussian.mean()[i]});
            }
        }
        for (Line line : lines()) {
            if (Arrays.binarySearch(line.coordinates, i) >= 0) {
                return line.potential;
            }
        }
        throw new NoExactLawException(
                "copies need a potential that is one-dimensional, separable or a diagonal Gaussian");
    }
}

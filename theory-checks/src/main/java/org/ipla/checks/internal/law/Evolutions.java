package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.jspecify.annotations.Nullable;

/** The exact laws of chains on one potential from one start. They share the survey of V and the target's quadrature. */
public final class Evolutions {

    private final Potential potential;
    private final double[] start;
    private final double deviation;
    private final Work work = new Work();
    private @Nullable List<Line> lines;
    private @Nullable Reduction radial;

    public Evolutions(Potential potential, double[] start) {
        this(potential, start, 0);
    }

    /** The chains start from N(start, deviation² I). */
    public Evolutions(Potential potential, double[] start, double deviation) {
        this.deviation = deviation;
        this.potential = potential;
        this.start = Require.finite("the start", Require.length("the start", potential.dimension(), start));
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
                double bottom =
                        Reduction.line(line.potential, OptionalDouble.empty()).origin();
                Arrays.stream(line.coordinates).forEach(i -> mode[i] = bottom);
            }
            return mode;
        }
    }

    /** Picks the exact law that the potential and the chain allow, or says why there is none. */
    public Evolution under(Dynamics asked) {
        Dynamics dynamics = asked.on(potential);
        if (potential instanceof Gaussian gaussian && GaussianChain.covers(dynamics)) {
            return new GaussianEvolution(gaussian, dynamics, start, deviation);
        }
        dynamics.map().whyNoGrid().ifPresent(why -> {
            Optional<String> linear = SchemeMap.program(dynamics.scheme()).flatMap(LinearScheme::whyNot);
            throw new NoExactLawException(dynamics.scheme()
                    + linear.map(each -> " has none on a Gaussian, as " + each + "; nor on another target")
                            .orElse(" has one only on a Gaussian, with no outward error")
                    + ", as " + why);
        });
        double curvature = potential.constants().curvature();
        if (dynamics.scheme().hasProx() && !dynamics.scheme().usesSplit() && dynamics.proxStep() * curvature <= -1) {
            throw new NumericalException("V is not convex, so its prox is unique only for tau < "
                    + Numbers.rounded(-dynamics.tau() / (curvature * dynamics.proxStep()), 4));
        }
        if (start.length > 1 && !lines().isEmpty()) {
            return product(dynamics);
        }
        Reduction reduced = reductions().get(0);
        if (dynamics.error() == ProxError.OUTWARD) {
            lines().forEach(Line::requireMinimiser);
        }
        return new GridEvolution(
                reduced,
                dynamics,
                new GridStart(start.length == 1 ? start[0] - reduced.origin() : Vectors.norm(start), deviation));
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
        boolean byRadius = potential instanceof Radial
                || (potential instanceof Gaussian && !GaussianChain.covers(dynamics.on(potential)));
        return byRadius && start.length > 1 && Vectors.norm(start) > 0;
    }

    private List<Line> lines() {
        if (lines == null) {
            lines = Line.of(potential);
        }
        return lines;
    }

    private List<Reduction> reductions() {
        if (!lines().isEmpty()) {
            return lines().stream().map(line -> line.reduction(start, work)).toList();
        }
        if (radial == null) {
            radial = radial();
        }
        return List.of(radial);
    }

    private Reduction radial() {
        if (potential instanceof Radial radial) {
            // Declared tails are part of assumption (V), which makes V convex.
            return Reduction.radial(
                    radial.dimension(),
                    radial.profile(),
                    radial.constants().tails().isPresent() || Reduction.needsNoScan(radial),
                    work,
                    Vectors.norm(start));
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

    private Evolution product(Dynamics dynamics) {
        Dynamics share = ProductEvolution.share(dynamics, start.length);
        List<List<ProductEvolution.Factor>> groups = new ArrayList<>();
        for (Line line : lines()) {
            Reduction reduced = line.reduction(start, work);
            Dynamics own = share.on(line.potential);
            groups.add(ProductEvolution.factors(
                    line.partOf(start).toArray(),
                    groups.stream().mapToInt(List::size).sum(),
                    from -> new GridEvolution(reduced, own, new GridStart(from - reduced.origin(), deviation))));
        }
        return new ProductEvolution(groups);
    }
}

package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Summands.Curved;

/** Bounds the Hessian of a convex model from above: by a constant, or by a power of the distance from the minimiser. */
final class ModelGrowth {
    private final Graph graph;
    private final HessianBounds hessian;
    private final Map<Piecewise, Envelope> envelopes = new HashMap<>();
    private final Work work = new Work();

    /** Says that g″(s) ≤ factor·(1 + |s|^power). */
    private record Envelope(double factor, double power) {}

    /** Says that a term's f″ is at most constant + factor·|x − x*|^(q−1). */
    private record Bound(double constant, double factor) {}

    ModelGrowth(Graph graph, HessianBounds hessian) {
        this.graph = graph;
        this.hessian = hessian;
    }

    /** {@code curvature} is a proved c for which V − c|x|²/2 is convex. */
    Decision<Growth> decide(double curvature) {
        Summands summands = hessian.summands();
        Optional<Node> other = Stream.concat(summands.convex.stream(), summands.unknown.stream())
                .findFirst();
        if (other.isPresent()) {
            throw unbounded(other.get());
        }
        double power = 0;
        for (Curved term : summands.curved) {
            for (Profiles.Part part : term.parts()) {
                if (!part.profile().smooth()) {
                    throw unbounded(term.f().node());
                }
                power = Math.max(
                        power, isBounded(part) ? 0 : envelope(part, term).power());
            }
        }
        List<String> steps = new ArrayList<>(hessian.derivation());
        if (summands.curved.stream().allMatch(ModelGrowth::isBounded)) {
            double bound = Text.up(hessian.greatest(curved -> curved.curvature().high(), true));
            steps.add("With each f″ at its upper bound, the Hessian Aᵀ diag(f″) A has no eigenvalue above "
                    + Text.of(bound) + ".");
            return GrowthRule.bounded(bound, steps);
        }
        return polynomial(GrowthRule.q(power), curvature, steps);
    }

    private Decision<Growth> polynomial(double q, double curvature, List<String> steps) {
        if (!(curvature > 0) || q == 1) {
            throw new Undecidable(
                    "the curvature has no constant bound, and without strong convexity the minimiser is not enclosed");
        }
        double[] centre = centre(curvature);
        Interval error = gradientNorm(centre).dividedBy(Interval.of(curvature));
        IdentityHashMap<Curved, Bound> bounds = new IdentityHashMap<>();
        Function<Curved, Bound> bound =
                term -> bounds.computeIfAbsent(term, unused -> bound(term, centre, error, q - 1));
        Interval constant = Interval.of(Text.up(hessian.greatest(term -> bound.apply(term).constant, true)));
        Interval factor = Interval.of(Text.up(hessian.greatest(term -> bound.apply(term).factor, false)));
        steps.add("As V is strongly convex, the gradient at the computed minimiser puts x* within "
                + Text.of(Text.up(error.high())) + " of it.");
        steps.add(
                "Interval arithmetic bounds each f″ by a power of its argument. In Aᵀ diag(f″) A that gives ‖∇²V(x)‖ ≤ "
                        + Text.of(constant.high()) + " + " + Text.of(factor.high()) + "·|x − x*|^" + Text.of(q - 1)
                        + ".");
        return GrowthRule.polynomial(
                q,
                (a, b) -> Math.max(
                        constant.dividedBy(Interval.of(a)).high(),
                        factor.dividedBy(Interval.of(b)).high()),
                steps);
    }

    private static boolean isBounded(Curved term) {
        return term.curvature().high() < Interval.INFINITY;
    }

    private static boolean isBounded(Profiles.Part part) {
        return part.curvature().high() < Interval.INFINITY;
    }

    private static Undecidable unbounded(Node term) {
        return new Undecidable("no power of |x| was found that bounds the curvature of " + Text.of(term));
    }

    private Envelope envelope(Profiles.Part part, Curved term) {
        Envelope envelope = envelopes.computeIfAbsent(part.profile().g(), ModelGrowth::envelope);
        if (part.factor().low() < 0 || envelope.factor() == Interval.INFINITY) {
            throw unbounded(term.f().node());
        }
        return envelope;
    }

    private static Envelope envelope(Piecewise g) {
        double power = g.growthPower();
        return new Envelope(
                power == Interval.INFINITY ? power : Math.max(0, g.multiple(Interval.ZERO, 1, 1, power)), power);
    }

    /** A part's argument s is at most s* + m|x − x*| in size, and (u + v)^p ≤ 2^(p−1) (u^p + v^p) for p ≥ 1. */
    private Bound bound(Curved term, double[] centre, Interval error, double power) {
        if (isBounded(term)) {
            return new Bound(term.curvature().high(), 0);
        }
        Interval norm = norm(term.argument());
        Interval atMinimiser =
                value(term.argument(), centre).plus(norm.times(error).times(new Interval(-1, 1)));
        Interval constant = Interval.ZERO;
        Interval factor = Interval.ZERO;
        for (Profiles.Part part : term.parts()) {
            if (isBounded(part)) {
                constant = constant.plus(Interval.of(part.curvature().high()));
                continue;
            }
            Envelope envelope = envelope(part, term);
            double p = envelope.power();
            Interval scale = part.factor().times(envelope.factor());
            Interval split = scale.times(Interval.of(2).pow(Math.max(1, p)).times(0.5));
            Profiles.Line s = part.inner();
            Interval offset = s.slope().times(atMinimiser).plus(s.offset()).abs();
            Interval growing = split.times(s.slope().abs().times(norm).pow(p));
            // A lower power of the distance is at most 1 plus the highest.
            constant = constant.plus(scale).plus(split.times(offset.pow(p))).plus(p < power ? growing : Interval.ZERO);
            factor = factor.plus(growing);
        }
        return new Bound(constant.high(), factor.high());
    }

    /** Returns an interval whose upper end bounds the operator norm of the argument's linear part. */
    private Interval norm(Element argument) {
        if (!argument.isVector()) {
            return Row.of(argument, work).squaredNorm().pow(0.5);
        }
        work.spend(100L * graph.dimension());
        QuadraticForm negated = new QuadraticForm(graph.dimension());
        argument.scalars().forEach(each -> negated.addSquare(-1, Row.of(each, work)));
        return Interval.of(-negated.least()).pow(0.5);
    }

    private Interval value(Element argument, double[] x) {
        return argument.isVector()
                ? argument.scalars().stream()
                        .map(each -> value(each, x).pow(2))
                        .reduce(Interval.ZERO, Interval::plus)
                        .pow(0.5)
                : Row.of(argument, work).at(x);
    }

    private double[] centre(double curvature) {
        work.spend(5L * graph.dimension() * Work.ofPass(graph));
        try {
            return Minimiser.of(new ModelPotential(graph, Constants.none().withCurvature(curvature)));
        } catch (NumericalException notFound) {
            throw new Undecidable("no minimiser was found");
        }
    }

    private Interval gradientNorm(double[] x) {
        Interval sum = Interval.ZERO;
        for (int i = 0; i < x.length; i++) {
            double[] axis = new double[x.length];
            axis[i] = 1;
            sum = sum.plus(ForwardMode.along(graph, x, axis).slope().pow(2));
        }
        return sum.pow(0.5);
    }
}

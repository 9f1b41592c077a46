package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.INFINITY;
import static org.ipla.prox.internal.proof.Interval.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.HessianBounds.Curved;
import org.ipla.prox.internal.proof.Ridges.Part;

/** Bounds the Hessian of a convex model from above: by a constant, or by a power of the distance from the minimiser. */
final class ModelGrowth {
    private final Graph graph;
    private final HessianBounds hessian;
    private final Map<Piecewise, Envelope> envelopes = new HashMap<>();
    private final Work work = new Work();

    /** Says that g″(s) ≤ factor·(1 + |s|^power). */
    private record Envelope(double factor, double power) {
        static Envelope of(Piecewise g) {
            double power = g.growthPower();
            return new Envelope(power == INFINITY ? power : Math.max(0, g.multiple(ZERO, 1, 1, power)), power);
        }
    }

    /** Says that a term's f″ is at most constant + factor·|x − x*|^(q−1). */
    private record Bound(double constant, double factor) {}

    ModelGrowth(Graph graph, HessianBounds hessian) {
        this.graph = graph;
        this.hessian = hessian;
    }

    /** {@code curvature} is a proved c for which V − c|x|²/2 is convex. */
    Decision<Growth> decide(double curvature) {
        Stream.concat(hessian.convex.stream(), hessian.unknown.stream()).forEach(ModelGrowth::giveUp);
        double power = 0;
        for (Curved term : hessian.curved) {
            for (Part part : term.parts()) {
                boolean grows = part.curvature().high() == INFINITY;
                if (!part.profile().g().isSmooth()
                        || (grows && (part.factor().low() < 0 || envelope(part).factor == INFINITY))) {
                    giveUp(term.f().node());
                }
                power = grows ? Math.max(power, envelope(part).power) : power;
            }
        }
        List<String> steps = new ArrayList<>(hessian.derivation());
        if (hessian.curved.stream().anyMatch(term -> term.curvature().high() == INFINITY)) {
            return polynomial(GrowthRule.q(power), curvature, steps);
        }
        double bound = hessian.greatest(k -> hessian.curved.get(k).curvature().high(), true);
        steps.add("With each f″ at its upper bound, the Hessian Aᵀ diag(f″) A has no eigenvalue above " + Text.of(bound)
                + ".");
        return GrowthRule.bounded(bound, steps);
    }

    private Decision<Growth> polynomial(double q, double curvature, List<String> steps) {
        if (!(curvature > 0) || q == 1) {
            throw new Undecidable(
                    "the curvature has no constant bound, and without strong convexity the minimiser is not enclosed");
        }
        double[] centre = centre(curvature);
        Stream<Interval> gradient = IntStream.range(0, centre.length)
                .mapToObj(i -> Jet.along(graph, centre, Vectors.onAxis(centre.length, i, 1))
                        .slope());
        Interval error = Interval.norm(gradient).dividedBy(Interval.of(curvature));
        List<Bound> bounds = hessian.curved.stream()
                .map(term -> bound(term, centre, error, q - 1))
                .toList();
        Interval constant = Interval.of(hessian.greatest(k -> bounds.get(k).constant, true));
        Interval factor = Interval.of(hessian.greatest(k -> bounds.get(k).factor, false));
        steps.add("As V is strongly convex, the gradient at the computed minimiser puts x* within "
                + Text.of(Text.up(error.high())) + " of it.");
        steps.add(
                "Interval arithmetic bounds each f″ by a power of its argument. In Aᵀ diag(f″) A that gives ‖∇²V(x)‖ ≤ "
                        + Text.of(constant.high()) + " + " + Text.of(factor.high()) + "·|x − x*|^" + Text.of(q - 1)
                        + ".");
        DoubleBinaryOperator multiple = (a, b) -> constant.dividedBy(Interval.of(a))
                .hull(factor.dividedBy(Interval.of(b)))
                .high();
        return GrowthRule.polynomial(q, multiple, steps);
    }

    private static void giveUp(Node term) {
        throw new Undecidable("no power of |x| was found that bounds the curvature of " + Text.of(term));
    }

    private Envelope envelope(Part part) {
        return envelopes.computeIfAbsent(part.profile().g(), Envelope::of);
    }

    /** A part's argument s is at most s* + m|x − x*| in size, and (u + v)^p ≤ 2^(p−1) (u^p + v^p) for p ≥ 1. */
    private Bound bound(Curved term, double[] centre, Interval error, double power) {
        if (term.curvature().high() < INFINITY) {
            return new Bound(term.curvature().high(), 0);
        }
        Element argument = term.argument();
        Interval norm = norm(argument);
        Stream<Interval> values =
                argument.scalars().stream().map(each -> Row.of(each, work).at(centre));
        Interval value =
                argument.isVector() ? Interval.norm(values) : values.findAny().orElseThrow();
        Interval atMinimiser = value.plus(norm.times(error).times(new Interval(-1, 1)));
        Interval constant = ZERO;
        Interval factor = ZERO;
        for (Part part : term.parts()) {
            if (part.curvature().high() < INFINITY) {
                constant = constant.plus(Interval.of(part.curvature().high()));
                continue;
            }
            double p = envelope(part).power;
            Interval scale = part.factor().times(envelope(part).factor);
            Interval split = scale.times(Interval.of(2).pow(Math.max(1, p)).times(0.5));
            Interval offset =
                    part.slope().times(atMinimiser).plus(part.offset()).abs();
            Interval growing = split.times(part.slope().abs().times(norm).pow(p));
            // A lower power of the distance is at most 1 plus the highest.
            constant = constant.plus(scale).plus(split.times(offset.pow(p))).plus(p < power ? growing : ZERO);
            factor = factor.plus(growing);
        }
        return new Bound(constant.high(), factor.high());
    }

    /** Returns an interval whose upper end bounds the operator norm of the argument's linear part. */
    private Interval norm(Element argument) {
        if (!argument.isVector()) {
            return Interval.norm(Arrays.stream(Row.of(argument, work).coefficients()));
        }
        work.spend(100L * graph.dimension());
        QuadraticForm negated = new QuadraticForm(graph.dimension(), work);
        negated.addSquares(-1, argument);
        return Interval.of(-negated.least()).pow(0.5);
    }

    private double[] centre(double curvature) {
        work.spend(5L * graph.dimension() * Work.ofPass(graph));
        try {
            return Minimiser.of(new ModelPotential(graph, Constants.none().withCurvature(curvature)));
        } catch (NumericalException notFound) {
            throw new Undecidable("no minimiser was found");
        }
    }
}

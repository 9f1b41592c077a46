package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.ERROR;
import static org.ipla.checks.internal.claim.Parameter.ERROR_MODEL;
import static org.ipla.checks.internal.claim.Parameter.HEADING;
import static org.ipla.checks.internal.claim.Parameter.LEFT;
import static org.ipla.checks.internal.claim.Parameter.LEFT_KNOT;
import static org.ipla.checks.internal.claim.Parameter.MARGIN;
import static org.ipla.checks.internal.claim.Parameter.MIDDLE;
import static org.ipla.checks.internal.claim.Parameter.PERIOD;
import static org.ipla.checks.internal.claim.Parameter.RADIUS;
import static org.ipla.checks.internal.claim.Parameter.RAMP;
import static org.ipla.checks.internal.claim.Parameter.RIGHT;
import static org.ipla.checks.internal.claim.Parameter.RIGHT_KNOT;
import static org.ipla.checks.internal.claim.Parameter.SCALE;
import static org.ipla.checks.internal.claim.Parameter.SHAPE;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.claim.Family.Method;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/** The families that make up the class of potentials which a claim's constants define, with the ranges of each. */
final class Families {
    private static final List<ProxError> ALONG_DIAGONAL = List.of(ProxError.CONSTANT);
    private static final List<ProxError> ALONG_RADIUS = List.of(ProxError.OUTWARD, ProxError.RANDOM);
    private static final Span SHARE = Span.linear(1);
    private static final Span ANY_SCALE = new Span(1e-15, 1e-3, 1e3, 1e15, 0.1);
    private static final Span SOME_SCALE = new Span(1e-6, 1e-2, 1e2, 1e6, 0.1);
    private static final Span SOME_CONDITION = new Span(1.01, 1.2, 30, 1e6, 0);
    private static final Span KNOT = new Span(1e-3, 0.05, 4, 10, 0);

    private final Query query;
    private final Conjecture claim;

    private Families(Query query, Conjecture claim) {
        this.query = query;
        this.claim = claim;
    }

    /** Returns the potential that was given, or else the families that have the claim's constants, the cheapest first. */
    static List<Family> suiting(Query query, Conjecture claim) {
        // This refuses a sampler that has no exact law, and names those that have.
        ExactLaw unused = ExactLaw.of(query.scheme, KnownPotential.gaussian(1).potential(), 1);
        if (query.scheme.usesSplit() && claim.uses(Symbol.DELTA)) {
            throw new IllegalArgumentException(
                    "the claim uses delta, but " + query.scheme + " takes no modelled prox error");
        }
        Families all = new Families(query, claim);
        return query.potential != null
                ? List.of(all.given(query.potential))
                : all.builtIn().stream()
                        .filter(one -> (query.family == null || query.family.equals(one.name()))
                                && one.lacks(claim).isEmpty())
                        .toList();
    }

    private List<Family> builtIn() {
        List<Family> families = new ArrayList<>();
        boolean closedForm = hasLaw(KnownPotential.gaussian(1, 2));
        if (closedForm) {
            families.add(family(
                    "Gaussians",
                    Method.CLOSED_FORM,
                    closedFormCases(),
                    Families::gaussian,
                    Map.of(SCALE, ANY_SCALE, CONDITION, new Span(1, 1, 100, 1e12, 0.4), SHAPE, SHARE)));
        }
        if (!closedForm || claim.uses(Symbol.DELTA)) {
            families.add(family(
                    "isotropic Gaussians",
                    Method.WHOLE,
                    300,
                    (values, d) -> KnownPotential.gaussian(Vectors.filled(d, values.applyAsDouble(SCALE))),
                    Map.of(SCALE, SOME_SCALE)));
        }
        if (query.scheme.usesSplit()) {
            families.add(family(
                    "lassos",
                    Method.PRODUCT,
                    300,
                    Families::lasso,
                    Map.of(SCALE, SOME_SCALE, CONDITION, new Span(1, 1, 100, 100, 0), SHAPE, SHARE)));
        }
        Map<Parameter, Span> profile = Map.of(SCALE, ANY_SCALE, CONDITION, SOME_CONDITION, SHAPE, SHARE);
        Map<Parameter, Span> steps = new HashMap<>(profile);
        steps.putAll(Map.of(LEFT, SHARE, MIDDLE, SHARE, RIGHT, SHARE, LEFT_KNOT, KNOT, RIGHT_KNOT, KNOT));
        boolean smooth = claim.uses(Symbol.HESSIAN);
        if (smooth) {
            steps.put(RAMP, new Span(1e-2, 0.1, 4, 100, 0));
        }
        Map<Parameter, Span> ripples = new HashMap<>(profile);
        ripples.put(PERIOD, new Span(0.3, 0.5, 3, 100, 0));
        families.add(
                family(smooth ? "curvature ramps" : "curvature steps", Method.PRODUCT, 650, Families::steps, steps));
        families.add(family("ripples", Method.PRODUCT, 250, Families::ripple, ripples));
        families.add(family("softened Gaussians", Method.PRODUCT, 100, Families::softened, profile));
        families.add(family(
                "quartics",
                Method.WHOLE,
                300,
                (values, d) -> KnownPotential.quartic(d, values.applyAsDouble(SCALE)),
                Map.of(SCALE, SOME_SCALE)));
        families.add(family(
                "powers",
                Method.WHOLE,
                300,
                Families::power,
                Map.of(RADIUS, new Span(1e-4, 0.01, 10, 1e3, 0.1), SHAPE, SHARE)));
        return families;
    }

    /** Returns the family of one potential, in every dimension that it can take. */
    private Family given(IntFunction<KnownPotential> inDimension) {
        Map<Integer, KnownPotential> built = new HashMap<>();
        IntFunction<KnownPotential> once = d -> built.computeIfAbsent(d, inDimension::apply);
        KnownPotential v = once.apply(2);
        boolean fixed = v.dimension() == once.apply(1).dimension();
        boolean closedForm = v.potential() instanceof Gaussian && hasLaw(KnownPotential.gaussian(1, 2));
        // The constants of (V) may depend on d, and then no coordinate stands for all.
        boolean product =
                v.potential() instanceof Separable && claim.symbols().stream().noneMatch(Symbol::isOfAssumptionV);
        Family family = family(
                v.name(),
                closedForm ? Method.CLOSED_FORM : product ? Method.PRODUCT : Method.WHOLE,
                closedForm ? closedFormCases() : 1500,
                (values, d) -> once.apply(closedForm || product ? 1 : d),
                Map.of());
        if (fixed || !hasLaw(v)) {
            family.spans().remove(DIMENSION);
        }
        List<Symbol> missing = family.lacks(claim);
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(
                    "the claim uses " + missing.stream().map(Symbol::spelling).collect(Collectors.joining(" and "))
                            + ", which " + v.name() + " does not have or does not declare");
        }
        return family;
    }

    /** A scheme with several states squares a matrix, where one state needs a single power. */
    private double closedFormCases() {
        return query.scheme.isFile() && query.program().orElseThrow().states().size() > 1 ? 750 : 3000;
    }

    /** Adds the parameters of the chain to those of the potential. */
    private Family family(String name, Method method, double budget, Family.Builder builder, Map<Parameter, Span> own) {
        boolean wide = method == Method.CLOSED_FORM;
        // Sorted, so that a seed gives one result.
        Map<Parameter, Span> spans = new TreeMap<>(Comparator.comparing(Parameter::name));
        spans.putAll(own);
        // TV and averages are exact in one dimension only.
        double inOne = claim.hasBounds() ? 0.6 : 0.3;
        if (method != Method.PRODUCT || hasLaw(KnownPotential.softenedGaussian(2, 1, 2, 1))) {
            spans.put(
                    DIMENSION,
                    method == Method.WHOLE ? new Span(1, 1, 100, 1e4, inOne) : new Span(1, 1, 1e3, 1e36, inOne));
        }
        spans.put(STEP, wide ? new Span(1e-40, 1e-4, 4, 1e14, 0.1) : new Span(1e-8, 0.03, 2, 1e4, 0.1));
        spans.put(DISTANCE, wide ? new Span(1e-20, 1e-2, 1e4, 1e42, 0.35) : new Span(1e-3, 0.1, 10, 1e3, 0.35));
        spans.put(HEADING, Span.linear(wide ? 3 : 1));
        spans.put(
                DEVIATION,
                wide
                        ? new Span(1e-12, 0.2, 3, 1e12, claim.needsDensityAtStart() ? 0.05 : 0.5)
                        : new Span(1e-2, 0.4, 2, 10, claim.needsDensityAtStart() ? 0.05 : 0.5));
        if (!claim.usesStart()) {
            spans.keySet().removeAll(List.of(DISTANCE, HEADING, DEVIATION));
        }
        if (claim.uses(Symbol.K)) {
            spans.put(STEPS, new Span(1, 1, 30, query.hasSchedule() ? 3000 : 1e80, 0.15));
        }
        if (claim.uses(Symbol.DELTA)) {
            spans.put(ERROR, wide ? new Span(1e-40, 1e-4, 1e4, 1e20, 0.2) : new Span(1e-8, 1e-2, 2, 10, 0.2));
            spans.put(ERROR_MODEL, Span.linear(1));
        }
        if (claim.fixedAssumptions().stream().anyMatch(Assumption::strict)) {
            spans.put(MARGIN, new Span(1e-11, 1e-6, 1e-3, 1e-2, 0.5));
        }
        for (Parameter variable : claim.variables()) {
            spans.put(
                    variable,
                    variable.isWhole() ? new Span(1, 1, 30, 1e20, 0.1) : new Span(1e-20, 1e-3, 30, 1e20, 0.1));
        }
        // A constant of the scheme that is whole counts the turns of a loop.
        claim.constants()
                .forEach(one -> spans.put(
                        one, one.isWhole() ? new Span(1, 1, 10, 50, 0.1) : new Span(1e-8, 0.1, 30, 1e8, 0.1)));
        Family family = new Family(name, method, budget, ALONG_DIAGONAL, spans, builder);
        Potential v = family.simplest().potential();
        boolean radial = method == Method.WHOLE && (v instanceof Radial || v instanceof Gaussian);
        return radial ? new Family(name, method, budget, ALONG_RADIUS, spans, builder) : family;
    }

    private boolean hasLaw(KnownPotential v) {
        try {
            ExactLaw.Figures unused = ExactLaw.of(
                            query.scheme,
                            v.potential(),
                            0.1 / Units.of(v, v.dimension()).stiffness())
                    .after(0);
            return true;
        } catch (IllegalArgumentException none) {
            return false;
        }
    }

    /** The figures are sums over the eigenvalues, so those between m and L may as well be equal. */
    private static KnownPotential gaussian(ToDoubleFunction<Parameter> values, int coordinates) {
        double m = values.applyAsDouble(SCALE);
        double condition = values.applyAsDouble(CONDITION);
        double middle = m * Math.pow(condition, values.applyAsDouble(SHAPE));
        if (coordinates == 1 || condition == 1) {
            return KnownPotential.gaussian(m);
        }
        return coordinates == 2
                ? KnownPotential.gaussian(m, m * condition)
                : KnownPotential.gaussian(m, middle, m * condition);
    }

    /** The knots are in a unit from 1/√L to 1/√m. */
    private static KnownPotential steps(ToDoubleFunction<Parameter> values, int unused) {
        double m = values.applyAsDouble(SCALE);
        double condition = values.applyAsDouble(CONDITION);
        double unit = Math.sqrt(Math.pow(condition, values.applyAsDouble(SHAPE) - 1) / m);
        return Ramps.of(
                        m,
                        m * condition,
                        Stream.of(LEFT, MIDDLE, RIGHT).mapToDouble(values).toArray(),
                        -brief(values.applyAsDouble(LEFT_KNOT) * unit),
                        brief(values.applyAsDouble(RIGHT_KNOT) * unit),
                        brief(values.applyAsDouble(RAMP) * unit))
                .potential(1);
    }

    /** The period follows √τ, so that a step never resolves it. */
    private static KnownPotential ripple(ToDoubleFunction<Parameter> values, int unused) {
        double m = values.applyAsDouble(SCALE);
        double smoothness = m * values.applyAsDouble(CONDITION);
        double s = values.applyAsDouble(PERIOD) * Math.sqrt(Math.min(1, values.applyAsDouble(STEP)) / smoothness);
        return new Ripple(m, smoothness, brief(s), brief(2 * Math.PI * values.applyAsDouble(SHAPE))).potential(1);
    }

    private static KnownPotential softened(ToDoubleFunction<Parameter> values, int unused) {
        double m = values.applyAsDouble(SCALE);
        double smoothness = m * values.applyAsDouble(CONDITION);
        return KnownPotential.softenedGaussian(
                1, m, smoothness, (0.5 + 2.5 * values.applyAsDouble(SHAPE)) / Math.sqrt(smoothness));
    }

    private static KnownPotential power(ToDoubleFunction<Parameter> values, int d) {
        return KnownPotential.power(d, 3 + 3 * values.applyAsDouble(SHAPE), values.applyAsDouble(RADIUS));
    }

    /** The kink's weight is from 0.2 to 20 in the units of F, and the minimiser is on it for the lower half of the shapes. */
    private static KnownPotential lasso(ToDoubleFunction<Parameter> values, int unused) {
        double m = values.applyAsDouble(SCALE);
        double w = values.applyAsDouble(CONDITION) / 5 * Math.sqrt(m);
        return KnownPotential.lasso(1, m, 2 * values.applyAsDouble(SHAPE) * w / m, w);
    }

    /** Few digits keep the formula of a counterexample short. */
    private static double brief(double value) {
        return Double.parseDouble(Numbers.rounded(value, 3));
    }
}

package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.ERROR;
import static org.ipla.checks.internal.claim.Parameter.RADIUS;
import static org.ipla.checks.internal.claim.Parameter.SCALE;
import static org.ipla.checks.internal.claim.Parameter.SHAPE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.claim.Family.Method;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** The families that make up the class of potentials which a claim's constants define, with the ranges of each. */
final class Families {
    // The levels of a curvature in steps, from 0 to 1, and where it moves between them.
    private static final Parameter LEFT = Parameter.ofPotential("the left level", 1);
    private static final Parameter MIDDLE = Parameter.ofPotential("the middle level", 0);
    private static final Parameter RIGHT = Parameter.ofPotential("the right level", 1);
    private static final Parameter LEFT_KNOT = Parameter.ofPotential("the left knot", 1);
    private static final Parameter RIGHT_KNOT = Parameter.ofPotential("the right knot", 1);
    private static final Span SHARE = Span.linear(1);
    private static final Span ANY_SCALE = new Span(1e-15, 1e-3, 1e3, 1e15, 0.1);
    private static final Span SOME_SCALE = new Span(1e-6, 1e-2, 1e2, 1e6, 0.1);
    private static final Span KNOT = new Span(1e-3, 0.05, 4, 10, 0);

    private final Query query;
    private final Conjecture claim;
    private final boolean hasClosedForm;
    // A scheme that acts on the whole vector, as TULA does, has a law on products in one dimension only.
    private final Once<Boolean> hasProducts = new Once<>(() -> hasLaw(KnownPotential.softenedGaussian(2, 1, 2, 1)));
    private final List<Family> families = new ArrayList<>();

    private Families(Conjecture claim) {
        this.claim = claim;
        query = claim.query;
        // This refuses a sampler that has no exact law, and names those that have.
        ExactLaw unused = ExactLaw.of(query.scheme, KnownPotential.gaussian(1).potential(), 1);
        if (query.scheme.usesSplit() && claim.symbols.contains(Symbol.delta)) {
            throw new IllegalArgumentException(
                    "the claim uses delta, but " + query.scheme + " takes no modelled prox error");
        }
        hasClosedForm = hasLaw(KnownPotential.gaussian(1, 2));
    }

    /** Returns the potential that was given, or else the families that have the claim's constants, the cheapest first. */
    static List<Family> suiting(Conjecture claim) {
        Families all = new Families(claim);
        return claim.query.potential == null ? all.builtIn() : all.given(claim.query.potential);
    }

    private List<Family> builtIn() {
        if (hasClosedForm) {
            var own = Map.of(SCALE, ANY_SCALE, CONDITION, new Span(1, 1, 100, 1e12, 0.4), SHAPE, SHARE);
            add("Gaussians", Method.CLOSED_FORM, closedFormCases(), Families::gaussian, own);
        }
        if (!hasClosedForm || claim.symbols.contains(Symbol.delta)) {
            Family.Builder isotropic = (at, d) -> KnownPotential.gaussian(Vectors.filled(d, at.apply(SCALE)));
            add("isotropic Gaussians", Method.WHOLE, 300, isotropic, Map.of(SCALE, SOME_SCALE));
        }
        if (query.scheme.usesSplit()) {
            var own = Map.of(SCALE, SOME_SCALE, CONDITION, new Span(1, 1, 100, 100, 0), SHAPE, SHARE);
            add("lassos", Method.PRODUCT, 300, Families::lasso, own);
        }
        var profile = Map.of(SCALE, ANY_SCALE, CONDITION, new Span(1.01, 1.2, 30, 1e6, 0), SHAPE, SHARE);
        var steps = new HashMap<>(profile);
        steps.putAll(Map.of(LEFT, SHARE, MIDDLE, SHARE, RIGHT, SHARE, LEFT_KNOT, KNOT, RIGHT_KNOT, KNOT));
        boolean smooth = claim.symbols.contains(Symbol.M);
        if (smooth) {
            steps.put(Parameter.RAMP, new Span(1e-2, 0.1, 4, 100, 0));
        }
        add(smooth ? "curvature ramps" : "curvature steps", Method.PRODUCT, 650, Families::steps, steps);
        var ripples = new HashMap<>(profile);
        ripples.put(Parameter.PERIOD, new Span(0.3, 0.5, 3, 100, 0));
        add("ripples", Method.PRODUCT, 250, Families::ripple, ripples);
        add("softened Gaussians", Method.PRODUCT, 100, Families::softened, profile);
        Family.Builder quartic = (at, d) -> KnownPotential.quartic(d, at.apply(SCALE));
        add("quartics", Method.WHOLE, 300, quartic, Map.of(SCALE, SOME_SCALE));
        Family.Builder power = (at, d) -> KnownPotential.power(d, 3 + 3 * at.apply(SHAPE), at.apply(RADIUS));
        add("powers", Method.WHOLE, 300, power, Map.of(RADIUS, new Span(1e-4, 0.01, 10, 1e3, 0.1), SHAPE, SHARE));
        families.removeIf(family -> !family.lacks(claim).isEmpty());
        return families;
    }

    /** Returns the family of one potential, in every dimension that it can take. */
    private List<Family> given(IntFunction<KnownPotential> inDimension) {
        Map<Integer, KnownPotential> built = new HashMap<>();
        IntFunction<KnownPotential> once = d -> built.computeIfAbsent(d, inDimension::apply);
        KnownPotential v = once.apply(2);
        // The constants of (V) may depend on d, and then no coordinate stands for all.
        boolean product =
                v.potential() instanceof Separable && claim.symbols.stream().noneMatch(Symbol::isOfAssumptionV);
        if (v.potential() instanceof Gaussian && hasClosedForm) {
            add(v.name(), Method.CLOSED_FORM, closedFormCases(), (at, d) -> once.apply(1), Map.of());
        } else if (product) {
            add(v.name(), Method.PRODUCT, 1500, (at, d) -> once.apply(1), Map.of());
        } else {
            add(v.name(), Method.WHOLE, 1500, (at, d) -> once.apply(d), Map.of());
        }
        if (v.dimension() == once.apply(1).dimension() || !hasLaw(v)) {
            families.get(0).spans().remove(Parameter.DIMENSION);
        }
        List<String> missing = families.get(0).lacks(claim);
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("the claim uses " + String.join(" and ", missing) + ", which " + v.name()
                    + " does not have or does not declare");
        }
        return families;
    }

    /** A scheme with several states squares a matrix, where one state needs a single power. */
    private double closedFormCases() {
        return query.scheme.isFile() && query.program().orElseThrow().states().size() > 1 ? 750 : 3000;
    }

    /** Adds a family, with the parameters of the chain beside those of the potential. */
    private void add(String name, Method method, double budget, Family.Builder builder, Map<Parameter, Span> own) {
        if (query.family != null && !query.family.equals(name)) {
            return;
        }
        boolean wide = method == Method.CLOSED_FORM;
        // Sorted, so that a seed gives one result. A variable may have the name of a potential's parameter.
        Map<Parameter, Span> spans =
                new TreeMap<>(Comparator.comparing(Parameter::name).thenComparing(Parameter::changesPotential));
        spans.putAll(own);
        // TV and averages are exact in one dimension only.
        double inOne = claim.uses(Quantity.TV.name()) || claim.uses(Names.AVERAGE) ? 0.6 : 0.3;
        if (method == Method.WHOLE) {
            spans.put(Parameter.DIMENSION, new Span(1, 1, 100, 1e4, inOne));
        } else if (wide || hasProducts.get()) {
            spans.put(Parameter.DIMENSION, new Span(1, 1, 1e3, 1e36, inOne));
        }
        spans.put(Parameter.STEP, wide ? new Span(1e-40, 1e-4, 4, 1e14, 0.1) : new Span(1e-8, 0.03, 2, 1e4, 0.1));
        if (claim.any(ClaimExpression::usesStart)) {
            double points = claim.any(ClaimExpression::needsDensityAtStart) ? 0.05 : 0.5;
            spans.put(DISTANCE, wide ? new Span(1e-20, 1e-2, 1e4, 1e42, 0.35) : new Span(1e-3, 0.1, 10, 1e3, 0.35));
            spans.put(Parameter.HEADING, Span.linear(wide ? 3 : 1));
            spans.put(DEVIATION, wide ? new Span(1e-12, 0.2, 3, 1e12, points) : new Span(1e-2, 0.4, 2, 10, points));
        }
        if (claim.symbols.contains(Symbol.k)) {
            spans.put(Parameter.STEPS, new Span(1, 1, 30, query.hasSchedule() ? 3000 : 1e80, 0.15));
        }
        if (claim.symbols.contains(Symbol.delta)) {
            spans.put(ERROR, wide ? new Span(1e-40, 1e-4, 1e4, 1e20, 0.2) : new Span(1e-8, 1e-2, 2, 10, 0.2));
            spans.put(Parameter.ERROR_MODEL, SHARE);
        }
        if (claim.assumptions.stream().anyMatch(Assumption::strict)) {
            spans.put(Parameter.MARGIN, new Span(1e-11, 1e-6, 1e-3, 1e-2, 0.5));
        }
        for (Parameter one : claim.variables) {
            spans.put(one, one.isWhole() ? new Span(1, 1, 30, 1e20, 0.1) : new Span(1e-20, 1e-3, 30, 1e20, 0.1));
        }
        // A constant of the scheme that is whole counts the turns of a loop.
        for (Parameter one : claim.constants) {
            spans.put(one, one.isWhole() ? new Span(1, 1, 10, 50, 0.1) : new Span(1e-8, 0.1, 30, 1e8, 0.1));
        }
        families.add(new Family(name, method, budget, spans, builder));
    }

    private boolean hasLaw(KnownPotential v) {
        double tau = 0.1 / Units.of(v, v.dimension()).stiffness();
        try {
            ExactLaw.Figures unused =
                    ExactLaw.of(query.scheme, v.potential(), tau).after(0);
            return true;
        } catch (IllegalArgumentException none) {
            return false;
        }
    }

    /** The figures are sums over the eigenvalues, so those between m and L may as well be equal. */
    private static KnownPotential gaussian(Function<Parameter, Double> at, int coordinates) {
        double m = at.apply(SCALE);
        double condition = at.apply(CONDITION);
        return switch (condition == 1 ? 1 : coordinates) {
            case 1 -> KnownPotential.gaussian(m);
            case 2 -> KnownPotential.gaussian(m, m * condition);
            default -> KnownPotential.gaussian(m, m * Math.pow(condition, at.apply(SHAPE)), m * condition);
        };
    }

    /** The knots are in a unit from 1/√L to 1/√m. Few digits keep the formula of a counterexample short. */
    private static KnownPotential steps(Function<Parameter, Double> at, int unused) {
        double m = at.apply(SCALE);
        double unit = Math.sqrt(Math.pow(at.apply(CONDITION), at.apply(SHAPE) - 1) / m);
        double[] levels = {at.apply(LEFT), at.apply(MIDDLE), at.apply(RIGHT)};
        double left = Numbers.toDigits(at.apply(LEFT_KNOT) * unit, 3);
        double right = Numbers.toDigits(at.apply(RIGHT_KNOT) * unit, 3);
        double ramp = Numbers.toDigits(at.apply(Parameter.RAMP) * unit, 3);
        return Ramps.of(m, m * at.apply(CONDITION), levels, -left, right, ramp).potential(1);
    }

    /** The period follows √τ, so that a step never resolves it. */
    private static KnownPotential ripple(Function<Parameter, Double> at, int unused) {
        double smoothness = at.apply(SCALE) * at.apply(CONDITION);
        double s = at.apply(Parameter.PERIOD) * Math.sqrt(Math.min(1, at.apply(Parameter.STEP)) / smoothness);
        double phase = 2 * Math.PI * at.apply(SHAPE);
        return new Ripple(at.apply(SCALE), smoothness, Numbers.toDigits(s, 3), Numbers.toDigits(phase, 3)).potential(1);
    }

    private static KnownPotential softened(Function<Parameter, Double> at, int unused) {
        double smoothness = at.apply(SCALE) * at.apply(CONDITION);
        double s = (0.5 + 2.5 * at.apply(SHAPE)) / Math.sqrt(smoothness);
        return KnownPotential.softenedGaussian(1, at.apply(SCALE), smoothness, s);
    }

    /** The kink's weight is from 0.2 to 20 in the units of F, and the minimiser is on it for the lower half of the shapes. */
    private static KnownPotential lasso(Function<Parameter, Double> at, int unused) {
        double m = at.apply(SCALE);
        double w = at.apply(CONDITION) / 5 * Math.sqrt(m);
        return KnownPotential.lasso(1, m, 2 * at.apply(SHAPE) * w / m, w);
    }
}

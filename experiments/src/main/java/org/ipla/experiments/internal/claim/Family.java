package org.ipla.experiments.internal.claim;

import static org.ipla.experiments.internal.claim.Parameter.CONDITION;
import static org.ipla.experiments.internal.claim.Parameter.DIMENSION;
import static org.ipla.experiments.internal.claim.Parameter.RADIUS;
import static org.ipla.experiments.internal.claim.Parameter.SCALE;
import static org.ipla.experiments.internal.claim.Parameter.SHAPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * A kind of potential that the search ranges over.
 *
 * @param closedForm whether its laws are formulas, so that the search can afford many cases and every limit
 * @param errors the models of a prox error under which it has an exact law, the simplest first
 */
record Family(String name, boolean closedForm, List<ProxError> errors, Shapes shapes, Builder builder) {
    private static final int MAX_DIMENSION = 1000;
    private static final List<ProxError> ALONG_DIAGONAL = List.of(ProxError.CONSTANT, ProxError.NONE);
    private static final List<ProxError> ALONG_RADIUS = List.of(ProxError.OUTWARD, ProxError.RANDOM);

    /** Draws the parameters of the potential. */
    @FunctionalInterface
    interface Shapes {
        void draw(Case c, Map<Parameter, Double> values);
    }

    /** Builds the potential. The dimension is apart from the rest, as no constant depends on it beyond d = 2. */
    @FunctionalInterface
    interface Builder {
        KnownPotential build(ToDoubleFunction<Parameter> values, int dimension);
    }

    /** Returns the built-in families that have the constants that the statement uses, the cheapest first. */
    static List<Family> suiting(Statement statement, Scheme scheme) {
        List<Family> families = new ArrayList<>();
        boolean closedForm = hasLaw(scheme, KnownPotential.gaussian(1, 2));
        if (closedForm) {
            families.add(new Family("Gaussians", true, ALONG_DIAGONAL, Family::drawGaussian, Family::gaussian));
        }
        if (!closedForm || statement.uses(Symbol.DELTA)) {
            families.add(new Family("isotropic Gaussians", false, ALONG_RADIUS, Family::drawScaled, Family::gaussian));
        }
        boolean factorises = hasLaw(scheme, KnownPotential.softenedGaussian(2, 1, 2, 1));
        families.add(new Family(
                "softened Gaussians",
                false,
                ALONG_DIAGONAL,
                (c, values) -> drawSoftened(c, values, factorises),
                Family::softened));
        families.add(new Family(
                "quartics",
                false,
                ALONG_RADIUS,
                Family::drawScaled,
                (values, d) -> KnownPotential.quartic(d, values.applyAsDouble(SCALE))));
        families.add(new Family("powers", false, ALONG_RADIUS, Family::drawPower, Family::power));
        if (scheme.usesSplit()) {
            families.add(1, new Family("lassos", false, ALONG_DIAGONAL, Family::drawLasso, Family::lasso));
        }
        families.removeIf(family -> !family.lacks(statement).isEmpty());
        return families;
    }

    /** Returns the family of one potential, in every dimension that it can take. */
    static Family of(String name, IntFunction<KnownPotential> inDimension, Scheme scheme) {
        Map<Integer, KnownPotential> built = new HashMap<>();
        Builder builder = (values, d) -> built.computeIfAbsent(d, inDimension::apply);
        KnownPotential v = builder.build(Parameter::simplest, 2);
        boolean closedForm = v.potential() instanceof Gaussian && hasLaw(scheme, KnownPotential.gaussian(1, 2));
        boolean fixed = v.dimension() == builder.build(Parameter::simplest, 1).dimension();
        boolean anyDimension = !fixed && hasLaw(scheme, v);
        Shapes shapes = (c, values) -> {
            // Few dimensions, since a formula is scanned anew for each.
            if (anyDimension) {
                values.put(DIMENSION, c.choice("d", List.of(1.0, 2.0, 3.0, 10.0, 100.0, 1000.0)));
            }
        };
        return new Family(
                name, closedForm, v.potential() instanceof Radial ? ALONG_RADIUS : ALONG_DIAGONAL, shapes, builder);
    }

    KnownPotential simplest() {
        return builder.build(Parameter::simplest, 2);
    }

    /** Returns the constants that the statement uses and these potentials do not have. */
    List<Symbol> lacks(Statement statement) {
        KnownPotential v = simplest();
        return statement.symbols().stream()
                .filter(symbol -> symbol.isOfPotential() && Double.isNaN(symbol.of(v)))
                .toList();
    }

    private static boolean hasLaw(Scheme scheme, KnownPotential v) {
        try {
            ExactLaw.Figures unused = ExactLaw.of(
                            scheme,
                            v.potential(),
                            0.1 / Units.of(v, v.dimension(), false).stiffness())
                    .after(0);
            return true;
        } catch (IllegalArgumentException none) {
            return false;
        }
    }

    private static void drawGaussian(Case c, Map<Parameter, Double> values) {
        values.put(DIMENSION, (double) c.count("d", MAX_DIMENSION));
        values.put(SCALE, c.logUniform("m", 1e-6, 1e6));
        if (c.flag("anisotropic")) {
            values.put(CONDITION, c.logUniform("condition", 1, c.flag("ill-conditioned") ? 1e8 : 100));
            values.put(SHAPE, c.uniform("shape", 0, 1));
        }
    }

    private static void drawScaled(Case c, Map<Parameter, Double> values) {
        values.put(DIMENSION, (double) c.count("d", MAX_DIMENSION));
        values.put(SCALE, c.logUniform("m", 1e-3, 1e3));
    }

    private static void drawSoftened(Case c, Map<Parameter, Double> values, boolean anyDimension) {
        drawScaled(c, values);
        if (!anyDimension) {
            values.remove(DIMENSION);
        }
        values.put(CONDITION, c.logUniform("condition", 1.1, 10));
        values.put(SHAPE, c.uniform("shape", 0, 1));
    }

    private static void drawLasso(Case c, Map<Parameter, Double> values) {
        drawScaled(c, values);
        values.put(CONDITION, c.logUniform("condition", 1, 100));
        values.put(SHAPE, c.uniform("shape", 0, 1));
    }

    private static void drawPower(Case c, Map<Parameter, Double> values) {
        values.put(DIMENSION, (double) c.count("d", MAX_DIMENSION));
        values.put(RADIUS, c.logUniform("R", 0.01, 10));
        values.put(SHAPE, c.uniform("shape", 0, 1));
    }

    /** The figures are sums over the eigenvalues, so those between m and L may as well be equal. */
    private static KnownPotential gaussian(ToDoubleFunction<Parameter> values, int d) {
        double m = values.applyAsDouble(SCALE);
        double[] precisions = new double[d];
        Arrays.fill(precisions, m * Math.pow(values.applyAsDouble(CONDITION), values.applyAsDouble(SHAPE)));
        precisions[d - 1] = m * values.applyAsDouble(CONDITION);
        precisions[0] = m;
        return KnownPotential.gaussian(precisions);
    }

    private static KnownPotential softened(ToDoubleFunction<Parameter> values, int d) {
        double m = values.applyAsDouble(SCALE);
        double smoothness = m * values.applyAsDouble(CONDITION);
        double bend = 0.5 + 2.5 * values.applyAsDouble(SHAPE);
        return KnownPotential.softenedGaussian(d, m, smoothness, bend / Math.sqrt(smoothness));
    }

    private static KnownPotential power(ToDoubleFunction<Parameter> values, int d) {
        return KnownPotential.power(d, 3 + 3 * values.applyAsDouble(SHAPE), values.applyAsDouble(RADIUS));
    }

    /** The kink's weight is from 0.2 to 20 in the units of F, and the minimiser is on it for the lower half of the shapes. */
    private static KnownPotential lasso(ToDoubleFunction<Parameter> values, int d) {
        double m = values.applyAsDouble(SCALE);
        double w = values.applyAsDouble(CONDITION) / 5 * Math.sqrt(m);
        return KnownPotential.lasso(d, m, 2 * values.applyAsDouble(SHAPE) * w / m, w);
    }
}

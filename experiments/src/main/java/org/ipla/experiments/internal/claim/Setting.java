package org.ipla.experiments.internal.claim;

import static org.ipla.experiments.internal.claim.Parameter.CONDITION;
import static org.ipla.experiments.internal.claim.Parameter.DEVIATION;
import static org.ipla.experiments.internal.claim.Parameter.DIMENSION;
import static org.ipla.experiments.internal.claim.Parameter.DISTANCE;
import static org.ipla.experiments.internal.claim.Parameter.ERROR;
import static org.ipla.experiments.internal.claim.Parameter.STEP;
import static org.ipla.experiments.internal.claim.Parameter.STEPS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.sampler.ProxError;

/** One point of the search: a potential, a step size, an error, a start and a number of steps. Immutable. */
final class Setting implements Formula.Scope {
    private static final int MAX_QUADRATURE_STEPS = 30;
    private static final double MIN_QUADRATURE_STEP = 0.01;
    // What the law of a small step or of many steps costs, beside one within those limits.
    private static final int COST_OF_A_LIMIT = 4;

    /** Where the start lies from the minimiser. A constant error pushes along the diagonal. */
    enum StartDirection {
        DIAGONAL,
        AGAINST_DIAGONAL,
        FIRST_AXIS,
        LAST_AXIS
    }

    private final Family family;
    private final Map<Parameter, Double> values;
    private final StartDirection heading;
    private final ProxError error;
    // The potential in at most two dimensions, which has the same constants and is quick to build.
    private final KnownPotential model;
    private final Units units;

    private Setting(Family family, Map<Parameter, Double> values, StartDirection heading, ProxError error) {
        this.family = family;
        this.values = values;
        this.heading = heading;
        this.error = error;
        model = family.builder().build(this::get, (int) Math.min(2, get(DIMENSION)));
        units = Units.of(model, dimension(), family.closedForm());
    }

    private Setting(Setting samePotential, Map<Parameter, Double> values, StartDirection heading) {
        family = samePotential.family;
        this.values = values;
        this.heading = heading;
        error = samePotential.error;
        model = samePotential.model;
        units = samePotential.units;
    }

    /** A closed form reaches every limit. A quadrature mostly keeps to where it takes milliseconds. */
    static Setting draw(Case c, Family family, Statement statement) {
        boolean wide = family.closedForm();
        Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
        family.shapes().draw(c, values);
        boolean errs = statement.uses(Symbol.DELTA);
        if (errs && c.choice("errs", List.of(false, true, true, true, true))) {
            values.put(ERROR, c.logUniform("delta", wide ? 1e-8 : 1e-2, wide ? 1e6 : 3));
        }
        StartDirection heading =
                c.choice("heading", List.of(StartDirection.values()).subList(0, wide ? 4 : 2));
        Setting setting =
                new Setting(family, values, heading, errs ? c.choice("error", family.errors()) : ProxError.NONE);
        // A law that follows the radius alone has exact distances only from a start with the same symmetry.
        boolean centred = setting.followsRadius() && (statement.uses(Names.W2) || statement.uses(Names.KL));
        if (!centred && c.flag("off the minimiser")) {
            setting = setting.with(DISTANCE, c.logUniform("distance", wide ? 1e-3 : 0.1, wide ? 1e6 : 10));
        }
        if (c.flag("gaussian start")) {
            double range = wide && c.flag("unlike the target") ? 1e4 : 2;
            setting = setting.with(DEVIATION, c.logUniform("deviation", 1 / range, range));
        }
        return setting.with(STEP, wide ? setting.anyStep(c) : setting.cheapStep(c));
    }

    /** The steps are drawn once an assumption has had its say on τ, so that they span the chain's relaxation. */
    Setting withStepsDrawn(Case c) {
        double relaxation = relaxation();
        double limit = family.closedForm()
                ? Math.max(1e15, Math.pow(10, Math.ceil(Math.log10(1e3 * relaxation))))
                : Math.ceil(MAX_QUADRATURE_STEPS * relaxation);
        List<String> spans = family.closedForm()
                ? List.of("few", "relaxation", "limit")
                : List.of("few", "few", "few", "few", "few", "few", "few", "limit");
        return with(
                STEPS,
                STEPS.clamp(
                        switch (c.choice("span", spans)) {
                            case "few" -> c.count("k + 1", MAX_QUADRATURE_STEPS + 1) - 1;
                            case "relaxation" -> Math.ceil(relaxation * c.logUniform("time", 1e-3, 50));
                            default -> limit;
                        }));
    }

    private double anyStep(Case c) {
        double condition = model.smoothness() / model.strongConvexity();
        return switch (c.choice("step", List.of("moderate", "special", "small", "large"))) {
            case "moderate" -> c.logUniform("tau", 1e-3, 2);
            case "special" -> c.choice("boundary", List.of(1.0, 2 * condition / (1 + condition), 2.0, condition));
            case "small" -> c.logUniform("small tau", c.flag("tiny") ? 1e-20 : 1e-8, 1e-3);
            default -> c.logUniform("large tau", 1, 1e3 * condition);
        };
    }

    private double cheapStep(Case c) {
        if (c.choice("small", List.of(false, false, false, false, false, false, false, true))) {
            return c.logUniform("small tau", 1e-7, MIN_QUADRATURE_STEP);
        }
        return c.logUniform("tau", MIN_QUADRATURE_STEP, Double.isFinite(model.smoothness()) ? 2 : 0.5);
    }

    Family family() {
        return family;
    }

    double get(Parameter parameter) {
        return values.getOrDefault(parameter, parameter.simplest());
    }

    Setting with(Parameter parameter, double value) {
        Map<Parameter, Double> changed = new EnumMap<>(Parameter.class);
        changed.putAll(values);
        changed.put(parameter, parameter.isWhole() ? Math.rint(value) : value);
        return parameter.changesPotential()
                ? new Setting(family, changed, heading, error)
                : new Setting(this, changed, heading);
    }

    /** Tells whether this family has the parameter. One that was not drawn, such as an isotropic Gaussian's L/m, stays put. */
    boolean varies(Parameter parameter) {
        return !parameter.changesPotential() || values.containsKey(parameter);
    }

    /** Returns the moves that may make a setting easier to read, the boldest first for each parameter. */
    static List<UnaryOperator<Setting>> simplifications() {
        List<UnaryOperator<Setting>> moves = new ArrayList<>();
        moves.add(from -> from.heading == StartDirection.DIAGONAL
                ? from
                : new Setting(from, from.values, StartDirection.DIAGONAL));
        for (int digits = 0; digits <= 3; digits++) {
            for (Parameter parameter : Parameter.values()) {
                MathContext rounding = new MathContext(digits);
                moves.add(from -> {
                    double now = from.get(parameter);
                    double next = rounding.getPrecision() == 0
                            ? parameter.simplest()
                            : new BigDecimal(now).round(rounding).doubleValue();
                    return next == now ? from : from.with(parameter, next);
                });
            }
        }
        for (Parameter parameter : List.of(STEPS, DIMENSION, DISTANCE, DEVIATION, ERROR, CONDITION)) {
            for (double round : new double[] {1, 2, 10, 100, 1000, 1e6}) {
                moves.add(from -> from.get(parameter) > round ? from.with(parameter, round) : from);
            }
        }
        return moves;
    }

    /** Returns what its laws cost, beside a usual case of its family. */
    double cost() {
        if (family.closedForm()) {
            return Math.max(1, dimension() / 1000.0);
        }
        return get(STEPS) > MAX_QUADRATURE_STEPS || get(STEP) < MIN_QUADRATURE_STEP ? COST_OF_A_LIMIT : 1;
    }

    /** Tells whether its law is a closed form, or a quadrature whose grid has a workable size. */
    boolean isWithinReach() {
        boolean fineGrid = get(STEP) < 1e-3 && get(DEVIATION) > 0;
        return family.closedForm()
                || (!fineGrid
                        && get(STEP) >= 1e-8
                        && get(STEP) <= 1e3
                        && get(CONDITION) <= 100
                        && get(ERROR) <= 100
                        && get(DISTANCE) <= 1e3
                        && get(DEVIATION) <= 10
                        && dimension() <= 1e5);
    }

    int dimension() {
        return varies(DIMENSION) ? (int) get(DIMENSION) : model.dimension();
    }

    KnownPotential potential() {
        return dimension() == model.dimension() ? model : family.builder().build(this::get, dimension());
    }

    double tau() {
        return get(STEP) / units.stiffness();
    }

    /** Returns about how many steps the chain takes to forget its start. */
    double relaxation() {
        return units.width() * units.width() / tau();
    }

    double delta() {
        return get(ERROR) * tau() / units.width();
    }

    ProxError error() {
        return delta() == 0 ? ProxError.NONE : error;
    }

    Start start(KnownPotential v) {
        double[] mean = v.constants().minimiser().orElseThrow();
        double distance = get(DISTANCE) * units.width();
        for (int i = 0; i < mean.length; i++) {
            mean[i] += distance
                    * switch (heading) {
                        case DIAGONAL -> 1;
                        case AGAINST_DIAGONAL -> -1;
                        case FIRST_AXIS -> i == 0 ? 1 : 0;
                        case LAST_AXIS -> i == mean.length - 1 ? 1 : 0;
                    };
        }
        return Start.gaussian(mean, get(DEVIATION) * units.width());
    }

    double value(Symbol symbol) {
        return switch (symbol) {
            case TAU -> tau();
            case DELTA -> delta();
            case K -> get(STEPS);
            case D -> dimension();
            default -> symbol.of(model);
        };
    }

    @Override
    public Enclosure symbol(Symbol symbol) {
        double value = value(symbol);
        // The law rounds τ times a curvature, and C_V and L_V are themselves rounded.
        boolean rounded = symbol == Symbol.TAU || symbol == Symbol.C_V || symbol == Symbol.L_V;
        return Enclosure.around(value, rounded ? 4 * Math.ulp(value) : 0);
    }

    @Override
    public Enclosure figure(String name, Enclosure order, Enclosure step) {
        throw new IllegalStateException("a setting alone has no " + name);
    }

    private boolean followsRadius() {
        return model.potential() instanceof Radial || (model.potential() instanceof Gaussian && !family.closedForm());
    }
}

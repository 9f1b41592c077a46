package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.ERROR;
import static org.ipla.checks.internal.claim.Parameter.ERROR_MODEL;
import static org.ipla.checks.internal.claim.Parameter.HEADING;
import static org.ipla.checks.internal.claim.Parameter.PERIOD;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;

/** One point of the search: a potential, a step size, an error, a start and a number of steps. Immutable. */
final class Setting implements ClaimExpression.Scope {
    private final Family family;
    private final Map<Parameter, Double> values;
    // The potential in a few dimensions, which has the same constants and is quick to build.
    private final KnownPotential model;
    private final Units units;

    private Setting(Family family, Map<Parameter, Double> values, @Nullable Setting samePotential) {
        this.family = family;
        this.values = values;
        int coordinates = (int) Math.min(family.closedForm() ? 3 : 2, get(DIMENSION));
        model = samePotential != null ? samePotential.model : family.builder().build(this::get, coordinates);
        units = samePotential != null
                ? samePotential.units
                : Units.of(model, family.method() == Family.Method.WHOLE ? dimension() : 1);
    }

    static Setting draw(Family family, Random random) {
        Map<Parameter, Double> values = new HashMap<>();
        family.spans().forEach((parameter, span) -> values.put(parameter, span.draw(parameter, random)));
        return new Setting(family, values, null);
    }

    Family family() {
        return family;
    }

    double get(Parameter parameter) {
        return values.getOrDefault(parameter, parameter.simplest());
    }

    boolean varies(Parameter parameter) {
        return values.containsKey(parameter);
    }

    /** Sets a parameter, as far as the family has it and its span allows. */
    Setting with(Parameter parameter, double wanted) {
        if (!varies(parameter) || family.span(parameter).clamp(parameter, wanted) == get(parameter)) {
            return this;
        }
        Map<Parameter, Double> changed = new HashMap<>(values);
        changed.put(parameter, family.span(parameter).clamp(parameter, wanted));
        boolean rebuilds = parameter.changesPotential() || (parameter.equals(STEP) && varies(PERIOD));
        return new Setting(family, changed, rebuilds ? null : this);
    }

    /** Moves each parameter's logarithm by its own rate, times a length. */
    Setting moved(Map<Parameter, Double> rates, double length) {
        Setting moved = this;
        for (Map.Entry<Parameter, Double> rate : rates.entrySet()) {
            Parameter one = rate.getKey();
            moved = varies(one)
                    ? moved.with(one, family.span(one).moved(one, get(one), rate.getValue() * length))
                    : moved;
        }
        return moved;
    }

    double dimension() {
        return varies(DIMENSION) ? get(DIMENSION) : model.dimension();
    }

    KnownPotential model() {
        return model;
    }

    /** Returns the potential whose coordinates {@link #copies} counts. */
    KnownPotential potential() {
        return family.method() != Family.Method.WHOLE || dimension() == model.dimension()
                ? model
                : family.builder().build(this::get, (int) dimension());
    }

    /** Returns how many coordinates each of these stands for. The middle one makes up the dimension. */
    double[] copies(int coordinates) {
        double[] counts = Vectors.filled(coordinates, 1);
        counts[coordinates / 2] += dimension() - coordinates;
        return counts;
    }

    double tau() {
        return get(STEP) / units.stiffness();
    }

    /** Returns about how many steps the chain takes to forget its start. */
    double relaxation() {
        return units.width() * units.width() / tau();
    }

    double delta() {
        return get(ERROR)
                * tau()
                / units.width()
                * (family.method() == Family.Method.WHOLE ? 1 : Math.sqrt(dimension()));
    }

    ProxError error() {
        return delta() == 0
                ? ProxError.NONE
                : family.errors().get((int) get(ERROR_MODEL) % family.errors().size());
    }

    /** Tells whether its law follows the radius alone, and so has exact distances only from a start with that symmetry. */
    boolean followsRadius() {
        return family.errors().contains(ProxError.OUTWARD) && dimension() > 1;
    }

    Start start(KnownPotential v, boolean centred) {
        double[] mean = v.constants().minimiser().orElseThrow();
        int heading = (int) get(HEADING);
        for (int i = 0; i < mean.length && !centred; i++) {
            boolean moves = heading < 2 || i == (heading == 2 ? 0 : mean.length - 1);
            mean[i] += moves ? (heading == 1 ? -1 : 1) * get(DISTANCE) * units.width() : 0;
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
        // The law rounds τ times a curvature and δ over √d, and the others are themselves rounded.
        boolean rounded = symbol == Symbol.TAU
                || symbol == Symbol.DELTA
                || symbol == Symbol.C_V
                || symbol == Symbol.L_V
                || symbol == Symbol.HESSIAN;
        return Enclosure.around(value, rounded && value > 0 ? 4 * Math.ulp(value) : 0);
    }

    @Override
    public Enclosure variable(String name) {
        return Enclosure.exactly(
                values.getOrDefault(Parameter.variable(name, true), get(Parameter.variable(name, false))));
    }

    @Override
    public Enclosure figure(Quantity quantity, boolean averaged, List<Enclosure> arguments) {
        throw new IllegalStateException("a setting alone has no " + quantity);
    }
}

package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.STEP;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.checks.internal.engine.Once;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;

/** One point of the search: a potential, a step size, an error, a start and a number of steps. Immutable. */
final class Setting {
    final Family family;
    /** The potential in a few dimensions, which has the same constants and is quick to build. */
    final KnownPotential model;

    private final Map<Parameter, Double> values;
    // Found when first wanted, since an assumption on the constants tries many potentials and needs none.
    private final Once<Units> units;

    private Setting(Family family, Map<Parameter, Double> values, @Nullable Setting samePotential) {
        this.family = family;
        this.values = values;
        int coordinates = (int) Math.min(family.closedForm() ? 3 : 2, get(DIMENSION));
        model = samePotential != null ? samePotential.model : family.builder().build(this::get, coordinates);
        units = samePotential != null
                ? samePotential.units
                : new Once<>(() -> Units.of(model, family.isWhole() ? dimension() : 1));
    }

    /** Takes a value for each parameter of the family. */
    static Setting of(Family family, BiFunction<Parameter, Span, Double> value) {
        Map<Parameter, Double> values = new HashMap<>();
        family.spans().forEach((parameter, span) -> values.put(parameter, value.apply(parameter, span)));
        return new Setting(family, values, null);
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
        boolean rebuilds = parameter.changesPotential() || (parameter.equals(STEP) && varies(Parameter.PERIOD));
        return new Setting(family, changed, rebuilds ? null : this);
    }

    /** Moves the logarithm of each of these parameters by its own rate, times a length. */
    Setting moved(Map<Parameter, Double> rates, double length) {
        Setting moved = this;
        for (Map.Entry<Parameter, Double> rate : rates.entrySet()) {
            Parameter one = rate.getKey();
            moved = moved.with(one, family.span(one).moved(one, get(one), rate.getValue() * length));
        }
        return moved;
    }

    double dimension() {
        return varies(DIMENSION) ? get(DIMENSION) : model.dimension();
    }

    /** Returns the potential whose coordinates {@link #copies} counts. */
    KnownPotential potential() {
        return family.isWhole() && dimension() != model.dimension()
                ? family.builder().build(this::get, (int) dimension())
                : model;
    }

    /** Returns how many coordinates each of these stands for. The middle one makes up the dimension. */
    double[] copies(int coordinates) {
        double[] counts = Vectors.filled(coordinates, 1);
        counts[coordinates / 2] += dimension() - coordinates;
        return counts;
    }

    double tau() {
        return get(STEP) / units.get().stiffness();
    }

    private double width() {
        return units.get().width();
    }

    /** Returns about how many steps the chain takes to forget its start. */
    double relaxation() {
        return width() * width() / tau();
    }

    double delta() {
        return get(Parameter.ERROR) * tau() / width() * (family.isWhole() ? 1 : Math.sqrt(dimension()));
    }

    /** Returns a model of the prox error under which the law stays exact. */
    ProxError error() {
        ProxError alongRadius = get(Parameter.ERROR_MODEL) == 0 ? ProxError.OUTWARD : ProxError.RANDOM;
        return delta() == 0 ? ProxError.NONE : isRadial() ? alongRadius : ProxError.CONSTANT;
    }

    /** Tells whether its law follows the radius alone, and so has exact distances only from a start with that symmetry. */
    boolean isRadial() {
        return family.isWhole() && (model.potential() instanceof Radial || model.potential() instanceof Gaussian);
    }

    Start start(KnownPotential v, boolean centred) {
        double[] mean = v.constants().minimiser().orElseThrow();
        int heading = (int) get(Parameter.HEADING);
        for (int i = 0; i < mean.length && !centred; i++) {
            boolean moves = heading < 2 || i == (heading == 2 ? 0 : mean.length - 1);
            mean[i] += moves ? (heading == 1 ? -1 : 1) * get(Parameter.DISTANCE) * width() : 0;
        }
        return Start.gaussian(mean, get(Parameter.DEVIATION) * width());
    }

    Enclosure enclosure(Symbol symbol) {
        double value = symbol.in(this, model);
        return Enclosure.around(value, symbol.isRounded() && value > 0 ? 4 * Math.ulp(value) : 0);
    }

    double variable(String name) {
        return values.getOrDefault(Parameter.variable(name, true), get(Parameter.variable(name, false)));
    }
}

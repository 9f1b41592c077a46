package org.ipla.experiments.internal.claim;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** A setting with its chain's exact law. It remembers the figures that were asked for, to show how to confirm them. */
final class Instance implements Formula.Scope {
    // A closed form holds exponentials with arguments in the hundreds, whose rounding its own estimate leaves out.
    private static final double LAW_ROUNDING = 4096 * Vectors.EPSILON;

    /** One figure at one step, or if that is empty, in the limit. */
    private record Figure(String name, double order, Optional<BigInteger> step) {
        String label() {
            return name + "(" + (name.equals(Names.MOMENT) ? Numbers.exact(order) + ", " : "")
                    + step.map(BigInteger::toString).orElse("inf") + ")";
        }
    }

    /** The claim says nothing of this case, as it asks for a step that does not exist. */
    static final class NoSuchStep extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoSuchStep() {
            super("each step j of W2, KL and moment is a whole number from 0 up", null, false, false);
        }
    }

    private final Setting setting;
    private final Scheme scheme;
    private final String dataOption;
    private final KnownPotential v;
    private final ExactLaw law;
    private final Map<Figure, ExactLaw.Value> figures = new LinkedHashMap<>();
    private final Map<List<Object>, Enclosure> answers = new HashMap<>();

    Instance(Setting setting, Scheme scheme, String dataOption) {
        this.dataOption = dataOption;
        this.setting = setting;
        this.scheme = scheme;
        v = setting.potential();
        law = ExactLaw.of(scheme, v.potential(), setting.tau())
                .withError(setting.error(), setting.error() == ProxError.NONE ? 0 : setting.delta())
                .from(setting.start(v));
    }

    Setting setting() {
        return setting;
    }

    @Override
    public Enclosure symbol(Symbol symbol) {
        return setting.symbol(symbol);
    }

    @Override
    public Enclosure figure(String name, Enclosure order, Enclosure step) {
        return answers.computeIfAbsent(List.of(name, order, step), unused -> {
            ExactLaw.Value figure =
                    figures.computeIfAbsent(new Figure(name, order.middle(), whole(step)), this::compute);
            return Double.isInfinite(figure.value())
                    ? Enclosure.exactly(figure.value())
                    : Enclosure.around(figure.value(), figure.error() + LAW_ROUNDING * figure.value())
                            .max(Enclosure.ZERO);
        });
    }

    /** Tells whether KL(0) was asked for and is infinite, as it is from a point. */
    boolean startsFromInfiniteKl() {
        return setting.get(Parameter.DEVIATION) == 0
                && figures.containsKey(new Figure(Names.KL, 0, Optional.of(BigInteger.ZERO)));
    }

    /** Returns the figures that were asked for, by names such as {@code W2(3)}. */
    Map<String, Double> figures() {
        Map<String, Double> named = new LinkedHashMap<>();
        figures.forEach((figure, value) -> named.put(figure.label(), value.value()));
        return named;
    }

    /** Returns the options of {@code ipla law} that give this chain. */
    String options() {
        String error = setting.error() == ProxError.NONE
                ? ""
                : " --error " + setting.error().name().toLowerCase(Locale.ROOT) + " --delta "
                        + Numbers.exact(setting.delta());
        return v + dataOption + " --sampler " + scheme.name() + " --tau " + Numbers.exact(setting.tau()) + error + " "
                + setting.start(v);
    }

    /** Returns a command for each step that was asked about, which prints its figures. */
    List<String> commands() {
        Map<Optional<BigInteger>, String> byStep = new LinkedHashMap<>();
        for (Figure figure : figures.keySet()) {
            byStep.putIfAbsent(
                    figure.step(),
                    "ipla law " + options()
                            + figure.step().map(k -> " --steps " + k).orElse(""));
            if (figure.name().equals(Names.MOMENT)) {
                byStep.merge(figure.step(), " --moment " + Numbers.exact(figure.order()), String::concat);
            }
        }
        return new ArrayList<>(byStep.values());
    }

    private ExactLaw.Value compute(Figure figure) {
        ExactLaw.Figures at = figure.step().map(law::after).orElseGet(law::stationary);
        if (figure.name().equals(Names.MOMENT)) {
            return at.centredMoment(figure.order());
        }
        if (at.distancesAreLowerBounds()) {
            throw new NumericalException("from this start the law gives only a lower bound on " + figure.label());
        }
        return figure.name().equals(Names.KL) ? at.kl() : at.w2();
    }

    private static Optional<BigInteger> whole(Enclosure step) {
        if (step.isInfinite() && step.low() > 0) {
            return Optional.empty();
        }
        if (!Double.isFinite(step.middle())) {
            throw new NoSuchStep();
        }
        BigDecimal middle = new BigDecimal(step.anchor()).add(new BigDecimal(step.below() / 2 + step.above() / 2));
        BigDecimal nearest = middle.setScale(0, RoundingMode.HALF_EVEN);
        if (nearest.signum() < 0 || nearest.subtract(middle).abs().doubleValue() > step.radius()) {
            throw new NoSuchStep();
        }
        return Optional.of(nearest.toBigInteger());
    }
}

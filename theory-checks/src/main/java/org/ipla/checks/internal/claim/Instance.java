package org.ipla.checks.internal.claim;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.checks.TextClaim;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.law.DivergenceException;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Shell;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * A setting with its chain's exact law. It remembers the figures that were asked for, to show how to confirm them. A case
 * ends in an {@link EarlyOutcome} if it is outside the claim (unmet), has no known law (undecided) or diverges (broken).
 */
final class Instance {
    // A closed form holds exponentials with arguments in the hundreds, whose rounding its own estimate leaves out.
    private static final double LAW_ROUNDING = 4096 * Vectors.EPSILON;
    // A quadrature's error is an estimate, so a gap must also exceed this many of it, unless it is above this share.
    private static final double MARGIN_OF_ERROR = 10;
    private static final double CLEAR_GAP = 1e-5;
    private static final String LIMIT = "inf";

    /** One figure at one step, of the mean over two, or between two. The steps are spelt, as a double may not hold them. */
    private record Request(Quantity quantity, double order, boolean averaged, List<String> steps) {
        String label() {
            String all = String.join(", ", steps);
            return quantity + "(" + (quantity.hasOrder() ? Numbers.exact(order) + ", " : "")
                    + (averaged ? "avg(" + all + ")" : all) + ")";
        }

        double step(int index) {
            String step = steps.get(Math.min(index, steps.size() - 1));
            return step.equals(LIMIT) ? Double.POSITIVE_INFINITY : Double.parseDouble(step);
        }

        boolean isBetween() {
            return steps.size() > 1 && !averaged;
        }

        /** Returns the options of {@code ipla law} that pick its law. */
        String law() {
            String single = steps.get(0).equals(LIMIT) ? "" : " --steps " + steps.get(0);
            return averaged ? " --average-from " + steps.get(0) + " --steps " + steps.get(1) : single;
        }
    }

    final Setting setting;
    private final Conjecture claim;
    private final Scheme scheme;
    private final KnownPotential v;
    private final Start start;
    private final LawCost work;
    private final LawCost.Kept kept;
    private final ExactLaw law;
    private final Map<Request, ExactLaw.Value> figures = new LinkedHashMap<>();
    private final Map<ClaimExpression, Enclosure> terms = new HashMap<>();

    Instance(Setting setting, Conjecture claim, LawCost work, boolean isRough) {
        this.setting = setting;
        this.claim = claim;
        this.work = work;
        try {
            scheme = claim.query.scheme.with(
                    claim.constants.stream().collect(Collectors.toMap(Parameter::name, setting::get)));
        } catch (IllegalArgumentException undefined) {
            throw leftOut(undefined.getMessage());
        }
        v = setting.potential();
        start = setting.start(v, setting.isRadial() && setting.dimension() > 1 && claim.usesDistance());
        ExactLaw plain =
                claim.query.laws.of(scheme, v.potential(), setting.tau()).from(start);
        var fresh = new LawCost.Kept(setting.delta() == 0 ? plain : plain.withError(setting.error(), setting.delta()));
        kept = setting.family.closedForm() ? fresh : work.kept(chain(), fresh);
        law = (isRough ? kept.rough() : kept.law()).withCopies(setting.copies(v.dimension()));
    }

    /** Returns what two cases have in common if one quadrature serves both. */
    private List<Object> chain() {
        return List.of(scheme, v.name(), v.dimension(), setting.tau(), setting.error(), setting.delta(), start);
    }

    Scope scope(double free) {
        return new Scope(setting, this, free);
    }

    /** Returns the claim's sides, with this value for the free name. */
    Comparison sides(double free) {
        return claim.compare(scope(free), terms);
    }

    Enclosure figure(Quantity quantity, double order, boolean averaged, List<Enclosure> steps) {
        List<String> spelt = new ArrayList<>();
        steps.forEach(step -> spelt.add(whole(step)));
        ExactLaw.Value figure = figures.computeIfAbsent(new Request(quantity, order, averaged, spelt), this::compute);
        double value = figure.value();
        double margin = setting.family.closedForm() ? 0 : Math.min(MARGIN_OF_ERROR * figure.error(), CLEAR_GAP * value);
        // A figure may have underflowed, which a root of it would magnify.
        return Enclosure.around(value, figure.error() + margin + LAW_ROUNDING * value + Double.MIN_NORMAL)
                .max(Enclosure.ZERO);
    }

    /** Tells whether a figure that was asked for is infinite, as KL(0) is from a point. */
    boolean hasInfiniteFigure() {
        return figures.values().stream().anyMatch(figure -> Double.isInfinite(figure.value()));
    }

    /** Returns the options of {@code ipla law} that give this chain. */
    String options() {
        // The potential's own dimension is plainer than copies, where that is the same thing.
        boolean isPlain = setting.dimension() == v.dimension() || (v.dimension() == 1 && setting.dimension() <= 1e4);
        String potential = isPlain
                ? "--potential " + Shell.word(v.name()) + " --dim " + (int) setting.dimension()
                : v + " --copies '" + Numbers.exact(setting.copies(v.dimension())) + "'";
        String error = " --error " + setting.error().name().toLowerCase(Locale.ROOT) + " --delta "
                + Numbers.exact(setting.delta());
        String constants = scheme.constants().entrySet().stream()
                .filter(constant -> scheme.isSet(constant.getKey()))
                .map(constant -> " --set " + constant.getKey() + "=" + Numbers.exact(constant.getValue()))
                .collect(Collectors.joining());
        return potential + " --sampler " + Shell.word(scheme.name()) + constants + " --tau "
                + Numbers.exact(setting.tau()) + (setting.delta() == 0 ? "" : error) + " " + start;
    }

    /** Returns the case as it is shown, with a command for each law that was asked about. */
    TextClaim.Example example(double free) {
        Map<String, Double> values = new LinkedHashMap<>();
        EnumSet<Symbol> shown = EnumSet.of(Symbol.tau, Symbol.d);
        shown.addAll(claim.symbols);
        shown.forEach(symbol -> values.put(symbol.name(), symbol.in(setting, setting.model)));
        claim.variables.forEach(variable -> values.put(variable.name(), setting.get(variable)));
        if (claim.query.free != null) {
            values.put(claim.query.free, free);
        }
        Comparison sides = sides(free);
        Map<String, Double> named = new LinkedHashMap<>();
        Map<String, String> byLaw = new LinkedHashMap<>();
        figures.forEach((request, figure) -> {
            named.put(request.label(), figure.value());
            String option =
                    request.isBetween() ? " --w2-to " + request.steps.get(1) : request.quantity.option(request.order);
            byLaw.put(
                    request.law(), byLaw.getOrDefault(request.law(), "ipla law " + options() + request.law()) + option);
        });
        return new TextClaim.Example(
                values, named, sides.left().shown(), sides.right().shown(), options(), List.copyOf(byLaw.values()));
    }

    private ExactLaw.Value compute(Request request) {
        double first = request.step(0);
        double last = request.step(1);
        EarlyOutcome.assume(
                !request.averaged || (first <= last && Double.isFinite(last)), "avg(i, j) has i <= j < inf");
        boolean isMinimiser = last == 0 && setting.get(Parameter.DISTANCE) == 0 && start.deviation() == 0;
        if (isMinimiser && request.quantity == Quantity.moment && request.order > 0) {
            // This start is x* by definition, however well the law can locate that.
            return new ExactLaw.Value(0, 0);
        }
        double cost = work.price(setting, first, last, request.averaged);
        work.spend(kept.paid().add(request) ? cost : 0);
        ExactLaw.Figures at = null;
        try {
            at = Double.isInfinite(last) ? law.stationary() : law.after(new BigDecimal(last).toBigInteger());
            if (request.isBetween()) {
                return law.w2Between(first, last);
            }
            if (request.quantity != Quantity.moment && at.distancesAreLowerBounds()) {
                throw leftOut("from this start the law gives only lower bounds on distances");
            }
            return request.quantity.of(request.averaged ? law.average((long) first, (long) last) : at, request.order);
        } catch (NumericalException | IllegalArgumentException unknown) {
            // A closed form has no law only if its chain diverges.
            boolean diverges = unknown instanceof DivergenceException
                    || (at == null && unknown instanceof NumericalException && setting.family.closedForm());
            throw diverges ? EarlyOutcome.broken(String.valueOf(unknown.getMessage())) : leftOut(unknown.getMessage());
        }
    }

    static EarlyOutcome leftOut(@Nullable String reason) {
        return new EarlyOutcome(new Outcome.Undecided(String.valueOf(reason)));
    }

    private static String whole(Enclosure step) {
        if (step.isInfinite() && step.low() > 0) {
            return LIMIT;
        }
        if (Double.isFinite(step.middle())) {
            BigDecimal middle =
                    new BigDecimal(step.anchor()).add(new BigDecimal(step.rest().middle()));
            BigDecimal nearest = middle.setScale(0, RoundingMode.HALF_EVEN);
            if (nearest.signum() >= 0 && nearest.subtract(middle).abs().doubleValue() <= step.radius()) {
                return nearest.toPlainString();
            }
        }
        throw new EarlyOutcome(new Outcome.Unmet("each step j of a figure is a whole number from 0 up"));
    }
}

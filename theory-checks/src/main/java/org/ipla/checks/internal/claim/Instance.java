package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.DISTANCE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.checks.TextClaim;
import org.ipla.checks.internal.generator.Spelling;
import org.ipla.checks.internal.law.DivergenceException;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Shell;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** A setting with its chain's exact law. It remembers the figures that were asked for, to show how to confirm them. */
final class Instance implements ClaimExpression.Scope {
    // A closed form holds exponentials with arguments in the hundreds, whose rounding its own estimate leaves out.
    private static final double LAW_ROUNDING = 4096 * Vectors.EPSILON;
    // A quadrature's error is an estimate, so a gap must also exceed this many of it, unless it is above this share.
    private static final double MARGIN_OF_ERROR = 10;
    private static final double CLEAR_GAP = 1e-5;

    /** One figure at one step, of the mean over two, or between two. An empty step is the limit. */
    private record Request(Quantity quantity, double order, boolean averaged, List<Optional<BigInteger>> steps) {
        String label() {
            String all = steps.stream().map(Instance::spell).collect(Collectors.joining(", "));
            return quantity.spelling() + "(" + (quantity.hasOrder() ? Numbers.exact(order) + ", " : "")
                    + (averaged ? "avg(" + all + ")" : all) + ")";
        }

        double step(int index) {
            return steps.get(Math.min(index, steps.size() - 1))
                    .map(BigInteger::doubleValue)
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** Why a case decides nothing. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1;
        final Cause cause;

        Undecided(Cause cause, @Nullable String reason) {
            super(reason, null, false, false);
            this.cause = cause;
        }
    }

    enum Cause {
        /** The claim says nothing of the case. */
        OUTSIDE,
        /** The law, or one of its figures, is not known here. */
        LEFT_OUT,
        /** The chain diverges or a side is undefined, so the claim cannot be said to hold. */
        FAILED
    }

    private final Setting setting;
    private final Scheme scheme;
    private final KnownPotential v;
    private final Start start;
    private final LawCost work;
    private final ExactLaw law;
    private final Map<Request, ExactLaw.Value> figures = new LinkedHashMap<>();
    private final Map<List<Object>, Enclosure> answers = new HashMap<>();

    Instance(Setting setting, Query query, Conjecture claim, LawCost work) {
        this.setting = setting;
        this.work = work;
        try {
            scheme = query.scheme.with(
                    claim.constants().stream().collect(Collectors.toMap(Parameter::name, setting::get)));
        } catch (IllegalArgumentException undefined) {
            throw new Undecided(Cause.LEFT_OUT, undefined.getMessage());
        }
        v = setting.potential();
        start = setting.start(v, setting.followsRadius() && claim.usesDistance());
        law = work.law(
                        this::chain,
                        () -> {
                            ExactLaw plain = query.laws
                                    .of(scheme, v.potential(), setting.tau())
                                    .from(start);
                            return setting.delta() == 0 ? plain : plain.withError(setting.error(), setting.delta());
                        },
                        setting)
                .withCopies(setting.copies(v.dimension()));
    }

    Setting setting() {
        return setting;
    }

    /** Returns what two cases have in common if one quadrature serves both. */
    private List<Object> chain() {
        return List.of(scheme, v.name(), v.dimension(), setting.tau(), setting.error(), setting.delta(), start);
    }

    @Override
    public Enclosure symbol(Symbol symbol) {
        return setting.symbol(symbol);
    }

    @Override
    public Enclosure variable(String name) {
        return setting.variable(name);
    }

    @Override
    public Enclosure figure(Quantity quantity, boolean averaged, List<Enclosure> arguments) {
        return answers.computeIfAbsent(List.of(quantity, averaged, arguments), unused -> {
            List<Optional<BigInteger>> steps = arguments.stream()
                    .skip(quantity.hasOrder() ? 1 : 0)
                    .map(Instance::whole)
                    .toList();
            ExactLaw.Value figure = figures.computeIfAbsent(
                    new Request(quantity, quantity.hasOrder() ? arguments.get(0).middle() : 0, averaged, steps),
                    this::compute);
            double margin = setting.family().closedForm()
                    ? 0
                    : Math.min(MARGIN_OF_ERROR * figure.error(), CLEAR_GAP * figure.value());
            return Double.isInfinite(figure.value())
                    ? Enclosure.exactly(figure.value())
                    : Enclosure.around(figure.value(), figure.error() + margin + LAW_ROUNDING * figure.value())
                            .max(Enclosure.ZERO);
        });
    }

    /** Tells whether a figure that was asked for is infinite, as KL(0) is from a point. */
    boolean hasInfiniteFigure() {
        return figures.values().stream().anyMatch(figure -> Double.isInfinite(figure.value()));
    }

    /** Returns the options of {@code ipla law} that give this chain. */
    String options() {
        String potential = v.toString();
        if (setting.dimension() > v.dimension()) {
            // The potential's own dimension is plainer, where that is the same thing.
            potential = v.dimension() == 1 && setting.dimension() <= 1e4
                    ? potential.replaceFirst("1$", Numbers.exact(setting.dimension()))
                    : potential + " --copies '" + Spelling.of(setting.copies(v.dimension())) + "'";
        }
        String error = setting.error() == ProxError.NONE
                ? ""
                : " --error " + setting.error().name().toLowerCase(Locale.ROOT) + " --delta "
                        + Numbers.exact(setting.delta());
        String constants = scheme.constants().entrySet().stream()
                .filter(constant -> scheme.isSet(constant.getKey()))
                .map(constant -> " --set " + constant.getKey() + "=" + Numbers.exact(constant.getValue()))
                .collect(Collectors.joining());
        return potential + " --sampler " + Shell.word(scheme.name()) + constants + " --tau "
                + Numbers.exact(setting.tau()) + error + " " + start;
    }

    /** Returns the case as it is shown, with a command for each law that was asked about. */
    TextClaim.Example example(Conjecture claim, double free) {
        Comparison sides = claim.compare(this, free);
        Map<String, Double> named = new LinkedHashMap<>();
        Map<String, Set<String>> byLaw = new LinkedHashMap<>();
        figures.forEach((request, value) -> {
            named.put(request.label(), value.value());
            List<Optional<BigInteger>> steps = request.steps();
            String which = request.averaged()
                    ? " --average-from " + spell(steps.get(0)) + " --steps " + spell(steps.get(1))
                    : steps.get(0).map(k -> " --steps " + k).orElse("");
            byLaw.computeIfAbsent(which, unused -> new LinkedHashSet<>())
                    .add(
                            steps.size() > 1 && !request.averaged()
                                    ? " --w2-to " + spell(steps.get(1))
                                    : request.quantity().option(request.order()));
        });
        List<String> commands = byLaw.entrySet().stream()
                .map(one -> "ipla law " + options() + one.getKey() + String.join("", one.getValue()))
                .toList();
        return new TextClaim.Example(
                claim.values(setting, free),
                named,
                sides.left().shown(),
                sides.right().shown(),
                options(),
                commands);
    }

    private ExactLaw.Value compute(Request request) {
        double first = request.step(0);
        double last = request.step(1);
        if (request.averaged() && !(first <= last && Double.isFinite(last))) {
            throw new Undecided(Cause.OUTSIDE, "avg(i, j) has i <= j < inf");
        }
        if (request.quantity() == Quantity.MOMENT
                && request.order() > 0
                && last == 0
                && setting.get(DISTANCE) == 0
                && start.deviation() == 0) {
            // This start is x* by definition, however well the law can locate that.
            return new ExactLaw.Value(0, 0);
        }
        work.charge(setting, this::chain, request, first, last, request.averaged());
        try {
            ExactLaw.Figures at = at(last);
            if (request.steps().size() > 1 && !request.averaged()) {
                return law.w2Between(first, last);
            }
            if (request.quantity() != Quantity.MOMENT && at.distancesAreLowerBounds()) {
                throw new Undecided(Cause.LEFT_OUT, "from this start the law gives only lower bounds on distances");
            }
            return request.quantity()
                    .of(request.averaged() ? law.average((long) first, (long) last) : at, request.order());
        } catch (NumericalException | IllegalArgumentException unknown) {
            throw new Undecided(
                    unknown instanceof DivergenceException ? Cause.FAILED : Cause.LEFT_OUT, unknown.getMessage());
        }
    }

    private ExactLaw.Figures at(double k) {
        try {
            return Double.isInfinite(k) ? law.stationary() : law.after(new BigDecimal(k).toBigInteger());
        } catch (NumericalException failure) {
            // A closed form fails only if its chain diverges.
            throw setting.family().closedForm() ? new Undecided(Cause.FAILED, failure.getMessage()) : failure;
        }
    }

    private static String spell(Optional<BigInteger> step) {
        return step.map(BigInteger::toString).orElse("inf");
    }

    private static Optional<BigInteger> whole(Enclosure step) {
        if (step.isInfinite() && step.low() > 0) {
            return Optional.empty();
        }
        if (Double.isFinite(step.middle())) {
            BigDecimal middle = new BigDecimal(step.anchor()).add(new BigDecimal(step.below() / 2 + step.above() / 2));
            BigDecimal nearest = middle.setScale(0, RoundingMode.HALF_EVEN);
            if (nearest.signum() >= 0 && nearest.subtract(middle).abs().doubleValue() <= step.radius()) {
                return Optional.of(nearest.toBigInteger());
            }
        }
        throw new Undecided(Cause.OUTSIDE, "each step j of a figure is a whole number from 0 up");
    }
}

package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Inequality;
import org.ipla.prox.internal.formula.Parser;
import org.jspecify.annotations.Nullable;

/** A claim with its assumptions, parsed. */
final class Conjecture {
    private final Names names;
    private final List<Parameter> variables;
    private final List<Parameter> constants;
    private final List<Symbol> symbols;
    private final @Nullable String free;
    private final List<ClaimExpression> left;
    private final List<ClaimExpression> right;
    private final List<Assumption> assumptions = new ArrayList<>();

    Conjecture(Query query) {
        free = query.free;
        names = new Names(free, query.variables, query.scheme);
        Inequality claim = Parser.inequality(query.text, names);
        left = new ClaimExpression(claim.smaller(), names).terms();
        right = new ClaimExpression(claim.larger(), names).terms();
        for (String assumption : query.assumptions) {
            try {
                for (Inequality part : Parser.hypothesis(assumption, names)) {
                    assumptions.add(new Assumption(
                            assumption.strip(),
                            new ClaimExpression(part.smaller(), names),
                            new ClaimExpression(part.larger(), names),
                            part.strict()));
                }
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("--assume '" + assumption + "': " + bad.getMessage(), bad);
            }
        }
        if (free != null && !uses(free)) {
            throw new IllegalArgumentException("--best " + free + ": the claim does not use " + free);
        }
        if (free != null && formulas().anyMatch(formula -> formula.usesInFigure(free))) {
            throw new IllegalArgumentException(
                    "--best " + free + ": " + free + " cannot be in the arguments of a figure");
        }
        constants = query.scheme.constants().keySet().stream()
                .filter(name -> uses(name) && !query.scheme.isSet(name))
                .map(name -> Parameter.variable(
                        name, query.program().orElseThrow().counts().contains(name)))
                .toList();
        variables = Stream.concat(
                        query.variables.stream()
                                .map(name ->
                                        Parameter.variable(name, formulas().anyMatch(one -> one.countsSteps(name)))),
                        constants.stream())
                .toList();
        symbols = Stream.of(Symbol.values())
                .filter(symbol -> uses(symbol.spelling())
                        && names.symbol(symbol.spelling()).isPresent())
                .toList();
    }

    boolean hasFreeName() {
        return free != null;
    }

    List<Parameter> variables() {
        return variables;
    }

    /** Returns the variables that are constants of the scheme. */
    List<Parameter> constants() {
        return constants;
    }

    boolean usesDistance() {
        return Stream.of(Quantity.values()).anyMatch(one -> one != Quantity.MOMENT && uses(one.spelling()));
    }

    /** Tells whether it has a figure that is only bounded in most dimensions. */
    boolean hasBounds() {
        return uses(Quantity.TV.spelling()) || uses(Names.AVERAGE);
    }

    boolean usesStart() {
        return formulas().anyMatch(ClaimExpression::usesStart);
    }

    boolean needsDensityAtStart() {
        return formulas().anyMatch(ClaimExpression::needsDensityAtStart);
    }

    /** Tells whether figures stand in more than one term, as when a bound carries a term from the start. */
    boolean carries() {
        return Stream.concat(left.stream(), right.stream())
                        .filter(ClaimExpression::usesLaw)
                        .count()
                > 1;
    }

    /** Returns the variables that a case is shown with. */
    Map<String, Double> values(Setting setting, double value) {
        Map<String, Double> values = new LinkedHashMap<>();
        Stream.of(Symbol.values())
                .filter(symbol -> uses(symbol) || symbol == Symbol.TAU || symbol == Symbol.D)
                .forEach(symbol -> values.put(symbol.spelling(), setting.value(symbol)));
        variables.forEach(variable -> values.put(variable.name(), setting.get(variable)));
        if (free != null) {
            values.put(free, value);
        }
        return values;
    }

    boolean uses(String name) {
        return formulas().anyMatch(formula -> formula.uses(name));
    }

    boolean uses(Symbol symbol) {
        return symbols.contains(symbol);
    }

    List<Symbol> symbols() {
        return symbols;
    }

    /** Returns the assumptions that do not depend on the free name. */
    List<Assumption> fixedAssumptions() {
        return assumptions.stream().filter(one -> !isOnFree(one)).toList();
    }

    /** Tells whether the case meets the other assumptions at this value of the free name. */
    boolean admits(ClaimExpression.Scope scope, double value) {
        return assumptions.stream().allMatch(one -> !isOnFree(one) || one.isMet(scope, value));
    }

    /** As {@link #admits}, for a case that has no law. */
    boolean mayAdmit(Setting setting, double value) {
        return assumptions.stream().allMatch(one -> !isOnFree(one) || one.usesLaw() || one.isMet(setting, value));
    }

    Comparison compare(ClaimExpression.Scope scope, double value) {
        return compare(term -> term.at(scope, value));
    }

    /** Returns the sides as a function of the free name, which evaluates the terms without that name only once. */
    DoubleFunction<Comparison> comparisons(ClaimExpression.Scope scope) {
        Map<ClaimExpression, Enclosure> fixed = new HashMap<>();
        return value -> compare(term -> free != null && term.uses(free)
                ? term.at(scope, value)
                : fixed.computeIfAbsent(term, one -> one.at(scope, value)));
    }

    private Comparison compare(Function<ClaimExpression, Enclosure> values) {
        Enclosure[] sides = {Enclosure.ZERO, Enclosure.ZERO};
        double against = 0;
        double carried = 0;
        double bias = 0;
        for (int side = 0; side < 2; side++) {
            for (ClaimExpression term : side == 0 ? left : right) {
                Enclosure number = values.apply(term);
                sides[side] = sides[side].plus(number);
                double forClaim = side == 0 ? -number.middle() : number.middle();
                against += Math.max(0, -forClaim);
                carried += term.usesLaw() ? Math.max(0, forClaim) : 0;
                bias += term.usesLaw() ? 0 : Math.max(0, forClaim);
            }
        }
        return new Comparison(sides[0], sides[1], against, carried, bias);
    }

    private boolean isOnFree(Assumption assumption) {
        return free != null && assumption.uses(free);
    }

    private Stream<ClaimExpression> formulas() {
        return Stream.concat(
                Stream.concat(left.stream(), right.stream()),
                assumptions.stream().flatMap(one -> Stream.of(one.smaller(), one.larger())));
    }
}

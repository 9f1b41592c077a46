package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.formula.Inequality;
import org.ipla.prox.internal.formula.Parser;
import org.jspecify.annotations.Nullable;

/** A claim with its assumptions, parsed. */
final class Conjecture {
    final Query query;
    final List<Symbol> symbols;
    /** What is searched over besides: the names of {@code --forall}, and then the {@link #constants}. */
    final List<Parameter> variables = new ArrayList<>();
    /** The constants of the scheme that it uses and that are not set. */
    final List<Parameter> constants = new ArrayList<>();
    /** Those that do not depend on the free name. The ones that need a law come last. */
    final List<Assumption> assumptions = new ArrayList<>();

    private final List<Assumption> onFree = new ArrayList<>();
    private final List<ClaimExpression> left;
    private final List<ClaimExpression> right;
    private final List<ClaimExpression> formulas = new ArrayList<>();

    Conjecture(Query query) {
        this.query = query;
        Names names = new Names(query);
        Inequality claim = Parser.inequality(query.text, names);
        left = ClaimExpression.terms(claim.smaller(), names);
        right = ClaimExpression.terms(claim.larger(), names);
        formulas.addAll(left);
        formulas.addAll(right);
        query.assumptions.forEach(text -> assume(text, names));
        assumptions.sort(Comparator.comparing(Assumption::usesLaw));
        String free = query.free;
        if (free != null && !uses(free)) {
            throw new IllegalArgumentException("--best " + free + ": the claim does not use " + free);
        }
        if (any(formula -> formula.usesInFigure(free))) {
            throw new IllegalArgumentException(
                    "--best " + free + ": " + free + " cannot be in the arguments of a figure");
        }
        symbols = names.symbols().stream().filter(one -> uses(one.name())).toList();
        query.variables.forEach(name -> variables.add(Parameter.variable(name, any(one -> one.countsSteps(name)))));
        for (String name : query.scheme.constants().keySet()) {
            if (uses(name) && !query.scheme.isSet(name)) {
                boolean countsTurns = query.program().orElseThrow().counts().contains(name);
                constants.add(Parameter.variable(name, countsTurns));
            }
        }
        variables.addAll(constants);
    }

    private void assume(String text, Names names) {
        try {
            for (Inequality part : Parser.hypothesis(text, names)) {
                ClaimExpression smaller = new ClaimExpression(part.smaller(), names);
                ClaimExpression larger = new ClaimExpression(part.larger(), names);
                formulas.addAll(List.of(smaller, larger));
                Assumption one = new Assumption(text, smaller, larger, part.strict());
                (one.canBeSolvedFor(query.free) ? onFree : assumptions).add(one);
            }
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException("--assume '" + text + "': " + bad.getMessage(), bad);
        }
    }

    /** Tells whether this is so of any term or of any side of an assumption. */
    boolean any(Predicate<ClaimExpression> test) {
        return formulas.stream().anyMatch(test);
    }

    boolean uses(String name) {
        return any(formula -> formula.uses(name));
    }

    boolean usesDistance() {
        return Stream.of(Quantity.values()).anyMatch(one -> one != Quantity.moment && uses(one.name()));
    }

    /** Tells whether figures stand in more than one term, as when a bound carries a term from the start. */
    boolean carries() {
        return Stream.concat(left.stream(), right.stream())
                        .filter(ClaimExpression::usesLaw)
                        .count()
                > 1;
    }

    /** Ends a case that fails an assumption without the free name. */
    void require(Setting setting, @Nullable Instance law) {
        assumptions.forEach(one -> EarlyOutcome.assume(one.admits(new Scope(setting, law, Double.NaN)), one.text()));
    }

    /** Tells whether a case meets the assumptions on the free name. */
    boolean admits(Scope scope) {
        return onFree.isEmpty() || onFree.stream().allMatch(one -> one.admits(scope));
    }

    /** Returns both sides. It notes the terms without the free name as known, for the next value of that. */
    Comparison compare(Scope scope, Map<ClaimExpression, Enclosure> known) {
        Enclosure[] sides = {Enclosure.ZERO, Enclosure.ZERO};
        double against = 0;
        double carried = 0;
        double bias = 0;
        for (int side = 0; side < 2; side++) {
            for (ClaimExpression term : side == 0 ? left : right) {
                Enclosure number =
                        term.uses(query.free) ? term.at(scope) : known.computeIfAbsent(term, one -> one.at(scope));
                sides[side] = sides[side].plus(number);
                double forClaim = side == 0 ? -number.middle() : number.middle();
                against += Math.max(0, -forClaim);
                carried += term.usesLaw() ? Math.max(0, forClaim) : 0;
                bias += term.usesLaw() ? 0 : Math.max(0, forClaim);
            }
        }
        return new Comparison(sides[0], sides[1], against, carried, bias);
    }
}

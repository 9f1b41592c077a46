package org.ipla.experiments.internal.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.internal.formula.Inequality;
import org.ipla.prox.internal.formula.Parser;
import org.jspecify.annotations.Nullable;

/** A claim with its assumptions, parsed. */
final class Statement {
    private final String text;
    private final @Nullable String free;
    private final List<Formula> left;
    private final List<Formula> right;
    private final List<Assumption> assumptions = new ArrayList<>();

    /** The free name is that of {@code --best}, if there is one. */
    Statement(String text, List<String> assumed, @Nullable String free) {
        this.text = text.strip();
        this.free = free;
        Names names = new Names(free);
        Inequality claim = Parser.inequality(text, names);
        left = new Formula(claim.smaller()).terms();
        right = new Formula(claim.larger()).terms();
        for (String assumption : assumed) {
            try {
                for (Inequality part : Parser.hypothesis(assumption, names)) {
                    assumptions.add(new Assumption(
                            assumption.strip(),
                            new Formula(part.smaller()),
                            new Formula(part.larger()),
                            part.strict()));
                }
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException(
                        "--assume " + NumberText.quote(assumption) + ": " + bad.getMessage(), bad);
            }
        }
        if (free != null && !uses(free)) {
            throw new IllegalArgumentException("--best " + free + ": the claim does not use " + free);
        }
        if (free != null && formulas().anyMatch(formula -> formula.usesInFigure(free))) {
            throw new IllegalArgumentException(
                    "--best " + free + ": " + free + " cannot be in the arguments of W2, KL or moment");
        }
    }

    String text() {
        return text;
    }

    boolean uses(String name) {
        return formulas().anyMatch(formula -> formula.uses(name));
    }

    boolean uses(Symbol symbol) {
        return uses(symbol.spelling());
    }

    List<Symbol> symbols() {
        return Stream.of(Symbol.values()).filter(this::uses).toList();
    }

    /** Returns the assumptions that do not depend on the free name. */
    List<Assumption> fixedAssumptions() {
        return assumptions.stream().filter(one -> !isOnFree(one)).toList();
    }

    /** Tells whether the case meets the other assumptions at this value of the free name. */
    boolean admits(Formula.Scope scope, double value) {
        return assumptions.stream().allMatch(one -> !isOnFree(one) || one.isMet(scope, value));
    }

    Comparison compare(Formula.Scope scope, double value) {
        return compare(term -> term.at(scope, value));
    }

    /** Returns the sides as a function of the free name, which evaluates the terms without that name only once. */
    DoubleFunction<Comparison> comparisons(Formula.Scope scope) {
        Map<Formula, Enclosure> fixed = new HashMap<>();
        return value -> compare(term -> free != null && term.uses(free)
                ? term.at(scope, value)
                : fixed.computeIfAbsent(term, one -> one.at(scope, value)));
    }

    private Comparison compare(Function<Formula, Enclosure> values) {
        Enclosure[] sides = {Enclosure.ZERO, Enclosure.ZERO};
        double against = 0;
        double carried = 0;
        double bias = 0;
        for (int side = 0; side < 2; side++) {
            for (Formula term : side == 0 ? left : right) {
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

    private Stream<Formula> formulas() {
        return Stream.concat(
                Stream.concat(left.stream(), right.stream()),
                assumptions.stream().flatMap(one -> Stream.of(one.smaller(), one.larger())));
    }
}

package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Rationals.sign;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Identities that remove the cancellation which interval arithmetic cannot see. */
final class Rewriting {
    private static final int MAX_DIVISIONS = 100;

    private Rewriting() {}

    /** Returns the same function with its brackets multiplied out, its fractions reduced and its polynomial factored. */
    static Symbolic simplified(Symbolic function) {
        try {
            Symbolic sum = expanded(function);
            for (int i = 0; i < MAX_DIVISIONS; i++) {
                Optional<Symbolic> reduced = dividedOnce(sum);
                if (reduced.isEmpty()) {
                    break;
                }
                sum = reduced.get();
            }
            Polynomial part = Polynomial.partOf(sum);
            return sum.minus(part.inPowersOf(Symbolic.variable())).plus(part.factored());
        } catch (Undecidable tooLong) {
            return function;
        }
    }

    /** Completes the square of a quadratic, and returns anything else as it is. */
    static Symbolic squareCompleted(Symbolic u) {
        return Polynomial.of(u, 2).map(Polynomial::centred).orElse(u);
    }

    /** Returns log u, as a softplus or a logcosh where it is one. */
    static Symbolic log(Symbolic u) {
        boolean isPair = u.terms().size() == 2 && u.terms().keySet().stream().allMatch(Rewriting::isExponential);
        if (!u.isPositive() || u.isRational() || (u.terms().size() > 1 && !isPair)) {
            return u.apply(Primitive.LOG);
        }
        List<Map.Entry<Map<Atom, BigFraction>, BigFraction>> terms =
                List.copyOf(u.terms().entrySet());
        if (terms.size() == 1) {
            return logOfTerm(terms.get(0));
        }
        int first = terms.get(1).getKey().isEmpty() ? 1 : 0;
        Symbolic base = logOfTerm(terms.get(first));
        return base.plus(logOfTerm(terms.get(1 - first)).minus(base).apply(Primitive.SOFTPLUS));
    }

    private static boolean isExponential(Map<Atom, BigFraction> powers) {
        return powers.keySet().stream().allMatch(atom -> atom.function() == Primitive.EXP);
    }

    private static Symbolic logOfTerm(Map.Entry<Map<Atom, BigFraction>, BigFraction> term) {
        Symbolic sum = Symbolic.of(term.getValue()).apply(Primitive.LOG);
        for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
            Symbolic u = power.getKey().argument();
            Symbolic logarithm = switch (power.getKey().function()) {
                case EXP -> u;
                case COSH -> u.apply(Primitive.LOGCOSH);
                case GROUP -> log(u);
                default -> u.apply(power.getKey().function()).apply(Primitive.LOG);
            };
            sum = sum.plus(logarithm.times(power.getValue()));
        }
        return sum;
    }

    private static Symbolic expanded(Symbolic function) {
        return function.rebuilt(
                Rewriting::distributed,
                (atom, exponent) ->
                        atom.function() == Primitive.GROUP && Rationals.isCount(exponent, Polynomial.MAX_DEGREE)
                                ? Collections.nCopies(exponent.intValue(), expanded(atom.argument())).stream()
                                        .reduce(Symbolic.ONE, Rewriting::distributed)
                                : Symbolic.term(BigFraction.ONE, Map.of(atom, exponent)));
    }

    private static Symbolic distributed(Symbolic left, Symbolic right) {
        if (left.terms().size() * right.terms().size() > MAX_DIVISIONS * 4) {
            throw new Undecidable("the product has too many terms");
        }
        Symbolic sum = Symbolic.ZERO;
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> a : left.terms().entrySet()) {
            for (Map.Entry<Map<Atom, BigFraction>, BigFraction> b :
                    right.terms().entrySet()) {
                sum = sum.plus(Symbolic.term(
                        a.getValue().multiply(b.getValue()), Symbolic.added(a.getKey(), b.getKey(), BigFraction.ONE)));
            }
        }
        return sum;
    }

    /** One step of long division: beside a negative power of S = 1 + x², it writes x² as S − 1. */
    private static Optional<Symbolic> dividedOnce(Symbolic sum) {
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : sum.terms().entrySet()) {
            for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
                if (power.getKey().function() != Primitive.GROUP || sign(power.getValue()) > 0) {
                    continue;
                }
                Symbolic divisor = expanded(power.getKey().argument());
                Map<Atom, BigFraction> leading = leading(divisor);
                if (!leading.isEmpty() && divides(leading, term.getKey())) {
                    BigFraction factor = term.getValue().divide(divisor.coefficient(leading));
                    Map<Atom, BigFraction> rest = Symbolic.added(term.getKey(), leading, BigFraction.MINUS_ONE);
                    Map<Atom, BigFraction> raised =
                            Symbolic.added(rest, Map.of(power.getKey(), BigFraction.ONE), BigFraction.ONE);
                    return Optional.of(sum.minus(distributed(Symbolic.term(factor, rest), divisor))
                            .plus(Symbolic.term(factor, raised)));
                }
            }
        }
        return Optional.empty();
    }

    private static Map<Atom, BigFraction> leading(Symbolic sum) {
        Map<Atom, BigFraction> leading = Map.of();
        double highest = 0;
        for (Map<Atom, BigFraction> powers : sum.terms().keySet()) {
            double degree = 0;
            for (BigFraction exponent : powers.values()) {
                degree += sign(exponent) > 0 ? exponent.doubleValue() : Double.NEGATIVE_INFINITY;
            }
            if (degree > highest) {
                highest = degree;
                leading = powers;
            }
        }
        return leading;
    }

    private static boolean divides(Map<Atom, BigFraction> divisor, Map<Atom, BigFraction> powers) {
        return divisor.keySet().stream()
                .allMatch(
                        atom -> sign(powers.getOrDefault(atom, BigFraction.ZERO).subtract(divisor.get(atom))) >= 0);
    }
}

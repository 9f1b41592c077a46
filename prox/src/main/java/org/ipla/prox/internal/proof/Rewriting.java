package org.ipla.prox.internal.proof;

import static org.hipparchus.fraction.BigFraction.ONE;
import static org.ipla.prox.internal.proof.Symbolic.MAX_DEGREE;
import static org.ipla.prox.internal.proof.Symbolic.added;
import static org.ipla.prox.internal.proof.Symbolic.sum;
import static org.ipla.prox.internal.proof.Symbolic.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** Identities that remove the cancellation which interval arithmetic cannot see. */
final class Rewriting {
    private static final int MAX_DIVISIONS = 100;

    // Euclid's algorithm is slow on long fractions, which have no repeated root anyway.
    private static final int MAX_FACTORED_BITS = 4000;

    private Rewriting() {}

    /** Returns the function, and if it differs the same with its brackets multiplied out, its fractions reduced and its polynomial factored. */
    static List<Symbolic> forms(Symbolic function) {
        try {
            Symbolic sum = expanded(function);
            Symbolic before = Symbolic.ZERO;
            for (int i = 0; i < MAX_DIVISIONS && !sum.equals(before); i++) {
                before = sum;
                sum = dividedOnce(sum);
            }
            Symbolic polynomial = sum(
                    sum.terms(),
                    (powers, coefficient) ->
                            Symbolic.degree(powers) <= MAX_DEGREE ? term(coefficient, powers) : Symbolic.ZERO);
            Symbolic simplified = sum.minus(polynomial).plus(factored(polynomial));
            return simplified.equals(function) ? List.of(function) : List.of(function, simplified);
        } catch (Undecidable tooLong) {
            return List.of(function);
        }
    }

    /** Completes the square of a quadratic, and returns anything else as it is. */
    static Symbolic squareCompleted(Symbolic u) {
        return u.degree() <= 2 ? centred(u) : u;
    }

    /** Returns log u, as a softplus or a logcosh where it is one. A row of data may show that, where its array did not. */
    static Symbolic log(Symbolic u) {
        boolean isPair = u.terms().size() == 2
                && u.terms().keySet().stream()
                        .flatMap(powers -> powers.keySet().stream())
                        .allMatch(atom -> atom.function() == Primitive.EXP);
        if (!u.isPositive() || u.isRational() || (u.terms().size() > 1 && !isPair)) {
            return u.apply(Primitive.LOG);
        }
        List<Symbolic> logs = new ArrayList<>();
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : u.terms().entrySet()) {
            Symbolic ofFactor = Symbolic.of(term.getValue()).apply(Primitive.LOG);
            logs.add(term.getKey().isEmpty() ? 0 : logs.size(), ofFactor.plus(sum(term.getKey(), Rewriting::log)));
        }
        Symbolic base = logs.get(0);
        return isPair ? base.plus(logs.get(1).minus(base).apply(Primitive.SOFTPLUS)) : base;
    }

    private static Symbolic log(Atom atom, BigFraction exponent) {
        Symbolic u = atom.argument();
        Symbolic logarithm = switch (atom.function()) {
            case EXP -> u;
            case COSH -> u.apply(Primitive.LOGCOSH);
            case GROUP -> log(u);
            default -> u.apply(atom.function()).apply(Primitive.LOG);
        };
        return logarithm.times(exponent);
    }

    private static Symbolic expanded(Symbolic function) {
        return function.rebuilt(
                Rewriting::distributed,
                (atom, exponent) -> atom.function() == Primitive.GROUP && Rationals.isCount(exponent, MAX_DEGREE)
                        ? Collections.nCopies(exponent.intValue(), expanded(atom.argument())).stream()
                                .reduce(Symbolic.ONE, Rewriting::distributed)
                        : term(ONE, Map.of(atom, exponent)));
    }

    private static Symbolic distributed(Symbolic left, Symbolic right) {
        if (left.terms().size() * right.terms().size() > MAX_DIVISIONS * 4) {
            throw new Undecidable("the product has too many terms");
        }
        return sum(left.terms(), (a, p) -> sum(right.terms(), (b, q) -> term(p.multiply(q), added(a, b, ONE))));
    }

    /** One step of long division, if any is left: beside a negative power of S = 1 + x², it writes x² as S − 1. */
    private static Symbolic dividedOnce(Symbolic sum) {
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : sum.terms().entrySet()) {
            for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
                if (power.getKey().function() != Primitive.GROUP
                        || power.getValue().signum() > 0) {
                    continue;
                }
                Symbolic divisor = expanded(power.getKey().argument());
                Map<Atom, BigFraction> leading =
                        divisor.terms().keySet().stream().reduce(Map.of(), (a, b) -> order(b) > order(a) ? b : a);
                Map<Atom, BigFraction> rest = added(term.getKey(), leading, BigFraction.MINUS_ONE);
                if (!leading.isEmpty()
                        && leading.keySet().stream()
                                .allMatch(atom -> rest.getOrDefault(atom, ONE).signum() > 0)) {
                    BigFraction factor = term.getValue().divide(divisor.terms().get(leading));
                    return sum.minus(distributed(term(factor, rest), divisor))
                            .plus(term(factor, added(rest, Map.of(power.getKey(), ONE), ONE)));
                }
            }
        }
        return sum;
    }

    /** Returns the sum of the exponents, or −∞ if one is negative. */
    private static double order(Map<Atom, BigFraction> powers) {
        return powers.values().stream()
                .mapToDouble(p -> p.signum() > 0 ? p.doubleValue() : -Interval.INFINITY)
                .sum();
    }

    /** Returns a polynomial in powers of x − centre, by Taylor's formula. That completes a square. */
    private static Symbolic centred(Symbolic polynomial) {
        BigFraction centre = polynomial.degree() < 2 ? BigFraction.ZERO : polynomial.centre();
        Symbolic base = Symbolic.variable().minus(Symbolic.of(centre));
        Symbolic sum = Symbolic.ZERO;
        Symbolic rest = polynomial;
        for (int i = 0; !rest.isZero(); i++) {
            sum = base.pow(new BigFraction(i)).times(rest.at(centre)).plus(sum);
            rest = rest.derivative().times(new BigFraction(1, i + 1));
        }
        return sum;
    }

    /** Returns a polynomial with every repeated root in a square, so that interval arithmetic sees where it touches 0. */
    private static Symbolic factored(Symbolic polynomial) {
        Symbolic repeated = polynomial.degree() < 3 ? Symbolic.ONE : gcd(polynomial, polynomial.derivative());
        if (repeated.degree() < 1) {
            return centred(polynomial);
        }
        Symbolic once = quotient(repeated, gcd(repeated, repeated.derivative()));
        Symbolic square = distributed(once, once);
        Symbolic rest = quotient(polynomial, square);
        return distributed(rest, square).equals(polynomial)
                ? centred(once).pow(BigFraction.TWO).times(factored(rest))
                : centred(polynomial);
    }

    /** Returns a common divisor of two polynomials: the greatest, or 1 if the fractions grow too long. */
    private static Symbolic gcd(Symbolic a, Symbolic b) {
        if (b.isZero()) {
            return a.times(a.coefficient(a.degree()).reciprocal());
        }
        boolean isLong = Rationals.bits(b.coefficient(b.degree())) > MAX_FACTORED_BITS;
        return isLong ? Symbolic.ONE : gcd(b, a.minus(distributed(quotient(a, b), b)));
    }

    private static Symbolic quotient(Symbolic a, Symbolic b) {
        if (a.degree() < b.degree()) {
            return Symbolic.ZERO;
        }
        BigFraction factor = a.coefficient(a.degree()).divide(b.coefficient(b.degree()));
        Symbolic first = Symbolic.variable()
                .pow(new BigFraction(a.degree() - b.degree()))
                .times(factor);
        return first.plus(quotient(a.minus(distributed(first, b)), b));
    }
}

package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Rationals.isWhole;
import static org.ipla.prox.internal.proof.Rationals.sign;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A function of one variable, as a sum of products of powers of {@link Atom}s. Coefficients and exponents are exact, so
 * like terms cancel, which they would not in interval arithmetic.
 *
 * <p>Its identities hold where every base of a fractional power is positive and every divisor is not 0. {@link
 * PieceBuilder} sees to that.
 */
final class Symbolic {
    static final Symbolic ZERO = new Symbolic(Map.of());
    static final Symbolic ONE = of(BigFraction.ONE);

    private static final int MAX_TERMS = 400;
    private static final int MAX_FACTORS = 4000;
    private static final int MAX_BITS = 20_000;
    private static final int MAX_EXPONENT = 1 << 20;

    private final Map<Map<Atom, BigFraction>, BigFraction> terms;
    private final int hash;
    private volatile @Nullable Symbolic derivative;
    private volatile @Nullable List<Product> products;

    /** A term, with its numbers enclosed for evaluation. */
    record Product(Interval coefficient, List<Factor> factors) {}

    record Factor(Atom atom, Interval exponent) {}

    private Symbolic(Map<Map<Atom, BigFraction>, BigFraction> terms) {
        int factors = terms.keySet().stream().mapToInt(Map::size).sum();
        if (terms.size() > MAX_TERMS || factors > MAX_FACTORS) {
            throw new Undecidable("the derivatives have too many terms");
        }
        this.terms = terms;
        hash = terms.hashCode();
    }

    static Symbolic variable() {
        return term(BigFraction.ONE, Map.of(Atom.VARIABLE, BigFraction.ONE));
    }

    static Symbolic of(double constant) {
        return of(Rationals.of(constant));
    }

    static Symbolic of(BigFraction constant) {
        return term(constant, Map.of());
    }

    static Symbolic term(BigFraction coefficient, Map<Atom, BigFraction> powers) {
        if (Rationals.bits(coefficient) > MAX_BITS) {
            throw new Undecidable("a coefficient has too many digits");
        }
        if (powers.size() == 1) {
            Map.Entry<Atom, BigFraction> only = powers.entrySet().iterator().next();
            if (only.getKey().function() == Primitive.GROUP && only.getValue().equals(BigFraction.ONE)) {
                return only.getKey().argument().times(coefficient);
            }
        }
        return sign(coefficient) == 0 ? ZERO : new Symbolic(Map.of(powers, coefficient));
    }

    /** Returns the coefficient of each product of powers. */
    Map<Map<Atom, BigFraction>, BigFraction> terms() {
        return terms;
    }

    boolean isZero() {
        return terms.isEmpty();
    }

    boolean isRational() {
        return isZero() || (terms.size() == 1 && terms.containsKey(Map.<Atom, BigFraction>of()));
    }

    BigFraction coefficient(Map<Atom, BigFraction> powers) {
        return terms.getOrDefault(powers, BigFraction.ZERO);
    }

    BigFraction constantTerm() {
        return coefficient(Map.of());
    }

    /** Says if its form shows that it is above 0 everywhere. */
    boolean isPositive() {
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : terms.entrySet()) {
            if (sign(term.getValue()) < 0 || !term.getKey().keySet().stream().allMatch(Atom::isPositive)) {
                return false;
            }
        }
        return !isZero();
    }

    Symbolic plus(Symbolic other) {
        return isZero() ? other : new Symbolic(added(terms, other.terms, BigFraction.ONE));
    }

    Symbolic minus(Symbolic other) {
        return new Symbolic(added(terms, other.terms, BigFraction.MINUS_ONE));
    }

    Symbolic negate() {
        return ZERO.minus(this);
    }

    Symbolic times(BigFraction factor) {
        return factor.equals(BigFraction.ONE) ? this : new Symbolic(added(Map.of(), terms, factor));
    }

    /** A sum stays in its brackets, so that (x − 1e8)·(x − 1e8) is a square. */
    Symbolic times(Symbolic other) {
        if (isRational() || other.isRational()) {
            return isRational() ? other.times(constantTerm()) : times(other.constantTerm());
        }
        Map.Entry<Map<Atom, BigFraction>, BigFraction> left = asOneTerm();
        Map.Entry<Map<Atom, BigFraction>, BigFraction> right = other.asOneTerm();
        return term(left.getValue().multiply(right.getValue()), added(left.getKey(), right.getKey(), BigFraction.ONE));
    }

    Symbolic pow(BigFraction exponent) {
        if (isZero()) {
            if (sign(exponent) <= 0) {
                throw new Undecidable("it divides by 0");
            }
            return ZERO;
        }
        if (equals(ONE) || sign(exponent) == 0) {
            return ONE;
        }
        Map.Entry<Map<Atom, BigFraction>, BigFraction> only = asOneTerm();
        if (Rationals.isCount(exponent.abs(), MAX_BITS / Rationals.bits(only.getValue()))) {
            return term(only.getValue().pow(exponent.intValue()), added(Map.of(), only.getKey(), exponent));
        }
        return term(
                BigFraction.ONE,
                Map.of(equals(variable()) ? Atom.VARIABLE : new Atom(Primitive.GROUP, this), exponent));
    }

    Symbolic apply(Primitive function) {
        if (function == Primitive.GROUP) {
            return this;
        }
        if (function == Primitive.LOG && isRational() && sign(constantTerm()) <= 0) {
            throw new Undecidable("it takes the logarithm of 0");
        }
        if (isZero() || equals(ONE)) {
            Interval value = function.over(isZero() ? Interval.ZERO : Interval.ONE);
            if (value.isPoint()) {
                return of(value.low());
            }
        }
        return term(BigFraction.ONE, Map.of(new Atom(function, this), BigFraction.ONE));
    }

    Symbolic derivative() {
        Symbolic sum = derivative;
        if (sum == null) {
            sum = ZERO;
            for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : terms.entrySet()) {
                for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
                    Map<Atom, BigFraction> lowered =
                            added(term.getKey(), Map.of(power.getKey(), BigFraction.ONE), BigFraction.MINUS_ONE);
                    sum = sum.plus(term(term.getValue().multiply(power.getValue()), lowered)
                            .times(power.getKey().derivative()));
                }
            }
            derivative = sum;
        }
        return sum;
    }

    /** Returns its exact value at a point, and refuses a pole. */
    Symbolic at(BigFraction x) {
        return at(of(x), new IdentityHashMap<>());
    }

    private Symbolic at(Symbolic x, IdentityHashMap<Symbolic, Symbolic> known) {
        Symbolic value = known.get(this);
        if (value == null) {
            value = rebuilt(Symbolic::times, (atom, exponent) -> {
                boolean isVariable = atom.function() == Primitive.VARIABLE;
                return (isVariable ? x : atom.argument().at(x, known).apply(atom.function())).pow(exponent);
            });
            known.put(this, value);
        }
        return value;
    }

    /** Returns the sum of its terms, each with its powers replaced and then multiplied in this way. */
    Symbolic rebuilt(BinaryOperator<Symbolic> times, BiFunction<Atom, BigFraction, Symbolic> replacement) {
        Symbolic sum = ZERO;
        for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : terms.entrySet()) {
            Symbolic product = of(term.getValue());
            for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
                product = times.apply(product, replacement.apply(power.getKey(), power.getValue()));
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    List<Product> products() {
        List<Product> enclosed = products;
        if (enclosed == null) {
            enclosed = new ArrayList<>();
            for (Map.Entry<Map<Atom, BigFraction>, BigFraction> term : terms.entrySet()) {
                List<Factor> factors = new ArrayList<>();
                for (Map.Entry<Atom, BigFraction> power : term.getKey().entrySet()) {
                    if (isWhole(power.getValue())
                            && !Rationals.isCount(power.getValue().abs(), MAX_EXPONENT)) {
                        throw new Undecidable("an exponent is too large");
                    }
                    factors.add(new Factor(power.getKey(), Rationals.enclosure(power.getValue())));
                }
                enclosed.add(new Product(Rationals.enclosure(term.getValue()), factors));
            }
            products = enclosed;
        }
        return enclosed;
    }

    private Map.Entry<Map<Atom, BigFraction>, BigFraction> asOneTerm() {
        if (terms.size() == 1) {
            return terms.entrySet().iterator().next();
        }
        // As k·(x − root), a line is exactly 0 at its root however steep it is.
        BigFraction slope = coefficient(Map.of(Atom.VARIABLE, BigFraction.ONE)).abs();
        boolean hasRoot = terms.size() == 2
                && sign(slope) != 0
                && sign(constantTerm()) != 0
                && Rationals.enclosure(constantTerm().divide(slope)).isPoint();
        BigFraction factor = hasRoot ? slope : BigFraction.ONE;
        return Map.entry(Map.of(new Atom(Primitive.GROUP, times(factor.reciprocal())), BigFraction.ONE), factor);
    }

    /** Returns first + factor·second without its zeros: a sum of coefficients, or a product of powers. */
    static <K> Map<K, BigFraction> added(Map<K, BigFraction> first, Map<K, BigFraction> second, BigFraction factor) {
        Map<K, BigFraction> sum = new LinkedHashMap<>(first);
        for (Map.Entry<K, BigFraction> entry : second.entrySet()) {
            BigFraction total =
                    entry.getValue().multiply(factor).add(first.getOrDefault(entry.getKey(), BigFraction.ZERO));
            if (sign(total) == 0) {
                sum.remove(entry.getKey());
            } else {
                sum.put(entry.getKey(), total);
            }
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Symbolic that && hash == that.hash && terms.equals(that.terms));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}

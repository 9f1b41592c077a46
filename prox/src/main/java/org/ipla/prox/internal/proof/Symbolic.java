package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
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
    static final int MAX_DEGREE = 12;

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
        return coefficient.signum() == 0 ? ZERO : new Symbolic(Map.of(powers, coefficient));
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

    /** Returns that of a whole power of the variable. */
    BigFraction coefficient(int power) {
        return terms.getOrDefault(
                power == 0 ? Map.of() : Map.of(Atom.VARIABLE, new BigFraction(power)), BigFraction.ZERO);
    }

    /** Returns −1 for 0, and more than {@link #MAX_DEGREE} for what is no polynomial up to that degree. */
    int degree() {
        return terms.keySet().stream().mapToInt(Symbolic::degree).max().orElse(-1);
    }

    static int degree(Map<Atom, BigFraction> powers) {
        BigFraction power = powers.getOrDefault(Atom.VARIABLE, BigFraction.MINUS_ONE);
        boolean isMonomial = powers.size() == 1 && Rationals.isCount(power, MAX_DEGREE);
        return powers.isEmpty() ? 0 : isMonomial ? power.intValue() : MAX_DEGREE + 1;
    }

    /** Returns the mean of a polynomial's complex roots, and so a line's root. */
    BigFraction centre() {
        int degree = degree();
        return coefficient(degree - 1).divide(coefficient(degree).multiply(-degree));
    }

    /** Says if its form shows that it is above 0 everywhere. */
    boolean isPositive() {
        Stream<Atom> atoms = terms.keySet().stream().flatMap(powers -> powers.keySet().stream());
        return !isZero() && terms.values().stream().allMatch(c -> c.signum() > 0) && atoms.allMatch(Atom::isPositive);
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
            return isRational() ? other.times(coefficient(0)) : times(other.coefficient(0));
        }
        Map.Entry<Map<Atom, BigFraction>, BigFraction> left = asOneTerm();
        Map.Entry<Map<Atom, BigFraction>, BigFraction> right = other.asOneTerm();
        return term(left.getValue().multiply(right.getValue()), added(left.getKey(), right.getKey(), BigFraction.ONE));
    }

    Symbolic pow(BigFraction exponent) {
        if (isZero()) {
            if (exponent.signum() <= 0) {
                throw new Undecidable("it divides by 0");
            }
            return ZERO;
        }
        if (equals(ONE) || exponent.signum() == 0) {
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
        if (function == Primitive.LOG && isRational() && coefficient(0).signum() <= 0) {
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
        if (derivative == null) {
            derivative = sum(terms, Symbolic::derivative);
        }
        return derivative;
    }

    private static Symbolic derivative(Map<Atom, BigFraction> powers, BigFraction coefficient) {
        return sum(powers, (atom, exponent) -> {
            Map<Atom, BigFraction> lowered = added(powers, Map.of(atom, BigFraction.ONE), BigFraction.MINUS_ONE);
            return term(coefficient.multiply(exponent), lowered).times(atom.derivative());
        });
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
        return sum(
                terms,
                (powers, coefficient) -> powers.entrySet().stream()
                        .map(power -> replacement.apply(power.getKey(), power.getValue()))
                        .reduce(of(coefficient), times));
    }

    /** Adds up what it makes of each term of a sum, or of each power of a product. */
    static <K> Symbolic sum(Map<K, BigFraction> entries, BiFunction<K, BigFraction, Symbolic> part) {
        Symbolic sum = ZERO;
        for (Map.Entry<K, BigFraction> entry : entries.entrySet()) {
            sum = sum.plus(part.apply(entry.getKey(), entry.getValue()));
        }
        return sum;
    }

    List<Product> products() {
        if (products == null) {
            products = terms.entrySet().stream().map(Symbolic::product).toList();
        }
        return products;
    }

    private static Product product(Map.Entry<Map<Atom, BigFraction>, BigFraction> term) {
        List<Factor> factors = new ArrayList<>();
        term.getKey().forEach((atom, exponent) -> {
            if (exponent.isInteger() && !Rationals.isCount(exponent.abs(), MAX_EXPONENT)) {
                throw new Undecidable("an exponent is too large");
            }
            factors.add(new Factor(atom, Rationals.enclosure(exponent)));
        });
        return new Product(Rationals.enclosure(term.getValue()), factors);
    }

    private Map.Entry<Map<Atom, BigFraction>, BigFraction> asOneTerm() {
        if (terms.size() == 1) {
            return terms.entrySet().iterator().next();
        }
        // As k·(x − root), a line is exactly 0 at its root however steep it is.
        boolean hasRoot = degree() == 1 && Rationals.enclosure(centre()).isPoint();
        BigFraction factor = hasRoot ? coefficient(1).abs() : BigFraction.ONE;
        return Map.entry(Map.of(new Atom(Primitive.GROUP, times(factor.reciprocal())), BigFraction.ONE), factor);
    }

    /** Returns first + factor·second without its zeros: a sum of coefficients, or a product of powers. */
    static <K> Map<K, BigFraction> added(Map<K, BigFraction> first, Map<K, BigFraction> second, BigFraction factor) {
        Map<K, BigFraction> sum = new LinkedHashMap<>(first);
        second.forEach((key, value) -> sum.merge(key, value.multiply(factor), BigFraction::add));
        sum.values().removeIf(total -> total.signum() == 0);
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

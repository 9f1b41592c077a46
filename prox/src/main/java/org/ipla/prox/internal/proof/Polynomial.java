package org.ipla.prox.internal.proof;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** An exact polynomial, which can be rewritten so that interval arithmetic sees where it touches 0. */
final class Polynomial {
    static final int MAX_DEGREE = 12;

    // Euclid's algorithm is slow on long fractions, which have no repeated root anyway.
    private static final int MAX_FACTORED_BITS = 4000;

    private final BigFraction[] coefficients;
    private final int degree;

    private Polynomial(BigFraction[] coefficients) {
        this.coefficients = coefficients;
        int top = coefficients.length - 1;
        while (top >= 0 && Rationals.sign(coefficients[top]) == 0) {
            top--;
        }
        degree = top;
    }

    /** Returns the terms that are whole powers of the variable. */
    static Polynomial partOf(Symbolic sum) {
        BigFraction[] coefficients = new BigFraction[MAX_DEGREE + 1];
        for (int i = 0; i <= MAX_DEGREE; i++) {
            coefficients[i] = i == 0 ? sum.constantTerm() : sum.coefficient(Map.of(Atom.VARIABLE, new BigFraction(i)));
        }
        return new Polynomial(coefficients);
    }

    static Optional<Polynomial> of(Symbolic sum, int maxDegree) {
        Polynomial part = partOf(sum);
        long terms = Arrays.stream(part.coefficients, 0, maxDegree + 1)
                .filter(each -> Rationals.sign(each) != 0)
                .count();
        return terms == sum.terms().size() ? Optional.of(part) : Optional.empty();
    }

    int degree() {
        return degree;
    }

    /** Returns the mean of its complex roots. */
    BigFraction centre() {
        return coefficients[degree - 1].divide(coefficients[degree].multiply(-degree));
    }

    Symbolic inPowersOf(Symbolic base) {
        Symbolic sum = Symbolic.ZERO;
        for (int i = degree; i >= 0; i--) {
            sum = sum.plus(base.pow(new BigFraction(i)).times(coefficients[i]));
        }
        return sum;
    }

    /** Returns it in powers of x − centre, which completes a square. */
    Symbolic centred() {
        if (degree < 2) {
            return inPowersOf(Symbolic.variable());
        }
        BigFraction centre = centre();
        BigFraction[] shifted = coefficients.clone();
        for (int done = 0; done < degree; done++) {
            for (int i = degree - 1; i >= done; i--) {
                shifted[i] = shifted[i].add(shifted[i + 1].multiply(centre));
            }
        }
        return new Polynomial(shifted).inPowersOf(Symbolic.variable().minus(Symbolic.of(centre)));
    }

    /** Returns it with every repeated root in a square. */
    Symbolic factored() {
        if (degree < 3) {
            return centred();
        }
        Polynomial repeated = gcd(derivative());
        if (repeated.degree < 1) {
            return centred();
        }
        Polynomial once = repeated.divide(repeated.gcd(repeated.derivative())).quotient;
        Division rest = divide(once).quotient.divide(once);
        return rest.remainder.degree >= 0
                ? centred()
                : once.centred().pow(BigFraction.TWO).times(rest.quotient.factored());
    }

    private record Division(Polynomial quotient, Polynomial remainder) {}

    private Polynomial derivative() {
        BigFraction[] lowered = new BigFraction[degree];
        Arrays.setAll(lowered, i -> coefficients[i + 1].multiply(i + 1));
        return new Polynomial(lowered);
    }

    /** Returns a common divisor: the greatest, or 1 if the fractions grow too long. */
    private Polynomial gcd(Polynomial other) {
        if (other.degree < 0) {
            return divide(new Polynomial(new BigFraction[] {coefficients[degree]})).quotient;
        }
        return Rationals.bits(other.coefficients[other.degree]) > MAX_FACTORED_BITS
                ? new Polynomial(new BigFraction[] {BigFraction.ONE})
                : other.gcd(divide(other).remainder);
    }

    private Division divide(Polynomial divisor) {
        BigFraction[] rest = coefficients.clone();
        BigFraction[] quotient = new BigFraction[Math.max(0, degree - divisor.degree + 1)];
        for (int i = quotient.length - 1; i >= 0; i--) {
            quotient[i] = rest[i + divisor.degree].divide(divisor.coefficients[divisor.degree]);
            for (int j = 0; j <= divisor.degree; j++) {
                rest[i + j] = rest[i + j].subtract(quotient[i].multiply(divisor.coefficients[j]));
            }
        }
        return new Division(new Polynomial(quotient), new Polynomial(rest));
    }
}

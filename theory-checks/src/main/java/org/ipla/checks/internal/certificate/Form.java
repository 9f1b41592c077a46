package org.ipla.checks.internal.certificate;

import java.util.Arrays;
import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;

/** A linear combination of a problem's vectors. Those beyond its length have the coefficient 0. Immutable. */
record Form(Ball[] coefficients) {
    static final Form ZERO = new Form(new Ball[0]);

    Ball at(int vector) {
        return vector < coefficients.length ? coefficients[vector] : Ball.ZERO;
    }

    Form in(Ball[][] basis) {
        return new Form(BallMatrices.times(coefficients, basis));
    }

    /** Returns the place, among the problem's vectors, of a form that is one of them. */
    int index() {
        return coefficients.length - 1;
    }

    /** Returns this plus a multiple of the other. */
    Form plus(Ball factor, Form other) {
        Ball[] sum = new Ball[Math.max(coefficients.length, other.coefficients.length)];
        Arrays.setAll(sum, i -> at(i).plus(factor, other.at(i)));
        return new Form(sum);
    }

    Form minus(Form other) {
        return plus(Ball.ONE.negated(), other);
    }

    Form times(Ball factor) {
        return ZERO.plus(factor, this);
    }

    /** Returns the expected inner product with another, per dimension. */
    Quadratic dot(Form other) {
        return new Quadratic(List.of(new Quadratic.Product(this, other)));
    }

    Quadratic squared() {
        return dot(this);
    }
}

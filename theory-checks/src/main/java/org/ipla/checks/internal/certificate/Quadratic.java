package org.ipla.checks.internal.certificate;

import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.internal.ball.Ball;

/** A sum of inner products of forms. */
public record Quadratic(List<Product> products) {
    static final Quadratic ZERO = new Quadratic(List.of());

    record Product(Form left, Form right) {}

    Quadratic plus(Ball factor, Quadratic other) {
        Stream<Product> scaled = other.products.stream().map(each -> new Product(each.left.times(factor), each.right));
        return new Quadratic(Stream.concat(products.stream(), scaled).toList());
    }

    Quadratic minus(Quadratic other) {
        return plus(Ball.ONE.negated(), other);
    }

    /** Returns its matrix in other vectors, given each of the problem's as a combination of those. */
    public Ball[][] matrix(Ball[][] basis) {
        Stream<Product> restated =
                products.stream().map(each -> new Product(each.left.in(basis), each.right.in(basis)));
        return new Quadratic(restated.toList()).matrix(basis.length);
    }

    /** Returns the symmetric matrix Q for which it is Σ Q_ij ⟨v_i, v_j⟩. */
    public Ball[][] matrix(int vectors) {
        Ball[][] matrix = new Ball[vectors][vectors];
        for (int i = 0; i < vectors; i++) {
            for (int j = 0; j <= i; j++) {
                Ball twice = Ball.ZERO;
                for (Product each : products) {
                    twice = twice.plus(each.left.at(i), each.right.at(j)).plus(each.left.at(j), each.right.at(i));
                }
                matrix[i][j] = twice.scaled(-1);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}

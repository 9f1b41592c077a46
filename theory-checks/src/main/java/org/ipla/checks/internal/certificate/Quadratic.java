package org.ipla.checks.internal.certificate;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ipla.checks.internal.ball.Ball;

/** A sum of inner products of forms. */
public record Quadratic(List<Product> products) {
    static final Quadratic ZERO = new Quadratic(List.of());

    public record Product(Form left, Form right) {}

    Quadratic plus(Ball factor, Quadratic other) {
        Stream<Product> scaled = other.products.stream().map(each -> new Product(each.left.times(factor), each.right));
        return new Quadratic(Stream.concat(products.stream(), scaled).toList());
    }

    Quadratic minus(Quadratic other) {
        return plus(Ball.ONE.negated(), other);
    }

    /** Returns the same sum, with each form replaced. */
    public Quadratic map(UnaryOperator<Form> change) {
        return new Quadratic(products.stream()
                .map(each -> new Product(change.apply(each.left), change.apply(each.right)))
                .toList());
    }

    /** Returns the symmetric matrix Q for which it is Σ Q_ij ⟨v_i, v_j⟩. */
    public Ball[][] matrix(int vectors) {
        Ball[][] matrix = new Ball[vectors][vectors];
        for (int i = 0; i < vectors; i++) {
            for (int j = 0; j <= i; j++) {
                Ball twice = Ball.ZERO;
                for (Product each : products) {
                    twice = twice.plus(each.left.at(i).times(each.right.at(j)))
                            .plus(each.left.at(j).times(each.right.at(i)));
                }
                matrix[i][j] = twice.scaled(-1);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}

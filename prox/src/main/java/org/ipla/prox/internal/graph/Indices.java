package org.ipla.prox.internal.graph;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Span;

/** Turns {@code a[i]}, {@code a[group]}, {@code a[2:n]} and {@code X[:, j]} into the elements that they pick. */
record Indices(Function<Expression, Node> nodes, Expression.Index whole) {
    /** A matrix with one index gives rows, as in Stan. A scalar index drops its axis. */
    Node gather(GraphBuilder builder) {
        Node array = nodes.apply(whole.operands().get(0));
        Shape from = array.shape();
        List<Expression> indices = whole.operands().subList(1, whole.operands().size());
        if (indices.size() > from.rank()) {
            List<String> allowed = List.of("no index", "one index", "one or two indices");
            throw builder.error(described() + ", so it takes " + allowed.get(from.rank()));
        }
        int[] rows = positions(indices.get(0), from.rows());
        int[] columns = indices.size() == 2
                ? positions(indices.get(1), from.columns())
                : IntStream.range(0, from.columns()).toArray();
        // The positions are 4 bytes each, and must fit before they are listed.
        builder.charge((long) rows.length * columns.length / 2);
        int size = rows.length * columns.length;
        IntStream picked =
                IntStream.range(0, size).map(i -> rows[i % rows.length] + from.rows() * columns[i / rows.length]);
        int rank = from.rank() - (int) indices.stream().filter(this::isScalar).count();
        Shape shape = rank == 2 ? Shape.matrix(rows.length, columns.length) : new Shape(rank, size, 1);
        return builder.gather(array, picked, shape);
    }

    private boolean isScalar(Expression index) {
        return !(index instanceof Expression.Range)
                && nodes.apply(index).shape().isScalar();
    }

    private int[] positions(Expression index, int length) {
        if (!(index instanceof Expression.Range)) {
            return listed(index, length);
        }
        List<Expression> ends = index.operands();
        if (ends.isEmpty()) {
            return IntStream.range(0, length).toArray();
        }
        if (!ends.stream().allMatch(this::isScalar)) {
            throw index.span().error("the ends of a range must be scalars");
        }
        int first = listed(ends.get(0), length)[0];
        int last = listed(ends.get(1), length)[0];
        if (first > last) {
            throw index.span().error("the range " + (first + 1) + ":" + (last + 1) + " is empty");
        }
        return IntStream.rangeClosed(first, last).toArray();
    }

    private int[] listed(Expression index, int length) {
        Span at = index.span();
        Node values = nodes.apply(index);
        if (!values.isConstant()) {
            throw at.error("an index cannot depend on a parameter");
        }
        if (values.shape().rank() == 2) {
            throw at.error("an index must be a scalar or a vector, not " + values.shape());
        }
        int[] positions = new int[values.size()];
        for (int i = 0; i < positions.length; i++) {
            double value = values.get(i);
            if (value != Math.rint(value) || value < 1 || value > length) {
                throw at.error(values.shape().describe(i, "the index") + " is " + Numbers.exact(value) + ", but "
                        + described() + ", so it must be a whole number from 1 to " + length);
            }
            positions[i] = (int) value - 1;
        }
        return positions;
    }

    private String described() {
        Expression array = whole.operands().get(0);
        return array.span().quoted() + " is " + nodes.apply(array).shape();
    }
}

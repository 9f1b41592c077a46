package org.ipla.prox.internal.graph;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Turns an expression into a node, in its {@link StableForms stable form}. */
public final class ExpressionCompiler {
    private final StableForms builder;
    private final Map<String, Node> names;
    private final IdentityHashMap<Expression, Node> nodes = new IdentityHashMap<>();

    /** The names are read as they stand at each call. */
    ExpressionCompiler(StableForms builder, Map<String, Node> names) {
        this.builder = builder;
        this.names = names;
    }

    /** Compiles an expression in one scalar, which becomes the only coordinate. */
    public static Node inOneVariable(Expression root, String variable) {
        StableForms builder = new StableForms(root.span());
        Node x = builder.coordinates(0, Shape.SCALAR);
        return new ExpressionCompiler(builder, Map.of(variable, x)).node(root);
    }

    Node node(Expression root) {
        for (Expression expression : root.postOrder()) {
            builder.moveTo(expression.span());
            if (!(expression instanceof Expression.Range)) {
                nodes.put(expression, operation(expression, expression.operands()));
            }
        }
        return found(root);
    }

    private Node found(Expression expression) {
        return Objects.requireNonNull(nodes.get(expression));
    }

    private Node operation(Expression expression, List<Expression> operands) {
        if (expression instanceof Expression.Literal literal) {
            return builder.scalar(literal.value(), isExact(literal) ? 0 : Math.ulp(literal.value()));
        }
        if (expression instanceof Expression.Name name) {
            Node own = names.get(name.name());
            double value = name.name().equals("pi") ? Math.PI : Math.E;
            return own != null ? own : builder.scalar(value, Math.ulp(value));
        }
        if (expression instanceof Expression.Index) {
            return indexed(operands.get(0), operands.subList(1, operands.size()));
        }
        Node a = found(operands.get(0));
        Node b = found(operands.get(operands.size() - 1));
        if (expression instanceof Expression.Call call) {
            return call(call.name(), a, b);
        }
        if (expression instanceof Expression.Binary binary) {
            return switch (binary.operator()) {
                case ADD -> builder.add(a, b);
                case SUBTRACT -> builder.subtract(a, b);
                case MULTIPLY -> builder.multiply(a, b);
                case DIVIDE -> builder.divide(a, b);
                case POWER -> builder.power(a, b);
            };
        }
        return expression instanceof Expression.Negation ? builder.negate(a) : builder.matrixProduct(a, b);
    }

    private Node call(String name, Node u, Node last) {
        return switch (name) {
            case "sum" -> builder.sum(u);
            case "mean" -> builder.binary(Operation.DIVIDE, builder.sum(u), builder.scalar(u.size()));
            case "length" -> builder.scalar(u.size());
            case "rows" -> builder.scalar(u.shape().rows());
            case "columns" -> builder.scalar(u.shape().columns());
            case "diff" -> diff(u);
            case "logsumexp" -> builder.reduce(Reduction.LOGSUMEXP, u);
            case "lgamma" -> builder.unary(Special.LGAMMA, u);
            case "sigmoid" -> builder.unary(Special.SIGMOID, u);
            case "norm1" -> builder.sum(builder.call(Elementary.ABS, u));
            case "norm2" -> builder.reduce(Reduction.NORM2, u);
            case "max" -> builder.binary(Operation.MAX, u, last);
            case "min" -> builder.binary(Operation.MIN, u, last);
            case "huber" -> huber(u, last);
            default -> builder.call(Elementary.named(name).orElseThrow(), u);
        };
    }

    private Node diff(Node u) {
        if (u.shape().rank() != 1 || u.size() < 2) {
            throw builder.error("diff takes a vector of at least 2, not " + u.shape());
        }
        Shape shape = Shape.vector(u.size() - 1);
        Node later = builder.gather(u, IntStream.range(1, u.size()), shape);
        return builder.minus(later, builder.gather(u, shape.indices(), shape));
    }

    private Node huber(Node u, Node threshold) {
        if (!(threshold.isConstant() && threshold.shape().isScalar() && threshold.get(0) > 0)) {
            throw builder.error("huber's threshold must be one number above 0, which does not depend on a parameter");
        }
        return builder.unary(new Huber(threshold.get(0)), u);
    }

    /** Picks {@code a[group]}, {@code a[2:n]} or {@code X[:, j]}. A matrix with one index gives rows, as in Stan. A scalar index drops its axis. */
    private Node indexed(Expression array, List<Expression> indices) {
        Shape from = found(array).shape();
        String described = array.span().quoted() + " is " + from;
        if (indices.size() > from.rank()) {
            List<String> allowed = List.of("no index", "one index", "one or two indices");
            throw builder.error(described + ", so it takes " + allowed.get(from.rank()));
        }
        Expression second = indices.size() == 2 ? indices.get(1) : new Expression.Range(List.of(), array.span());
        int[] rows = positions(indices.get(0), from.rows(), described);
        int[] columns = positions(second, from.columns(), described);
        // The positions are 4 bytes each, and must fit before they are listed.
        builder.charge((long) rows.length * columns.length / 2);
        int rank = from.rank() - (int) indices.stream().filter(this::isScalar).count();
        Shape shape = rank == 2
                ? Shape.matrix(rows.length, columns.length)
                : new Shape(rank, rows.length * columns.length, 1);
        IntStream picked = shape.indices().map(i -> rows[i % rows.length] + from.rows() * columns[i / rows.length]);
        return builder.gather(found(array), picked, shape);
    }

    private boolean isScalar(Expression index) {
        return !(index instanceof Expression.Range) && found(index).shape().isScalar();
    }

    private int[] positions(Expression index, int length, String described) {
        Span at = index.span();
        if (index instanceof Expression.Range) {
            List<Expression> ends = index.operands();
            if (!ends.stream().allMatch(this::isScalar)) {
                throw at.error("the ends of a range must be scalars");
            }
            int first = ends.isEmpty() ? 0 : positions(ends.get(0), length, described)[0];
            int last = ends.isEmpty() ? length - 1 : positions(ends.get(1), length, described)[0];
            if (first > last) {
                throw at.error("the range " + (first + 1) + ":" + (last + 1) + " is empty");
            }
            return IntStream.rangeClosed(first, last).toArray();
        }
        Node values = found(index);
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
                        + described + ", so it must be a whole number from 1 to " + length);
            }
            positions[i] = (int) value - 1;
        }
        return positions;
    }

    private static boolean isExact(Expression.Literal literal) {
        double value = literal.value();
        return value == 0
                ? literal.digits().matches("[0.]*([eE].*)?")
                : Double.isFinite(value) && new BigDecimal(literal.digits()).compareTo(new BigDecimal(value)) == 0;
    }
}

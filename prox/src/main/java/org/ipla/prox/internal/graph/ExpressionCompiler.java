package org.ipla.prox.internal.graph;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Turns an expression into a node, in its {@link StableForms stable form}. */
public final class ExpressionCompiler {
    private final GraphBuilder builder;
    private final StableForms forms;

    private final Map<String, Node> names;

    /** The names are read as they stand at each call. */
    ExpressionCompiler(GraphBuilder builder, StableForms forms, Map<String, Node> names) {
        this.builder = builder;
        this.forms = forms;
        this.names = names;
    }

    /** Compiles an expression in one scalar, which becomes the only coordinate. */
    public static Node inOneVariable(Expression root, String variable) {
        GraphBuilder builder = new GraphBuilder(root.span());
        Node x = builder.coordinates(0, Shape.SCALAR);
        return new ExpressionCompiler(builder, new StableForms(builder), Map.of(variable, x)).node(root);
    }

    Node node(Expression root) {
        IdentityHashMap<Expression, Node> nodes = new IdentityHashMap<>();
        Function<Expression, Node> found = expression -> Objects.requireNonNull(nodes.get(expression));
        for (Expression expression : root.postOrder()) {
            builder.moveTo(expression.span());
            if (expression instanceof Expression.Index index) {
                nodes.put(index, new Indices(found, index).gather(builder));
            } else if (!(expression instanceof Expression.Range)) {
                List<Node> operands = expression.operands().stream().map(found).toList();
                nodes.put(expression, operation(expression, operands));
            }
        }
        return found.apply(root);
    }

    private Node operation(Expression expression, List<Node> operands) {
        if (expression instanceof Expression.Literal literal) {
            return builder.scalar(literal.value(), isExact(literal) ? 0 : Math.ulp(literal.value()));
        }
        if (expression instanceof Expression.Name name) {
            Node own = names.get(name.name());
            double value = name.name().equals("pi") ? Math.PI : Math.E;
            return own != null ? own : builder.scalar(value, Math.ulp(value));
        }
        if (expression instanceof Expression.Call call) {
            return call(call.name(), operands);
        }
        Node a = operands.get(0);
        if (expression instanceof Expression.Binary binary) {
            Node b = operands.get(1);
            return switch (binary.operator()) {
                case ADD -> forms.add(a, b);
                case SUBTRACT -> forms.subtract(a, b);
                case MULTIPLY -> forms.multiply(a, b);
                case DIVIDE -> forms.divide(a, b);
                case POWER -> forms.power(a, b);
            };
        }
        return expression instanceof Expression.Negation ? builder.negate(a) : forms.matrixProduct(a, operands.get(1));
    }

    private Node call(String name, List<Node> arguments) {
        Node u = arguments.get(0);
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
            case "norm1" -> builder.sum(forms.call(Elementary.ABS, u));
            case "norm2" -> builder.reduce(Reduction.NORM2, u);
            case "max" -> builder.binary(Operation.MAX, u, arguments.get(1));
            case "min" -> builder.binary(Operation.MIN, u, arguments.get(1));
            case "huber" -> huber(u, arguments.get(1));
            default -> forms.call(Elementary.named(name).orElseThrow(), u);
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

    private static boolean isExact(Expression.Literal literal) {
        double value = literal.value();
        return value == 0
                ? literal.digits().matches("[0.]*([eE].*)?")
                : Double.isFinite(value) && new BigDecimal(literal.digits()).compareTo(new BigDecimal(value)) == 0;
    }
}

package org.ipla.prox.internal.graph;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Span;

/** Turns an expression into a node, in its {@link StableForms stable form}. */
public final class ExpressionCompiler {
    private final GraphBuilder builder;
    private final StableForms forms;
    private final Functions functions;
    private final Map<String, Node> names;

    /** The names are read as they stand at each call. */
    ExpressionCompiler(GraphBuilder builder, StableForms forms, Map<String, Node> names) {
        this.builder = builder;
        this.forms = forms;
        this.names = names;
        functions = new Functions(builder, forms);
    }

    /** Compiles an expression in one scalar, which becomes the only coordinate. */
    public static Node inOneVariable(Expression root, String variable) {
        GraphBuilder builder = new GraphBuilder();
        Node x = builder.coordinates(0, Shape.SCALAR, root.span());
        return new ExpressionCompiler(builder, new StableForms(builder), Map.of(variable, x)).node(root);
    }

    Node node(Expression root) {
        IdentityHashMap<Expression, Node> nodes = new IdentityHashMap<>();
        Function<Expression, Node> found = expression -> Objects.requireNonNull(nodes.get(expression));
        for (Expression expression : root.postOrder()) {
            if (expression instanceof Expression.Index index) {
                nodes.put(index, new Indices(builder, found, index).gather());
            } else if (!(expression instanceof Expression.Range)) {
                nodes.put(
                        expression,
                        operation(
                                expression,
                                expression.operands().stream().map(found).toList()));
            }
        }
        return found.apply(root);
    }

    private Node operation(Expression expression, List<Node> operands) {
        Span at = expression.span();
        if (expression instanceof Expression.Literal literal) {
            return builder.scalar(literal.value(), isExact(literal) ? 0 : Math.ulp(literal.value()), at);
        }
        if (expression instanceof Expression.Name name) {
            Node own = names.get(name.name());
            double value = name.name().equals("pi") ? Math.PI : Math.E;
            return own != null ? own : builder.scalar(value, Math.ulp(value), at);
        }
        if (expression instanceof Expression.Call call) {
            return functions.call(call.name(), operands, at);
        }
        Node a = operands.get(0);
        if (expression instanceof Expression.Binary binary) {
            Node b = operands.get(1);
            return switch (binary.operator()) {
                case ADD -> forms.add(a, b, at);
                case SUBTRACT -> forms.subtract(a, b, at);
                case MULTIPLY -> forms.multiply(a, b, at);
                case DIVIDE -> forms.divide(a, b, at);
                case POWER -> forms.power(a, b, at);
            };
        }
        return expression instanceof Expression.Negation
                ? forms.negate(a, at)
                : forms.matrixProduct(a, operands.get(1), at);
    }

    private static boolean isExact(Expression.Literal literal) {
        double value = literal.value();
        return value == 0
                ? literal.digits().matches("[0.]*([eE].*)?")
                : Double.isFinite(value) && new BigDecimal(literal.digits()).compareTo(new BigDecimal(value)) == 0;
    }
}

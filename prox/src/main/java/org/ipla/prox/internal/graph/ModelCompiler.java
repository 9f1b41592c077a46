package org.ipla.prox.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Inequality;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.prox.internal.graph.Node.Operation;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Graph} of a model's data and of the lines that a {@link ModelParser} passes it. */
final class ModelCompiler {
    final Map<String, Node> names = new HashMap<>();
    private final Span placeOfV;
    private final Map<String, ?> data;
    private final StableForms builder;
    private final ExpressionCompiler expressions;
    private final List<Graph.Variable> parameters = new ArrayList<>();
    private final List<Graph.Variable> reports = new ArrayList<>();
    /** The coordinates of the parameters that lack a bound on some side. */
    private final List<Node> unbounded = new ArrayList<>();

    private final List<Node> logJacobians = new ArrayList<>();
    private final List<Node> walls = new ArrayList<>();
    private int dimension;

    ModelCompiler(Span placeOfV, Map<String, ?> data) {
        this.placeOfV = placeOfV;
        this.data = data;
        builder = new StableForms(placeOfV);
        expressions = new ExpressionCompiler(builder, names);
    }

    Graph graph() {
        Node written = Objects.requireNonNull(names.get("V"));
        if (written.size() > 1) {
            throw placeOfV.error(
                    "V must be a scalar, but it is " + written.shape() + "; add its terms up with sum(...)");
        }
        if (parameters.isEmpty()) {
            throw placeOfV.error("the model has no parameter; declare one, as in 'parameter x'");
        }
        builder.moveTo(placeOfV);
        Node potential = builder.sum(written);
        for (Node wall : walls) {
            potential = builder.plus(potential, wall);
        }
        requireUsed(potential);
        for (Node logJacobian : logJacobians) {
            potential = builder.add(potential, builder.negate(logJacobian));
        }
        return new Graph(dimension, potential, List.copyOf(parameters), List.copyOf(reports));
    }

    /** Along an element of an unbounded parameter that V does not use, V is flat, and a chain would drift for ever. */
    private void requireUsed(Node potential) {
        Map<Node, BitSet> inputs = potential.inputs(false);
        for (Node x : unbounded) {
            BitSet used = inputs.getOrDefault(x, new BitSet());
            int first = used.nextClearBit(0);
            if (first < x.size()) {
                String name = x.span().quoted();
                String unused =
                        used.isEmpty() ? "the parameter " + name : x.shape().describe(first, name);
                throw x.span().error("V does not use " + unused + "; give it a prior, or remove it");
            }
        }
    }

    Node definition(Span name, Expression expression, boolean isReported) {
        Node value = expressions.node(expression);
        if (isReported) {
            reports.add(new Graph.Variable(name.text(), value, ""));
            if (reports.stream().mapToLong(each -> each.value().size()).sum() > ArrayBudget.MAX_DIMENSION) {
                throw name.error("the reports hold more than the limit of " + ArrayBudget.MAX_DIMENSION + " numbers");
            }
        }
        return value;
    }

    Node data(Span name) {
        if (!data.containsKey(name.text())) {
            List<String> keys = data.keySet().stream()
                    .filter(key -> key != null && key.length() <= ModelParser.MAX_NAME_LENGTH)
                    .sorted()
                    .toList();
            String hint = Vocabulary.nearest(name.text(), keys)
                    .map(key -> "; the nearest name there is '" + key + "'")
                    .orElse("");
            throw name.error("the data have no " + name.quoted() + hint);
        }
        return DataArray.constant(data.get(name.text()), builder, name);
    }

    void constraint(Span at, Inequality constraint) {
        Node smaller = expressions.node(constraint.smaller());
        Node larger = expressions.node(constraint.larger());
        builder.moveTo(at);
        Node excess = builder.binary(Operation.SUBTRACT, smaller, larger);
        if (excess.isConstant()) {
            throw at.error("this constraint uses no parameter");
        }
        walls.add(builder.sum(builder.unary(Special.WALL, excess)));
    }

    /** The transforms are Stan's. */
    Node parameter(Span at, List<Expression> sizes, @Nullable Expression from, @Nullable Expression to) {
        Shape shape = shape(at, sizes);
        builder.moveTo(at);
        Node x = builder.coordinates(dimension, shape);
        dimension += x.size();
        Node lower = from == null ? null : bound(from, x);
        Node upper = to == null ? null : bound(to, x);
        builder.moveTo(at);
        Node value = x;
        if (lower == null || upper == null) {
            unbounded.add(x);
        }

        if (lower != null && upper != null) {
            Node width = builder.subtract(upper, lower);
            if (width.isConstant() && !builder.isExponential(width)) {
                throw at.error("the upper bound of " + at.quoted() + " must be above its lower bound");
            }
            Node share = builder.unary(Special.SIGMOID, x);
            Node spread = builder.multiply(share, builder.subtract(builder.scalar(1), share));
            Node slope = builder.add(builder.call(Elementary.LOG, width), builder.call(Elementary.LOG, spread));
            logJacobians.add(builder.sum(slope));
            value = builder.plus(lower, builder.multiply(width, share));
        } else if (lower != null || upper != null) {
            logJacobians.add(builder.sum(x));
            Node distance = builder.unary(Elementary.EXP, x);
            value = upper != null
                    ? builder.subtract(upper, distance)
                    : builder.add(Objects.requireNonNull(lower), distance);
        }
        parameters.add(new Graph.Variable(at.text(), value, coordinates(at.text(), term(from), term(to))));
        return value;
    }

    /** A bound that is missing is empty. */
    private static String coordinates(String name, String lower, String upper) {
        String above = lower.equals("0") ? name : name + " - " + lower;
        if (upper.isEmpty()) {
            return lower.isEmpty() ? name : "log(" + above + ")";
        }
        String below = upper + " - " + name;
        return lower.isEmpty()
                ? "log(" + below + ")"
                : "log(" + (lower.equals("0") ? name : "(" + above + ")") + "/(" + below + "))";
    }

    private static String term(@Nullable Expression bound) {
        String text = bound == null ? "" : bound.span().text().replaceAll("(?:#.*+|\\s)++", " ");
        return bound == null || bound.operands().isEmpty() ? text : "(" + text + ")";
    }

    private Shape shape(Span name, List<Expression> written) {
        double[] sizes = {1, 1};
        for (int i = 0; i < written.size(); i++) {
            Span at = written.get(i).span();
            Node size = expressions.node(written.get(i));
            if (!size.isConstant() || size.size() > 1) {
                throw at.error("a size must be one number that does not depend on a parameter, such as length(y)");
            }
            sizes[i] = size.get(0);
            if (sizes[i] < 1 || sizes[i] != Math.rint(sizes[i])) {
                throw at.error("a size must be a whole number of at least 1, not " + Numbers.exact(sizes[i]));
            }
        }
        if (dimension + sizes[0] * sizes[1] > ArrayBudget.MAX_DIMENSION) {
            throw name.error("with this, the dimension is above the limit of " + ArrayBudget.MAX_DIMENSION);
        }
        return new Shape(written.size(), (int) sizes[0], (int) sizes[1]);
    }

    private Node bound(Expression expression, Node x) {
        Node bound = expressions.node(expression);
        if (!bound.shape().isScalar() && !bound.shape().equals(x.shape())) {
            Span at = expression.span();
            throw at.error("the bound is " + bound.shape() + ", but " + x.span().quoted() + " is " + x.shape());
        }
        return bound;
    }
}

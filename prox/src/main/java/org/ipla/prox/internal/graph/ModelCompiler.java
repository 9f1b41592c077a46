package org.ipla.prox.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.ModelLine;
import org.ipla.prox.internal.formula.ModelParser;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.prox.internal.graph.Node.Operation;

/** Turns a model and its data into a {@link Graph}. Bad input is an {@link IllegalArgumentException} with its place. */
public final class ModelCompiler {
    private final StableForms builder;
    private final ExpressionCompiler expressions;
    private final Map<String, Node> names = new HashMap<>();
    private final List<Graph.Variable> parameters = new ArrayList<>();
    private final List<Graph.Variable> reports = new ArrayList<>();
    /** The coordinates of the parameters that lack a bound on some side. */
    private final List<Node> unbounded = new ArrayList<>();

    private final List<Node> logJacobians = new ArrayList<>();
    private final List<Node> walls = new ArrayList<>();
    private int dimension;

    private ModelCompiler(Span start) {
        builder = new StableForms(start);
        expressions = new ExpressionCompiler(builder, names);
    }

    /** Only the entries that the model names are read; see {@link DataArray} for their types. */
    public static Graph compile(String text, Map<String, ?> data) {
        List<ModelLine> statements = ModelParser.parse(text);
        Predicate<ModelLine> isV = statement -> statement.name().text().equals("V");
        Span v = statements.stream().filter(isV).findAny().orElseThrow().name();
        ModelCompiler compiler = new ModelCompiler(v);
        statements.forEach(statement -> compiler.names.put(statement.name().text(), compiler.node(statement, data)));
        return compiler.graph(v);
    }

    private Graph graph(Span at) {
        Node written = Objects.requireNonNull(names.get("V"));
        if (written.size() > 1) {
            throw at.error("V must be a scalar, but it is " + written.shape() + "; add its terms up with sum(...)");
        }
        if (parameters.isEmpty()) {
            throw at.error("the model has no parameter; declare one, as in 'parameter x'");
        }
        builder.moveTo(at);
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

    private Node node(ModelLine statement, Map<String, ?> data) {
        Span name = statement.name();
        if (statement instanceof ModelLine.Parameter parameter) {
            return parameter(parameter);
        }
        if (statement instanceof ModelLine.Constraint constraint) {
            return wall(constraint);
        }
        if (statement instanceof ModelLine.Definition definition) {
            Node value = expressions.node(definition.value());
            if (definition.isReported()) {
                reports.add(new Graph.Variable(name.text(), value, ""));
                if (reports.stream().mapToLong(each -> each.value().size()).sum() > ArrayBudget.MAX_DIMENSION) {
                    throw name.error(
                            "the reports hold more than the limit of " + ArrayBudget.MAX_DIMENSION + " numbers");
                }
            }
            return value;
        }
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

    private Node wall(ModelLine.Constraint constraint) {
        Span at = constraint.name();
        Node smaller = expressions.node(constraint.smaller());
        Node larger = expressions.node(constraint.larger());
        builder.moveTo(at);
        Node excess = builder.binary(Operation.SUBTRACT, smaller, larger);
        if (excess.isConstant()) {
            throw at.error("this constraint uses no parameter");
        }
        Node wall = builder.sum(builder.unary(Special.WALL, excess));
        walls.add(wall);
        return wall;
    }

    /** The transforms are Stan's. */
    private Node parameter(ModelLine.Parameter parameter) {
        Span at = parameter.name();
        Shape shape = shape(parameter);
        builder.moveTo(at);
        Node x = builder.coordinates(dimension, shape);
        dimension += x.size();
        Node lower = parameter.lower() == null ? null : bound(parameter.lower(), x);
        Node upper = parameter.upper() == null ? null : bound(parameter.upper(), x);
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
        parameters.add(new Graph.Variable(at.text(), value, coordinates(parameter)));
        return value;
    }

    private static String coordinates(ModelLine.Parameter parameter) {
        String name = parameter.name().text();
        String lower = parameter.lower() == null ? "" : term(parameter.lower());
        String upper = parameter.upper() == null ? "" : term(parameter.upper());
        String above = lower.equals("0") ? name : name + " - " + lower;
        if (upper.isEmpty()) {
            return lower.isEmpty() ? name : "log(" + above + ")";
        }
        String below = upper + " - " + name;
        return lower.isEmpty()
                ? "log(" + below + ")"
                : "log(" + (lower.equals("0") ? name : "(" + above + ")") + "/(" + below + "))";
    }

    private static String term(Expression bound) {
        String text = bound.span().text().replaceAll("(?:#.*+|\\s)++", " ");
        return bound.operands().isEmpty() ? text : "(" + text + ")";
    }

    private Shape shape(ModelLine.Parameter parameter) {
        double[] sizes = {1, 1};
        for (int i = 0; i < parameter.sizes().size(); i++) {
            Span at = parameter.sizes().get(i).span();
            Node size = expressions.node(parameter.sizes().get(i));
            if (!size.isConstant() || size.size() > 1) {
                throw at.error("a size must be one number that does not depend on a parameter, such as length(y)");
            }
            sizes[i] = size.get(0);
            if (sizes[i] < 1 || sizes[i] != Math.rint(sizes[i])) {
                throw at.error("a size must be a whole number of at least 1, not " + Numbers.exact(sizes[i]));
            }
        }
        if (dimension + sizes[0] * sizes[1] > ArrayBudget.MAX_DIMENSION) {
            throw parameter.name().error("with this, the dimension is above the limit of " + ArrayBudget.MAX_DIMENSION);
        }
        return new Shape(parameter.sizes().size(), (int) sizes[0], (int) sizes[1]);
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

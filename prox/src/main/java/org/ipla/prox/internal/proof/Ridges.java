package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Shape;
import org.ipla.prox.internal.graph.Special;
import org.jspecify.annotations.Nullable;

/** Finds the elements of a model that are functions of one affine function a·x + b, or of one norm |Ax + b|. */
final class Ridges {
    private final Composition composition;
    private final Map<Element, Ridge> ridges = new HashMap<>();

    // It makes equal functions one node, so that rows of data share their proofs.
    private final GraphBuilder builder;

    /**
     * A function of an affine element, or of the norm of an affine vector.
     *
     * @param size how many nodes the function has, as a tree
     */
    record Ridge(Element argument, int size) {}

    Ridges(Graph graph, Composition composition) {
        this.composition = composition;
        builder = new GraphBuilder(graph.potential().span());
        for (Node node : graph.nodes()) {
            for (int i = 0; !node.isConstant() && i < node.size(); i++) {
                Element element = new Element(node, i);
                Ridge ridge = examined(element);
                if (ridge != null && ridge.size <= PieceBuilder.MAX_NODES) {
                    ridges.put(element, ridge);
                } else if (composition.isAffine(node)) {
                    ridges.put(element, new Ridge(element, 1));
                }
            }
        }
    }

    @Nullable
    Ridge of(Element element) {
        return ridges.get(element);
    }

    GraphBuilder builder() {
        return builder;
    }

    /** Returns a ridge as a function of one coordinate, which stands for the norm, or for the outermost elements that pass the test. */
    Node function(Element ridge, Predicate<Element> isVariable) {
        Node node = ridge.node();
        if (node.isConstant()) {
            return builder.scalar(node.get(ridge.index()));
        }
        if (node.rule() instanceof Node.Gather) {
            return function(ridge.operands().get(0), isVariable);
        }
        Node t = builder.coordinates(0, Shape.SCALAR);
        if (isVariable.test(ridge) || node.is(Reduction.NORM2)) {
            return t;
        }
        if (node.is(Reduction.SUM)) {
            return builder.unary(Power.SQUARE, t);
        }
        List<Node> operands = new ArrayList<>();
        for (Element operand : ridge.operands()) {
            operands.add(function(operand, isVariable));
        }
        return builder.copy(node, operands);
    }

    private @Nullable Ridge examined(Element element) {
        Node node = element.node();
        if (node.rule() instanceof Reduction) {
            boolean isSquared = node.is(Reduction.SUM) && node.left().is(Power.SQUARE);
            Node vector = isSquared ? node.left().left() : node.left();
            boolean isNorm = (isSquared || node.is(Reduction.NORM2)) && composition.isAffine(vector);
            return isNorm ? new Ridge(new Element(vector, Element.ALL), 2) : null;
        }
        if (node.is(Node.Matrix.PRODUCT, Special.LGAMMA)) {
            return null;
        }
        Element argument = null;
        int size = node.rule() instanceof Node.Gather ? 0 : 1;
        for (Element operand : element.operands()) {
            Ridge u = of(operand);
            if (u == null ? !operand.node().isConstant() : argument != null && !argument.equals(u.argument)) {
                return null;
            }
            argument = u == null ? argument : u.argument;
            size += u == null ? 1 : u.size;
        }
        return argument == null ? null : new Ridge(argument, size);
    }
}

package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.jspecify.annotations.Nullable;

/** Writes a model's V as an affine function plus weighted terms of four kinds, by passing weights down through its linear nodes. */
final class Summands {
    /** Böhning's bound: diag(p) − ppᵀ lies between 0 and I/2 for any probabilities p. */
    private static final Interval LOG_SUM_EXP = new Interval(0, 0.5);

    /**
     * A term whose Hessian lies between low·AᵀA and high·AᵀA, where A is the linear part of its argument.
     *
     * @param f the element that it is, before its weight
     * @param parts those of a ridge; a log-sum-exp has none
     */
    record Curved(Element f, Element argument, Interval curvature, Interval weight, List<Profiles.Part> parts) {
        boolean isLogSumExp() {
            return parts.isEmpty() && f.node().is(Reduction.LOGSUMEXP, Operation.LOGADDEXP);
        }
    }

    /** A product of two affine functions. */
    record Bilinear(Node node, Element left, Element right, Interval weight) {}

    final List<Curved> curved = new ArrayList<>();
    final List<Bilinear> products = new ArrayList<>();

    /** The terms that are convex by the rules of {@link Composition}, with no other bound. */
    final Set<Node> convex = new LinkedHashSet<>();

    /** The terms of which nothing is known. */
    final Set<Node> unknown = new LinkedHashSet<>();

    final Ridges ridges;
    private final Composition composition;
    private final Profiles profiles;
    private final Map<Node, @Nullable Interval[]> weights = new HashMap<>();
    private final Work work = new Work();
    private boolean hasLinearPart;

    Summands(Graph graph, Composition composition) {
        Work.ofPass(graph);
        this.composition = composition;
        List<Node> nodes = graph.nodes();
        ridges = new Ridges(graph, composition);
        profiles = new Profiles(composition, ridges);
        add(Element.of(graph.potential(), 0), Interval.ONE);
        for (int n = nodes.size() - 1; n >= 0; n--) {
            @Nullable Interval[] own = weights.remove(nodes.get(n));
            for (int i = 0; own != null && i < own.length; i++) {
                Interval weight = own[i];
                if (weight != null) {
                    take(Element.of(nodes.get(n), i), weight);
                }
            }
        }
    }

    /** Says if V is no more than the curved terms and a constant. */
    boolean areAllCurved() {
        return !hasLinearPart && products.isEmpty() && convex.isEmpty() && unknown.isEmpty();
    }

    /** A weight of 0 is kept, since the term may still limit the domain. */
    private void add(Element element, Interval weight) {
        Node node = element.node();
        if (composition.isAffine(node)) {
            hasLinearPart |= !node.isConstant();
            return;
        }
        @Nullable Interval[] own = weights.computeIfAbsent(node, unused -> new Interval[node.size()]);
        Interval before = own[element.index()];
        own[element.index()] = before == null ? weight : before.plus(weight);
    }

    private void take(Element element, Interval weight) {
        Node node = element.node();
        boolean isConvex = (weight.low() >= 0 && composition.isConvex(node))
                || (weight.high() <= 0 && composition.isConcave(node));
        if (!takeRidge(element, weight, isConvex)
                && !element.expand((operand, factor) -> add(operand, weight.times(factor)))
                && !takeOfAffine(element, weight)) {
            (isConvex ? convex : unknown).add(node);
        }
    }

    private boolean takeRidge(Element element, Interval weight, boolean isConvex) {
        Ridges.Ridge ridge = ridges.of(element);
        if (ridge == null) {
            return false;
        }
        Element argument = ridge.argument();
        work.spend(ridge.size());
        List<Profiles.Part> parts = profiles.parts(element, argument, weight);
        if (parts == null || (isConvex && Profiles.curvature(parts).low() < 0)) {
            return false;
        }
        return curved.add(new Curved(element, argument, Profiles.curvature(parts), weight, parts));
    }

    private boolean takeOfAffine(Element element, Interval weight) {
        Node node = element.node();

        if (!node.operands().stream().allMatch(composition::isAffine)) {
            return false;
        }
        if (node.is(Node.Matrix.PRODUCT, Operation.MULTIPLY)) {
            work.spend(node.is(Operation.MULTIPLY) ? 0 : 50L * node.inner());
            List<Element> pairs = element.operands();
            for (int k = 0; k < pairs.size(); k += 2) {
                products.add(new Bilinear(node, pairs.get(k), pairs.get(k + 1), weight));
            }
        } else if (node.is(Reduction.LOGSUMEXP)) {
            addLogSumExp(element, new Element(node.left(), Element.ALL), weight);
        } else if (node.is(Operation.LOGADDEXP)) {
            element.operands().forEach(operand -> addLogSumExp(element, operand, weight));
        } else {
            return false;
        }
        return true;
    }

    private void addLogSumExp(Element f, Element argument, Interval weight) {
        curved.add(new Curved(f, argument, LOG_SUM_EXP.times(weight), weight, List.of()));
    }
}

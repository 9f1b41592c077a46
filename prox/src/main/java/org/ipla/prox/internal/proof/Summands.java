package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.jspecify.annotations.Nullable;

/** Writes a model's V as an affine function plus {@link Summand}s, by passing weights down through its linear nodes. */
final class Summands {
    /** Böhning's bound: diag(p) − ppᵀ lies between 0 and I/2 for any probabilities p. */
    private static final Interval LOG_SUM_EXP = new Interval(0, 0.5);

    private final Composition composition;
    private final Ridges ridges;
    private final Profiles profiles;
    private final Map<Node, @Nullable Interval[]> weights = new HashMap<>();
    private final List<Summand> all = new ArrayList<>();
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

    List<Summand> all() {
        return all;
    }

    Ridges ridges() {
        return ridges;
    }

    /** Says if V is more than the summands and a constant. */
    boolean hasLinearPart() {
        return hasLinearPart;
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
        boolean convex = (weight.low() >= 0 && composition.isConvex(node))
                || (weight.high() <= 0 && composition.isConcave(node));
        if (!takeRidge(element, weight, convex)
                && !element.expand((operand, factor) -> add(operand, weight.times(factor)))
                && !takeOfAffine(element, weight)) {
            all.add(convex ? new Summand.Convex(node) : new Summand.Unknown(node));
        }
    }

    private boolean takeRidge(Element element, Interval weight, boolean convex) {
        Ridges.Ridge ridge = ridges.of(element);
        if (ridge == null) {
            return false;
        }
        Element argument = ridge.argument();
        work.spend(ridge.size());
        List<Profiles.Part> parts = profiles.parts(element, argument, weight);
        if (parts == null || (convex && Profiles.curvature(parts).low() < 0)) {
            return false;
        }
        return all.add(new Summand.Curved(element.node(), argument, Profiles.curvature(parts), weight, element, parts));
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
                all.add(new Summand.Bilinear(node, pairs.get(k), pairs.get(k + 1), weight));
            }
        } else if (node.is(Reduction.LOGSUMEXP)) {
            addLogSumExp(node, new Element(node.left(), Element.ALL), weight);
        } else if (node.is(Operation.LOGADDEXP)) {
            element.operands().forEach(operand -> addLogSumExp(node, operand, weight));
        } else {
            return false;
        }
        return true;
    }

    private void addLogSumExp(Node node, Element argument, Interval weight) {
        all.add(new Summand.Curved(node, argument, LOG_SUM_EXP.times(weight), weight, null, List.of()));
    }
}

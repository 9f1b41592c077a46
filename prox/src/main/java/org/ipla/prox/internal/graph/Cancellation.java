package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.graph.WeightedSum.element;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;

/**
 * Rewrites V for evaluation, so that the large parts of its sums cancel in their weights and not in floating point. Each
 * sum is flattened to a {@link WeightedSum}, so its order, signs and brackets do not matter. Three identities are used:
 *
 * <ul>
 *   <li>lgamma(t + c) = lgamma(t) + {@link Node.Rising rising}(t, c), for constants c;
 *   <li>log(p + q) = log(p) + log1p(q/p), where that cancels log(p);
 *   <li>p·a + p·b = p·(a + b), where that lets the second apply to a + b.
 * </ul>
 */
public final class Cancellation {
    private final GraphBuilder builder = new GraphBuilder();
    private final Logarithms logarithms = new Logarithms(builder);
    private final Map<Node, Node> settled = new HashMap<>();
    private boolean hasRewritten;

    /** A term's value as leading + rest. */
    private record Expansion(Node term, Node leading, Supplier<Node> rest) {}

    /** A term that is (…+ factor·p + …)·cofactor, for some p. */
    private record Product(Node term, Node sum, Node cofactor, double[] factor) {}

    private Cancellation() {}

    /** Returns the same function, with the same domain. It is the same node if no identity applies. */
    public static Node removedFrom(Node potential) {
        List<Node> nodes = Node.postOrder(List.of(potential));
        return nodes.stream().anyMatch(Cancellation::mayCancel)
                ? new Cancellation().rewritten(nodes, potential)
                : potential;
    }

    private static boolean mayCancel(Node node) {
        return node instanceof Node.Unary unary
                ? unary.function() == Special.LGAMMA
                        || unary.function() == Elementary.SOFTPLUS
                        || unary.function() == Elementary.LOG
                : node instanceof Node.Binary binary && binary.operation() == Operation.LOGADDEXP;
    }

    private Node rewritten(List<Node> nodes, Node potential) {
        Map<Node, Node> copies = new HashMap<>();
        Set<Node> atRisk = new HashSet<>();
        for (Node node : nodes) {
            List<Node> operands = new ArrayList<>();
            for (Node operand : node.operands()) {
                Node copy = Objects.requireNonNull(copies.get(operand));
                // A sum is rewritten whole, where something other than a sum uses it.
                operands.add(atRisk.contains(operand) && !WeightedSum.isLinear(node) ? settle(copy) : copy);
            }
            copies.put(node, builder.copy(node, operands));
            if (mayCancel(node) || node.operands().stream().anyMatch(atRisk::contains)) {
                atRisk.add(node);
            }
        }
        Node result = settle(Objects.requireNonNull(copies.get(potential)));
        return hasRewritten ? result : potential;
    }

    private Node settle(Node root) {
        return settled.computeIfAbsent(root, unused -> {
            WeightedSum sum = root.shape().isScalar()
                    ? WeightedSum.total(builder, root.span()).add(root, 1)
                    : WeightedSum.elementsOf(root, builder);
            boolean hasGammas = mergeGammas(sum);
            boolean hasProducts = factorOut(sum);
            boolean changed = mergeLogarithms(sum) || hasGammas || hasProducts;
            hasRewritten |= changed;
            return changed ? sum.node() : root;
        });
    }

    /** Refers the lgammas whose arguments differ by constants to the least of those arguments. */
    private boolean mergeGammas(WeightedSum sum) {
        Map<Map<Node, DoubleBuffer>, List<Node>> families = new LinkedHashMap<>();
        for (Node term : sum.terms()) {
            if (term instanceof Node.Unary unary && unary.function() == Special.LGAMMA) {
                families.computeIfAbsent(varyingPart(unary.operand()), unused -> new ArrayList<>())
                        .add(term);
            }
        }
        boolean merged = false;
        for (Map.Entry<Map<Node, DoubleBuffer>, List<Node>> family : families.entrySet()) {
            double[] weights = family.getValue().stream()
                    .map(sum::weightsOf)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            if (!family.getKey().isEmpty()
                    && Arrays.stream(weights).anyMatch(w -> w > 0)
                    && Arrays.stream(weights).anyMatch(w -> w < 0)) {
                mergeFamily(sum, family.getKey(), family.getValue());
                merged = true;
            }
        }
        return merged;
    }

    /** Returns each term's weights, as one number if they are all alike. A buffer compares its array by the contents. */
    private Map<Node, DoubleBuffer> varyingPart(Node u) {
        WeightedSum sum = WeightedSum.elementsOf(u, builder);
        Map<Node, DoubleBuffer> part = new LinkedHashMap<>();
        for (Node term : sum.terms()) {
            double[] own = sum.weightsOf(term);
            part.put(
                    term,
                    DoubleBuffer.wrap(Arrays.stream(own).allMatch(w -> w == own[0]) ? new double[] {own[0]} : own));
        }
        return part;
    }

    private void mergeFamily(WeightedSum sum, Map<Node, DoubleBuffer> varying, List<Node> gammas) {
        Span at = gammas.get(0).span();
        boolean isScalar = varying.entrySet().stream()
                .allMatch(
                        entry -> entry.getKey().size() == 1 && entry.getValue().capacity() == 1);
        Shape shape = isScalar ? Shape.SCALAR : gammas.get(0).shape();
        List<double[]> offsets = gammas.stream()
                .map(gamma ->
                        WeightedSum.elementsOf(gamma.operands().get(0), builder).constant())
                .toList();
        double[] least = Vectors.filled(shape.size(), Double.POSITIVE_INFINITY);
        for (double[] offset : offsets) {
            for (int i = 0; i < offset.length; i++) {
                least[i % least.length] = Math.min(least[i % least.length], offset[i]);
            }
        }
        WeightedSum argument = WeightedSum.elementwise(builder, shape, at).add(builder.scalar(1, at), least);
        varying.forEach((term, own) -> argument.add(term, own.array()));
        Node base = argument.node();
        List<double[]> weights = gammas.stream().map(sum::remove).toList();
        for (int k = 0; k < gammas.size(); k++) {
            double[] offset = offsets.get(k);
            double[] steps = WeightedSum.array(offset.length, i -> offset[i] - element(least, i));
            sum.add(builder.unary(Special.LGAMMA, base, at), weights.get(k));
            if (Arrays.stream(steps).anyMatch(step -> step > 0)) {
                sum.add(
                        builder.rising(
                                base, builder.constant(steps, gammas.get(k).shape(), at), at),
                        weights.get(k));
            }
        }
    }

    private boolean mergeLogarithms(WeightedSum sum) {
        Map<Node, List<Expansion>> byLeading = sum.terms().stream()
                .flatMap(term -> expansions(term).stream())
                .collect(Collectors.groupingBy(Expansion::leading, LinkedHashMap::new, Collectors.toList()));
        boolean merged = false;
        for (List<Expansion> group : byLeading.values()) {
            if (cancels(group, sum)) {
                for (Expansion each : group) {
                    double[] weights = sum.remove(each.term);
                    sum.add(each.leading, weights).add(each.rest.get(), weights);
                }
                merged = true;
            }
        }
        return merged;
    }

    /** Says if the leading parts would cancel terms of the sum, and bring in no others. */
    private static boolean cancels(List<Expansion> group, WeightedSum sum) {
        WeightedSum trial = sum.empty();
        group.forEach(each -> trial.add(each.leading, sum.weightsOf(each.term)));
        List<Node> brought = trial.terms();
        brought.forEach(term -> trial.add(term, sum.weightsOf(term)));
        return !brought.isEmpty() && trial.terms().isEmpty();
    }

    /** Returns the ways to write the logarithm of a sum as that of one summand, plus a rest. */
    private List<Expansion> expansions(Node term) {
        Span at = term.span();
        List<Expansion> found = new ArrayList<>();
        if (term instanceof Node.Binary binary && binary.operation() == Operation.LOGADDEXP) {
            found.add(expansion(term, binary.left(), binary.right()));
            found.add(expansion(term, binary.right(), binary.left()));
        } else if (term instanceof Node.Unary unary && unary.function() == Elementary.SOFTPLUS) {
            found.add(expansion(term, unary.operand(), builder.scalar(0, at)));
        } else if (term instanceof Node.Unary unary
                && unary.function() == Elementary.LOG
                && unary.operand() instanceof Node.Binary sum
                && sum.operation() == Operation.ADD) {
            for (int side = 0; side < 2; side++) {
                Node p = sum.operands().get(side);
                Node q = sum.operands().get(1 - side);
                if (builder.isExponential(p)) {
                    found.add(new Expansion(
                            term,
                            logarithms.of(p, at),
                            () -> builder.unary(Elementary.LOG1P, builder.binary(Operation.DIVIDE, q, p, at), at)));
                }
            }
        }
        return found;
    }

    /** For a term that is log(exp(leading) + exp(other)). */
    private Expansion expansion(Node term, Node leading, Node other) {
        Span at = term.span();
        return new Expansion(
                term, leading, () -> builder.unary(Elementary.SOFTPLUS, logarithms.minus(other, leading, at), at));
    }

    private boolean factorOut(WeightedSum sum) {
        Map<Node, List<Product>> byFactor = new LinkedHashMap<>();
        for (Node term : sum.terms()) {
            if (term instanceof Node.Binary binary && binary.operation() == Operation.MULTIPLY) {
                for (int side = 0; side < 2; side++) {
                    Node factor = term.operands().get(side);
                    WeightedSum parts = WeightedSum.elementsOf(factor, builder);
                    for (Node p : parts.terms()) {
                        byFactor.computeIfAbsent(p, unused -> new ArrayList<>())
                                .add(new Product(term, factor, term.operands().get(1 - side), parts.weightsOf(p)));
                    }
                }
            }
        }
        boolean factored = false;
        for (Map.Entry<Node, List<Product>> entry : byFactor.entrySet()) {
            factored |= entry.getValue().size() > 1 && factorOut(sum, entry.getKey(), entry.getValue());
        }
        return factored;
    }

    private boolean factorOut(WeightedSum sum, Node p, List<Product> products) {
        Span at = p.span();
        WeightedSum cofactors =
                sum.isTotal() && !p.shape().isScalar() ? WeightedSum.elementwise(builder, p.shape(), at) : sum.empty();
        products.forEach(
                each -> cofactors.add(each.cofactor, WeightedSum.product(sum.weightsOf(each.term), each.factor)));
        // A product with p on both sides would be counted twice.
        if (products.stream().map(Product::term).distinct().count() < products.size() || !mergeLogarithms(cofactors)) {
            return false;
        }
        for (Product each : products) {
            WeightedSum rest = WeightedSum.elementsOf(each.sum, builder);
            rest.remove(p);
            sum.add(builder.binary(Operation.MULTIPLY, rest.node(), each.cofactor, at), sum.remove(each.term));
        }
        sum.add(builder.binary(Operation.MULTIPLY, p, cofactors.node(), at), 1);
        return true;
    }
}

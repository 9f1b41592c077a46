package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.graph.WeightedSum.element;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.WeightedSum.Kind;

/**
 * Rewrites V for evaluation, so that the large parts of its sums cancel in their weights and not in floating point. Each
 * sum is flattened to a {@link WeightedSum}, so its order, signs and brackets do not matter. Three identities are used:
 *
 * <ul>
 *   <li>lgamma(t + c) = stirling(t) + {@link Special#rising rising}(t, c), for constants c;
 *   <li>log(p + q) = log(p) + log1p(q/p), where that cancels log(p);
 *   <li>p·a + p·b = p·(a + b), where that lets the second apply to a + b.
 * </ul>
 */
final class Cancellation {
    private final StableForms builder;
    private final Map<Node, Node> settled = new HashMap<>();
    private boolean hasRewritten;

    /** A term's value as leading + rest. */
    private record Expansion(Node term, Node leading, Supplier<Node> rest) {}

    /** A term that is (…+ factor·p + …)·cofactor, for some p. */
    private record Product(Node term, Node sum, Node cofactor, double[] factor) {}

    private Cancellation(Span at) {
        builder = new StableForms(at);
    }

    /** Returns the same function, with the same domain. It is the same node if no identity applies. */
    static Node removedFrom(Node potential) {
        boolean mayCancel = potential.postOrder().stream().anyMatch(Cancellation::mayCancel);
        return mayCancel ? new Cancellation(potential.span()).rewritten(potential) : potential;
    }

    private static boolean mayCancel(Node node) {
        return node.is(Special.LGAMMA, Elementary.SOFTPLUS, Elementary.LOG, Operation.LOGADDEXP);
    }

    private Node rewritten(Node potential) {
        Set<Node> atRisk = new HashSet<>();
        Node result = settle(potential.fold((node, copies) -> {
            // A sum is rewritten whole, where something other than a sum uses it.
            boolean isSum = WeightedSum.isElementwise(node);
            UnaryOperator<Node> used = each -> (atRisk.contains(each) && !isSum) ? settle(each) : each;
            Node copy = builder.copy(node, copies.stream().map(used).toList());
            if (mayCancel(node) || !Collections.disjoint(atRisk, copies)) {
                atRisk.add(copy);
            }
            return copy;
        }));
        return hasRewritten ? result : potential;
    }

    private Node settle(Node root) {
        return settled.computeIfAbsent(root, unused -> {
            Kind kind = root.shape().isScalar() ? Kind.TOTAL : Kind.ELEMENTWISE;
            WeightedSum sum = new WeightedSum(builder, root.shape(), kind).add(root, 1);
            boolean hasGammas = mergeGammas(sum);
            boolean hasProducts = factorOut(sum);
            boolean changed = mergeLogarithms(sum) || hasGammas || hasProducts;
            hasRewritten |= changed;
            return changed ? sum.node() : root;
        });
    }

    /** Refers the lgammas whose arguments differ by constants to the least of those arguments. */
    private boolean mergeGammas(WeightedSum sum) {
        Map<Map<Node, DoubleBuffer>, List<Node>> families = sum.terms().stream()
                .filter(term -> term.is(Special.LGAMMA))
                .collect(Collectors.groupingBy(
                        term -> varyingPart(term.left()), LinkedHashMap::new, Collectors.toList()));
        families.remove(Map.of());
        families.values().removeIf(gammas -> !hasWeight(sum, gammas, -1) || !hasWeight(sum, gammas, 1));
        families.forEach((varying, gammas) -> mergeFamily(sum, varying, gammas));
        return !families.isEmpty();
    }

    private static boolean hasWeight(WeightedSum sum, List<Node> terms, int sign) {
        return terms.stream()
                .map(sum::weightsOf)
                .flatMapToDouble(Arrays::stream)
                .anyMatch(w -> sign * w > 0);
    }

    /** Returns each term's weights, as one number if they are all alike. A buffer compares its array by the contents. */
    private Map<Node, DoubleBuffer> varyingPart(Node u) {
        WeightedSum sum = WeightedSum.elementsOf(u, builder);
        Map<Node, DoubleBuffer> part = new LinkedHashMap<>();
        for (Node term : sum.neededTerms()) {
            double[] own = sum.weightsOf(term);
            boolean areAlike = Arrays.stream(own).allMatch(w -> w == own[0]);
            part.put(term, DoubleBuffer.wrap(areAlike ? new double[] {own[0]} : own));
        }
        return part;
    }

    private void mergeFamily(WeightedSum sum, Map<Node, DoubleBuffer> varying, List<Node> gammas) {
        boolean isScalar = varying.keySet().stream().allMatch(term -> term.size() == 1)
                && varying.values().stream().allMatch(own -> own.capacity() == 1);
        Shape shape = isScalar ? Shape.SCALAR : gammas.get(0).shape();
        List<double[]> offsets = gammas.stream()
                .map(gamma -> WeightedSum.elementsOf(gamma.left(), builder).constant())
                .toList();
        double[] least = Vectors.filled(shape.size(), Double.POSITIVE_INFINITY);
        for (double[] offset : offsets) {
            for (int i = 0; i < offset.length; i++) {
                least[i % least.length] = Math.min(least[i % least.length], offset[i]);
            }
        }
        WeightedSum argument = new WeightedSum(builder, shape, Kind.ELEMENTWISE).add(builder.scalar(1), least);
        varying.forEach((term, own) -> argument.add(term, own.array()));
        Node base = argument.node();

        for (int k = 0; k < gammas.size(); k++) {
            double[] offset = offsets.get(k);
            double[] steps = Vectors.of(offset.length, i -> offset[i] - element(least, i));
            Node step = Arrays.stream(steps).anyMatch(each -> each > 0)
                    ? builder.constant(steps, gammas.get(k).shape())
                    : builder.scalar(0);
            double[] weights = sum.remove(gammas.get(k));
            sum.add(builder.unary(Special.STIRLING, base), weights);
            sum.add(builder.binary(Operation.RISING, base, step), weights);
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
        if (term.is(Operation.LOGADDEXP)) {
            return List.of(expansion(term, term.left(), term.right()), expansion(term, term.right(), term.left()));
        }
        if (term.is(Elementary.SOFTPLUS)) {
            return List.of(expansion(term, term.left(), builder.scalar(0)));
        }
        List<Expansion> found = new ArrayList<>();
        for (int side = 0; side < 2 && term.is(Elementary.LOG) && term.left().is(Operation.ADD); side++) {
            Node p = term.left().operands().get(side);
            Node q = term.left().operands().get(1 - side);
            if (builder.isExponential(p)) {
                Supplier<Node> rest = () -> builder.unary(Elementary.LOG1P, builder.binary(Operation.DIVIDE, q, p));
                found.add(new Expansion(term, builder.logarithm(p), rest));
            }
        }
        return found;
    }

    /** For a term that is log(exp(leading) + exp(other)). */
    private Expansion expansion(Node term, Node leading, Node other) {
        return new Expansion(term, leading, () -> builder.unary(Elementary.SOFTPLUS, builder.minus(other, leading)));
    }

    private boolean factorOut(WeightedSum sum) {
        Map<Node, List<Product>> byFactor = new LinkedHashMap<>();
        for (Node term : sum.terms()) {
            for (int side = 0; side < 2 && term.is(Operation.MULTIPLY); side++) {
                Node factor = term.operands().get(side);
                WeightedSum parts = WeightedSum.elementsOf(factor, builder);
                for (Node p : parts.terms()) {
                    byFactor.computeIfAbsent(p, unused -> new ArrayList<>())
                            .add(new Product(term, factor, term.operands().get(1 - side), parts.weightsOf(p)));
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
        WeightedSum cofactors = sum.isTotal() && !p.shape().isScalar()
                ? new WeightedSum(builder, p.shape(), Kind.ELEMENTWISE)
                : sum.empty();
        products.forEach(
                each -> cofactors.add(each.cofactor, WeightedSum.product(sum.weightsOf(each.term), each.factor)));
        // A product with p on both sides would be counted twice.
        if (products.stream().map(Product::term).distinct().count() < products.size() || !mergeLogarithms(cofactors)) {
            return false;
        }
        for (Product each : products) {
            WeightedSum rest = WeightedSum.elementsOf(each.sum, builder);
            rest.remove(p);
            sum.add(builder.times(rest.node(), each.cofactor), sum.remove(each.term));
        }
        sum.add(builder.times(p, cofactors.node()), 1);
        return true;
    }
}

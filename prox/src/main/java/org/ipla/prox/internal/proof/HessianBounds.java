package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.proof.Element.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the eigenvalues of a model's Hessian. It writes V as an affine function plus weighted terms of four kinds, by
 * passing weights down through its linear nodes. For a sum of terms f(a·x + b) the Hessian is Aᵀ diag(f″) A.
 */
final class HessianBounds {
    /** Böhning's bound: diag(p) − ppᵀ lies between 0 and I/2 for any probabilities p. */
    private static final Interval LOG_SUM_EXP = new Interval(0, 0.5);

    /**
     * A term whose Hessian lies between low·AᵀA and high·AᵀA, where A is the linear part of its argument.
     *
     * @param f the element that it is, before its weight
     * @param parts those of a ridge; a log-sum-exp has none
     */
    record Curved(Element f, Element argument, Interval curvature, Interval weight, List<Ridges.Part> parts) {
        boolean isLogSumExp() {
            return parts.isEmpty() && f.node().is(Reduction.LOGSUMEXP, Operation.LOGADDEXP);
        }
    }

    /** A product of two affine functions. */
    private record Bilinear(Node node, Element left, Element right, Interval weight) {}

    final List<Curved> curved = new ArrayList<>();
    private final List<Bilinear> products = new ArrayList<>();

    /** The terms that are convex by the rules of {@link Composition}, with no other bound. */
    final Set<Node> convex = new LinkedHashSet<>();

    /** The terms of which nothing is known. */
    final Set<Node> unknown = new LinkedHashSet<>();

    final Ridges ridges;
    private final int dimension;
    private final Composition composition;
    private final Map<Node, @Nullable Interval[]> weights = new HashMap<>();
    private final Work work = new Work();
    private boolean hasLinearPart;

    HessianBounds(Graph graph, Composition composition) {
        Work.ofPass(graph);
        dimension = graph.dimension();
        this.composition = composition;
        ridges = new Ridges(graph, composition);
        add(new Weighted(new Element(graph.potential(), 0), Interval.ONE));
        List<Node> nodes = graph.nodes();
        for (int n = nodes.size() - 1; n >= 0; n--) {
            @Nullable Interval[] own = weights.remove(nodes.get(n));
            for (int i = 0; own != null && i < own.length; i++) {
                Interval weight = own[i];
                if (weight != null) {
                    take(new Element(nodes.get(n), i), weight);
                }
            }
        }
    }

    /** A weight of 0 is kept, since the term may still limit the domain. */
    private void add(Weighted term) {
        Node node = term.element().node();
        if (composition.isAffine(node)) {
            hasLinearPart |= !node.isConstant();
            return;
        }
        @Nullable Interval[] own = weights.computeIfAbsent(node, unused -> new Interval[node.size()]);
        int i = term.element().index();
        own[i] = Objects.requireNonNullElse(own[i], Interval.ZERO).plus(term.weight());
    }

    private void take(Element f, Interval weight) {
        Node node = f.node();
        boolean isConvex = (weight.low() >= 0 && composition.isConvex(node))
                || (weight.high() <= 0 && composition.isConcave(node));
        Ridges.Ridge ridge = ridges.of(f);
        if (ridge != null) {
            work.spend(ridge.size());
            List<Ridges.Part> parts = ridges.parts(f, ridge.argument(), weight);
            if (parts != null && !(isConvex && Ridges.curvature(parts).low() < 0)) {
                curved.add(new Curved(f, ridge.argument(), Ridges.curvature(parts), weight, parts));
                return;
            }
        }
        boolean isOfAffine = node.operands().stream().allMatch(composition::isAffine);
        if (node.isLinear()) {
            f.terms(weight).forEach(this::add);
        } else if (isOfAffine && node.is(Node.Matrix.PRODUCT, Operation.MULTIPLY)) {
            work.spend(node.is(Operation.MULTIPLY) ? 0 : 50L * node.inner());
            List<Element> pairs = f.operands();
            for (int k = 0; k < pairs.size(); k += 2) {
                products.add(new Bilinear(node, pairs.get(k), pairs.get(k + 1), weight));
            }
        } else if (isOfAffine && node.is(Reduction.LOGSUMEXP, Operation.LOGADDEXP)) {
            for (Element u :
                    node.is(Operation.LOGADDEXP) ? f.operands() : List.of(new Element(node.left(), Element.ALL))) {
                curved.add(new Curved(f, u, LOG_SUM_EXP.times(weight), weight, List.of()));
            }
        } else {
            (isConvex ? convex : unknown).add(node);
        }
    }

    /** Says if V is no more than the curved terms and a constant. */
    boolean areAllCurved() {
        return !hasLinearPart && products.isEmpty() && convex.isEmpty() && unknown.isEmpty();
    }

    boolean areAllConvex() {
        return products.isEmpty() && curved.stream().allMatch(term -> term.curvature.low() >= 0);
    }

    /** Returns a c for which V − c|x|²/2 is convex. */
    double least() {
        if (!unknown.isEmpty()) {
            throw new Undecidable("no rule bounds the curvature of "
                    + Text.of(unknown.iterator().next()));
        }
        for (Curved term : curved) {
            if (term.curvature.low() == -Interval.INFINITY) {
                throw new Undecidable("no lower bound was found on the curvature of " + Text.of(term.f.node()));
            }
        }
        return least(k -> curved.get(k).curvature.low(), 1);
    }

    /** Bounds the greatest eigenvalue, with a bound in the place of each curved term's f″. The products are optional. */
    double greatest(IntToDoubleFunction bound, boolean withProducts) {
        return Text.up(0 - least(k -> -bound.applyAsDouble(k), withProducts ? -1 : 0));
    }

    private double least(IntToDoubleFunction bound, double factorOfProducts) {
        QuadraticForm form = new QuadraticForm(dimension, new Work());
        for (int k = 0; k < curved.size(); k++) {
            form.addSquares(bound.applyAsDouble(k), curved.get(k).argument);
        }
        for (Bilinear product : factorOfProducts == 0 ? List.<Bilinear>of() : products) {
            form.addProduct(product.weight.times(2 * factorOfProducts), product.left, product.right);
        }
        return form.least();
    }

    /** Returns a sentence on each node that V is a sum of, in the order in which they are written. */
    List<String> derivation() {
        Set<Node> nodes = new LinkedHashSet<>();
        curved.forEach(term -> nodes.add(term.f.node()));
        nodes.addAll(convex);
        products.forEach(product -> nodes.add(product.node));
        return Text.shortened(nodes.stream()
                .sorted(Comparator.comparingInt(node -> node.span().start()))
                .limit(Text.MAX_STEPS + 1)
                .flatMap(node -> described(node).stream())
                .toList());
    }

    private List<String> described(Node node) {
        List<String> steps = new ArrayList<>(convex.contains(node) ? composition.derivation(node) : List.of());
        long count = products.stream().filter(term -> term.node.equals(node)).count();
        if (count > 0) {
            steps.add(Text.of(node) + " gives " + Text.count((int) count, "product", "products")
                    + " of two affine functions, with a constant Hessian.");
        }
        List<Curved> terms =
                curved.stream().filter(term -> term.f.node().equals(node)).toList();
        terms.stream().map(Curved::curvature).reduce(Interval::hull).ifPresent(range -> {
            String kind = terms.get(0).argument.isVector() ? " f(|Ax + b|)" : " f(a·x + b)";
            String form = terms.get(0).isLogSumExp()
                    ? " is a log-sum-exp f(Ax + b)"
                    : " gives " + Text.count(terms.size(), "term", "terms") + kind;
            steps.add(Text.of(node) + form + ". With its weight in V, " + between(range) + ".");
        });
        return steps;
    }

    private static String between(Interval range) {
        String low = Text.of(Text.down(range.low()));
        String high = Text.of(Text.up(range.high()));
        if (range.high() == Interval.INFINITY || low.equals(high)) {
            return (low.equals(high) ? "f″ = " : "f″ ≥ ") + low;
        }
        boolean isNarrow = range.high() - range.low() < 1e-12 * range.magnitude();
        return isNarrow ? "f″ ≈ " + Numbers.rounded(range.middle(), 4) : low + " ≤ f″ ≤ " + high;
    }
}

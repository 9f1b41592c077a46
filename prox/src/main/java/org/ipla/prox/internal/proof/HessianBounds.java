package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.graph.Node;

/** Bounds the eigenvalues of a model's Hessian, which is Aᵀ diag(f″) A for a sum of terms f(a·x + b). */
record HessianBounds(int dimension, List<Summand> summands, Composition composition) {
    /** Returns a c for which V − c|x|²/2 is convex. */
    double least() {
        for (Summand summand : summands) {
            if (summand instanceof Summand.Unknown) {
                throw new Undecidable("no rule bounds the curvature of " + Text.of(summand.node()));
            }
            if (summand instanceof Summand.Curved curved && curved.curvature().low() == -Interval.INFINITY) {
                throw new Undecidable("no lower bound was found on the curvature of " + Text.of(summand.node()));
            }
        }
        return least(curved -> curved.curvature().low(), 1);
    }

    /** Bounds the greatest eigenvalue, with a bound in the place of each f″. The products are optional. */
    double greatest(ToDoubleFunction<Summand.Curved> bound, boolean withProducts) {
        return 0 - least(curved -> -bound.applyAsDouble(curved), withProducts ? -1 : 0);
    }

    private double least(ToDoubleFunction<Summand.Curved> bound, double factorOfProducts) {
        QuadraticForm form = new QuadraticForm(dimension);
        Work work = new Work();
        for (Summand summand : summands) {
            if (summand instanceof Summand.Curved curved) {
                double weight = bound.applyAsDouble(curved);
                if (weight != 0) {
                    curved.argument().scalars().forEach(each -> form.addSquare(weight, Row.of(each, work)));
                }
            } else if (summand instanceof Summand.Bilinear product && factorOfProducts != 0) {
                Interval weight = product.weight().times(2 * factorOfProducts);
                Row left = Row.of(product.left(), work);
                if (product.left().equals(product.right())) {
                    form.addSquare(weight.low(), left);
                } else {
                    Row right = Row.of(product.right(), work);
                    work.spend((long) left.size() * right.size());
                    form.addProduct(weight, left, right);
                }
            }
        }
        return form.least();
    }

    /** Returns a sentence on each node that V is a sum of, in the order in which they are written. */
    List<String> derivation() {
        Map<Node, List<Summand>> byNode = new LinkedHashMap<>();
        summands.forEach(summand -> byNode.computeIfAbsent(summand.node(), node -> new ArrayList<>())
                .add(summand));
        List<String> steps = new ArrayList<>();
        byNode.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> group.getKey().span().start()))
                .limit(Text.MAX_STEPS + 1)
                .forEach(group -> steps.addAll(described(group.getKey(), group.getValue())));
        return Text.shortened(steps);
    }

    private List<String> described(Node node, List<Summand> group) {
        List<String> steps = new ArrayList<>();
        if (group.stream().anyMatch(Summand.Convex.class::isInstance)) {
            steps.addAll(composition.derivation(node));
        }
        long products =
                group.stream().filter(Summand.Bilinear.class::isInstance).count();
        if (products > 0) {
            steps.add(Text.of(node) + " gives " + Text.count((int) products, "product", "products")
                    + " of two affine functions, with a constant Hessian.");
        }
        List<Summand.Curved> curved = group.stream()
                .filter(Summand.Curved.class::isInstance)
                .map(Summand.Curved.class::cast)
                .toList();
        if (!curved.isEmpty()) {
            Interval range = curved.stream()
                    .map(Summand.Curved::curvature)
                    .reduce(Interval::hull)
                    .orElseThrow();
            Summand.Curved first = curved.get(0);
            steps.add(Text.of(node)
                    + (first.f() == null
                            ? " is a log-sum-exp f(Ax + b)"
                            : " gives " + Text.count(curved.size(), "term", "terms")
                                    + (first.argument().isVector() ? " f(|Ax + b|)" : " f(a·x + b)"))
                    + ". With its weight in V, " + between(range) + ".");
        }
        return steps;
    }

    private static String between(Interval range) {
        String low = Text.of(Text.down(range.low()));
        if (range.high() == Interval.INFINITY) {
            return "f″ ≥ " + low;
        }
        String high = Text.of(Text.up(range.high()));
        String rounded = Numbers.rounded(range.middle(), 4);
        return low.equals(high)
                ? "f″ = " + low
                : range.high() - range.low() < 1e-12 * range.magnitude() ? "f″ ≈ " + rounded : low + " ≤ f″ ≤ " + high;
    }
}

package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Summands.Bilinear;
import org.ipla.prox.internal.proof.Summands.Curved;

/** Bounds the eigenvalues of a model's Hessian, which is Aᵀ diag(f″) A for a sum of terms f(a·x + b). */
record HessianBounds(int dimension, Summands summands, Composition composition) {
    /** Returns a c for which V − c|x|²/2 is convex. */
    double least() {
        if (!summands.unknown.isEmpty()) {
            throw new Undecidable("no rule bounds the curvature of "
                    + Text.of(summands.unknown.iterator().next()));
        }
        for (Curved term : summands.curved) {
            if (term.curvature().low() == -Interval.INFINITY) {
                throw new Undecidable("no lower bound was found on the curvature of "
                        + Text.of(term.f().node()));
            }
        }
        return least(curved -> curved.curvature().low(), 1);
    }

    /** Bounds the greatest eigenvalue, with a bound in the place of each f″. The products are optional. */
    double greatest(ToDoubleFunction<Curved> bound, boolean withProducts) {
        return 0 - least(curved -> -bound.applyAsDouble(curved), withProducts ? -1 : 0);
    }

    private double least(ToDoubleFunction<Curved> bound, double factorOfProducts) {
        QuadraticForm form = new QuadraticForm(dimension);
        Work work = new Work();
        for (Curved term : summands.curved) {
            double weight = bound.applyAsDouble(term);
            if (weight != 0) {
                term.argument().scalars().forEach(each -> form.addSquare(weight, Row.of(each, work)));
            }
        }
        for (Bilinear product : factorOfProducts == 0 ? List.<Bilinear>of() : summands.products) {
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
        return form.least();
    }

    /** Returns a sentence on each node that V is a sum of, in the order in which they are written. */
    List<String> derivation() {
        Stream<Node> curved = summands.curved.stream().map(term -> term.f().node());
        Stream<Node> nodes = Stream.concat(
                summands.convex.stream(), summands.products.stream().map(Bilinear::node));
        return Text.shortened(Stream.concat(curved, nodes)
                .distinct()
                .sorted(Comparator.comparingInt(node -> node.span().start()))
                .limit(Text.MAX_STEPS + 1)
                .flatMap(node -> described(node).stream())
                .toList());
    }

    private List<String> described(Node node) {
        List<String> steps = new ArrayList<>(summands.convex.contains(node) ? composition.derivation(node) : List.of());
        long products = summands.products.stream()
                .filter(term -> term.node().equals(node))
                .count();
        if (products > 0) {
            steps.add(Text.of(node) + " gives " + Text.count((int) products, "product", "products")
                    + " of two affine functions, with a constant Hessian.");
        }
        List<Curved> curved = summands.curved.stream()
                .filter(term -> term.f().node().equals(node))
                .toList();
        if (!curved.isEmpty()) {
            Interval range = curved.stream()
                    .map(Curved::curvature)
                    .reduce(Interval::hull)
                    .orElseThrow();
            String form = curved.get(0).isLogSumExp()
                    ? " is a log-sum-exp f(Ax + b)"
                    : " gives " + Text.count(curved.size(), "term", "terms")
                            + (curved.get(0).argument().isVector() ? " f(|Ax + b|)" : " f(a·x + b)");
            steps.add(Text.of(node) + form + ". With its weight in V, " + between(range) + ".");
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

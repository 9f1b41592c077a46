package org.ipla.prox.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;

/** Reads nodes as affine functions of x, or as the largest of a few. An empty list says that a node is not one. */
final class AffineForms {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_PIECES = 100;
    /** What a form takes beside its entries, in doubles. */
    private static final int OVERHEAD = 8;

    private final GraphBuilder builder;
    private final Map<Node, List<AffineForm>> known = new HashMap<>();
    private final Set<List<Object>> refused = new HashSet<>();

    AffineForms(GraphBuilder builder) {
        this.builder = builder;
    }

    /** Returns a form for each element. */
    List<AffineForm> of(Node root) {
        for (Node node : Node.postOrder(List.of(root), known::containsKey)) {
            if (!known.containsKey(node) && !node.isConstant()) {
                boolean isLinear = node.isLinear() && node.operands().stream().allMatch(this::hasForms);
                known.put(node, isLinear || node.isCoordinates() ? forms(node) : List.of());
            }
        }
        return root.isConstant() ? forms(root) : Objects.requireNonNull(known.get(root));
    }

    /** Returns forms whose maximum is this multiple of one element, so that it is convex and piecewise linear. */
    List<AffineForm> pieces(Node node, int element, double factor) {
        of(node);
        return pieces(node, element, factor, 0);
    }

    private List<AffineForm> pieces(Node node, int element, double factor, int depth) {
        if (factor == 0 ? !node.mayBeUndefined() : hasForms(node)) {
            return List.of(
                    factor == 0 ? AffineForm.constant(0) : at(node, element).times(factor));
        }
        int i = node.within(element);
        // A node that many others share is refused once, not once for each path to it.
        List<Object> key = List.of(node, i, factor > 0);
        List<AffineForm> found =
                depth > MAX_DEPTH || refused.contains(key) ? List.of() : kinked(node, i, factor, depth + 1);
        if (found.isEmpty() || found.size() > MAX_PIECES) {
            refused.add(key);
            return List.of();
        }
        return found;
    }

    private List<AffineForm> kinked(Node node, int i, double factor, int depth) {
        boolean isAbs = node.is(Elementary.ABS) && factor > 0;
        if (isAbs || node.is(factor > 0 ? Operation.MAX : Operation.MIN)) {
            List<AffineForm> a = pieces(node.left(), i, factor, depth);
            List<AffineForm> b =
                    isAbs ? pieces(node.left(), i, -factor, depth) : pieces(node.right(), i, factor, depth);
            return a.isEmpty() || b.isEmpty()
                    ? List.of()
                    : Stream.concat(a.stream(), b.stream()).toList();
        }
        if (!node.isLinear() || node.is(Node.Reduction.SUM, Node.Matrix.PRODUCT)) {
            return List.of();
        }
        List<List<AffineForm>> terms = new ArrayList<>();
        node.forEachTerm(
                i,
                (operand, element, times, over) -> terms.add(pieces(operand, element, factor * times / over, depth)));
        List<AffineForm> last = terms.get(terms.size() - 1);
        return terms.size() == 1
                ? last
                : terms.get(0).stream().flatMap(u -> last.stream().map(u::plus)).toList();
    }

    private boolean hasForms(Node node) {
        return node.isConstant() || !known.getOrDefault(node, List.of()).isEmpty();
    }

    private List<AffineForm> forms(Node node) {
        builder.moveTo(node.span());
        List<AffineForm> forms = new ArrayList<>();
        for (int i = 0; i < node.size(); i++) {
            AffineForm form = form(node, i);
            builder.charge(OVERHEAD + form.size() * 3L / 2);
            if (!Double.isFinite(form.offset())
                    || !Arrays.stream(form.entries()).allMatch(Double::isFinite)) {
                throw node.span().error("a coefficient of this overflows");
            }
            forms.add(form);
        }
        return forms;
    }

    private AffineForm form(Node node, int i) {
        if (node.isCoordinates()) {
            return AffineForm.coordinate(node.offset() + i);
        }
        if (node.isConstant()) {
            return at(node, i);
        }
        List<AffineForm> terms = new ArrayList<>();
        node.forEachTerm(i, (operand, element, factor, divisor) -> {
            AffineForm u = at(operand, element).times(factor);
            terms.add(divisor == 1 ? u : u.over(divisor));
        });
        return sum(terms);
    }

    private AffineForm at(Node node, int i) {
        return node.isConstant()
                ? AffineForm.constant(node.get(i))
                : Objects.requireNonNull(known.get(node)).get(node.within(i));
    }

    /** By halves, so that n sparse terms cost n log n. */
    static AffineForm sum(List<AffineForm> forms) {
        int middle = forms.size() / 2;
        if (middle == 0) {
            return forms.isEmpty() ? AffineForm.constant(0) : forms.get(0);
        }
        return sum(forms.subList(0, middle)).plus(sum(forms.subList(middle, forms.size())));
    }
}

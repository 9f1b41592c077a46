package org.ipla.prox.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** A builder that also makes operations in forms that neither overflow nor cancel. No rewrite changes a function or its domain. */
final class StableForms extends GraphBuilder {
    private final Map<Node, Node> logarithms = new HashMap<>();

    StableForms(Span at) {
        super(at);
    }

    Node add(Node a, Node b) {
        requireMatch(a, b);
        if (b.isExactly(-1) || isNegation(b)) {
            return subtract(a, negate(b));
        }
        return a.isExactly(-1) || isNegation(a) ? subtract(b, negate(a)) : plus(a, b);
    }

    Node subtract(Node a, Node b) {
        if (a.isExactly(1) && b.is(Special.SIGMOID)) {
            return unary(Special.SIGMOID, negate(b.left()));
        }
        if (a.isExactly(1) && b.is(Elementary.EXP)) {
            return negate(subtract(b, a));
        }
        return a.is(Elementary.EXP) && b.isExactly(1) ? unary(Elementary.EXPM1, a.left()) : minus(a, b);
    }

    Node multiply(Node a, Node b) {
        return a.equals(b) ? constantPower(a, 2) : times(a, b);
    }

    /** An inner product of two unknown vectors is a sum of terms, in which a square can be seen. */
    Node matrixProduct(Node a, Node b) {
        boolean isInner = a.shape().rank() == 1 && a.shape().equals(b.shape());
        return isInner && !a.isConstant() && !b.isConstant() ? sum(multiply(a, b)) : product(a, b);
    }

    Node divide(Node a, Node b) {
        requireMatch(a, b);
        for (int i = 0; b.isConstant() && i < b.size(); i++) {
            if (b.get(i) == 0) {
                throw error(b.shape().describe(i, "the divisor") + " is 0");
            }
        }
        return !b.isConstant() && isExponential(b) ? overExponential(a, b) : binary(Operation.DIVIDE, a, b);
    }

    Node power(Node base, Node exponent) {
        requireMatch(base, exponent);
        if (exponent.rule() instanceof Node.Constant constant
                && exponent.shape().isScalar()) {
            return constant.error() == 0
                    ? constantPower(base, exponent.get(0))
                    : unary(new Power(exponent.get(0), constant.error()), base);
        }
        return isExponential(base) && !(base.isConstant() && exponent.isConstant())
                ? unary(Elementary.EXP, multiply(exponent, logarithm(base)))
                : binary(Operation.POWER, base, exponent);
    }

    Node call(Elementary function, Node u) {
        if (u.isConstant()) {
            return unary(function, u);
        }
        return switch (function) {
            case LOG -> log(u);
            case LOG1P -> log(add(scalar(1), u));
            case SQRT -> root(u);
            case ABS -> isExponential(u) ? u : unary(function, u);
            default -> unary(function, u);
        };
    }

    private Node overExponential(Node a, Node b) {
        if (b.is(Operation.ADD)) {
            boolean isLeft =
                    a.equals(b.left()) || (!a.equals(b.right()) && b.left().isExactly(1));
            Node part = isLeft ? b.left() : b.right();
            if (a.equals(part) || part.isExactly(1)) {
                Node share = unary(Special.SIGMOID, logRatio(part, isLeft ? b.right() : b.left()));
                return a.equals(part) ? share : multiply(a, share);
            }
        }
        if (a.isConstant()) {
            return multiply(a, unary(Elementary.EXP, negate(logarithm(b))));
        }
        return isExponential(a) ? unary(Elementary.EXP, logRatio(a, b)) : binary(Operation.DIVIDE, a, b);
    }

    private Node constantPower(Node base, double exponent) {
        if (exponent == 1 || exponent == 0.5) {
            return exponent == 1 ? base : call(Elementary.SQRT, base);
        }
        if (exponent == -1 && isExponential(base)) {
            return divide(scalar(1), base);
        }
        // An even power of a norm has no kink.
        boolean isEven = exponent > 0 && exponent % 2 == 0;
        if (isEven && base.is(Reduction.NORM2)) {
            return constantPower(sum(unary(Power.SQUARE, base.left())), exponent / 2);
        }
        return unary(new Power(exponent), isEven && base.is(Elementary.ABS) ? base.left() : base);
    }

    private Node root(Node u) {
        if (u.is(Reduction.SUM) && u.left().is(Power.SQUARE) && !isExponential(u)) {
            return reduce(Reduction.NORM2, u.left().left());
        }
        return u.is(Power.SQUARE) ? call(Elementary.ABS, u.left()) : unary(Elementary.SQRT, u);
    }

    /** Moves exponential factors out of the logarithm. What is left decides the domain. */
    private Node log(Node u) {
        if (isExponential(u)) {
            return logarithm(u);
        }
        Node factors = scalar(0);
        Node rest = u;
        while (rest.is(Operation.MULTIPLY, Operation.DIVIDE)) {
            boolean divides = rest.is(Operation.DIVIDE);
            Node a = rest.left();
            Node b = rest.right();
            // A constant that is left may hold zeros, as in y*log(y/mu), and has no finite logarithm.
            if (isExponential(b) && !a.isConstant()) {
                factors = divides ? minus(factors, logarithm(b)) : add(factors, logarithm(b));
                rest = a;
            } else if (!isExponential(a) || b.isConstant() || (divides && a.isConstant())) {
                break;
            } else if (divides) {
                return add(factors, minus(logarithm(a), logOfDifference(b)));
            } else {
                factors = add(factors, logarithm(a));
                rest = b;
            }
        }
        return add(factors, logOfDifference(rest));
    }

    private Node logOfDifference(Node u) {
        if (isNegation(u) && u.right().is(Elementary.EXPM1)) {
            return unary(Special.LOG1MEXP, u.right().left());
        }
        if (u.is(Elementary.EXPM1)) {
            return add(u.left(), unary(Special.LOG1MEXP, negate(u.left())));
        }
        if (u.is(Elementary.SINH)) {
            Node rest = unary(Special.LOG1MEXP, multiply(scalar(-2), u.left()));
            return add(subtract(u.left(), logarithm(scalar(2))), rest);
        }
        if (u.is(Operation.SUBTRACT) && u.operands().stream().allMatch(this::isExponential)) {
            return add(logarithm(u.left()), unary(Special.LOG1MEXP, logRatio(u.right(), u.left())));
        }
        if (u.is(Operation.ADD, Operation.SUBTRACT) && u.left().isExactly(1)) {
            return unary(Elementary.LOG1P, u.is(Operation.ADD) ? u.right() : negate(u.right()));
        }
        return u.is(Operation.ADD) && u.right().isExactly(1)
                ? unary(Elementary.LOG1P, u.left())
                : unary(Elementary.LOG, u);
    }

    private Node logRatio(Node a, Node b) {
        return minus(logarithm(a), logarithm(b));
    }

    /** Takes the logarithm of an {@link GraphBuilder#isExponential exponential} apart, so that nothing in it overflows. */
    Node logarithm(Node exponential) {
        Predicate<Node> isLeaf = node -> logarithms.containsKey(node)
                || node.isConstant()
                || node.is(Elementary.EXP, Elementary.COSH, Special.SIGMOID);
        for (Node node : Node.postOrder(List.of(exponential), isLeaf)) {
            logarithms.computeIfAbsent(node, each -> isLeaf.test(each) ? ofLeaf(each) : ofParts(each));
        }
        return Objects.requireNonNull(logarithms.get(exponential));
    }

    private Node ofLeaf(Node node) {
        if (node.is(Special.SIGMOID)) {
            return negate(unary(Elementary.SOFTPLUS, negate(node.left())));
        }
        if (node.is(Elementary.COSH)) {
            return unary(Elementary.LOGCOSH, node.left());
        }
        return node.isConstant() ? unary(Elementary.LOG, node) : node.left();
    }

    /** Makes a node's logarithm from those of its operands. */
    private Node ofParts(Node node) {
        List<Node> logs = node.operands().stream().map(logarithms::get).toList();
        Node a = logs.get(0);
        Node b = logs.get(logs.size() - 1);
        if (node.rule() instanceof Curve function) {
            Power power = function instanceof Power own ? own : new Power(0.5);
            return times(scalar(power.exponent(), power.error()), a);
        }
        if (node.is(Operation.MULTIPLY, Operation.DIVIDE)) {
            return node.is(Operation.MULTIPLY) ? plus(a, b) : minus(a, b);
        }
        if (node.is(Operation.ADD)) {
            return (a.isExactly(0) || b.isExactly(0))
                    ? unary(Elementary.SOFTPLUS, a.isExactly(0) ? b : a)
                    : binary(Operation.LOGADDEXP, a, b);
        }
        if (node.rule() instanceof Node.Gather gather) {
            return gather(a, IntStream.of(gather.indices().array()), node.shape());
        }
        Shape shape = node.shape();
        if (shape.isScalar()) {
            return reduce(Reduction.LOGSUMEXP, node.is(Reduction.SUM) ? a : plus(a, b));
        }
        return IntStream.range(0, node.inner())
                .mapToObj(k -> plus(
                        gather(a, shape.indices().map(i -> node.leftIndex(i, k)), shape),
                        gather(b, shape.indices().map(i -> node.rightIndex(i, k)), shape)))
                .reduce((sum, term) -> binary(Operation.LOGADDEXP, sum, term))
                .orElseThrow();
    }
}

package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.graph.GraphBuilder.is;

import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.jspecify.annotations.Nullable;

/** Makes operations, in forms that neither overflow nor cancel. No rewrite changes a function or its domain. */
final class StableForms {
    private static final Power SQUARE = new Power(2);

    private final GraphBuilder builder;
    private final Logarithms logarithms;

    StableForms(GraphBuilder builder) {
        this.builder = builder;
        logarithms = new Logarithms(builder);
    }

    Node negate(Node u, Span at) {
        return logarithms.negate(u, at);
    }

    Node add(Node a, Node b, Span at) {
        GraphBuilder.requireMatch(a, b, at);
        Node minusA = is(a, -1) ? negate(a, at) : Logarithms.negated(a);
        Node minusB = is(b, -1) ? negate(b, at) : Logarithms.negated(b);
        if (minusB != null) {
            return subtract(a, minusB, at);
        }
        return minusA != null ? subtract(b, minusA, at) : builder.binary(Operation.ADD, a, b, at);
    }

    Node subtract(Node a, Node b, Span at) {
        Node u = argument(Special.SIGMOID, b);
        if (u != null && is(a, 1)) {
            return builder.unary(Special.SIGMOID, negate(u, at), at);
        }
        u = argument(Elementary.EXP, b);
        if (u != null && is(a, 1)) {
            return negate(builder.unary(Elementary.EXPM1, u, at), at);
        }
        u = argument(Elementary.EXP, a);
        return u != null && is(b, 1) ? builder.unary(Elementary.EXPM1, u, at) : logarithms.minus(a, b, at);
    }

    Node multiply(Node a, Node b, Span at) {
        return a.equals(b) ? power(a, builder.scalar(2, at), at) : builder.binary(Operation.MULTIPLY, a, b, at);
    }

    /** An inner product of two unknown vectors is a sum of terms, in which a square can be seen. */
    Node matrixProduct(Node a, Node b, Span at) {
        boolean isInner = a.shape().rank() == 1 && a.shape().equals(b.shape());
        return isInner && !(a instanceof Node.Constant) && !(b instanceof Node.Constant)
                ? builder.reduce(Reduction.SUM, multiply(a, b, at), at)
                : builder.product(a, b, at);
    }

    Node divide(Node a, Node b, Span at) {
        GraphBuilder.requireMatch(a, b, at);
        if (b instanceof Node.Constant divisor) {
            for (int i = 0; i < b.size(); i++) {
                if (divisor.get(i) == 0) {
                    throw at.error(b.shape().describe(i, "the divisor") + " is 0");
                }
            }
        } else if (builder.isExponential(b)) {
            return overExponential(a, b, at);
        }
        return builder.binary(Operation.DIVIDE, a, b, at);
    }

    Node power(Node base, Node exponent, Span at) {
        GraphBuilder.requireMatch(base, exponent, at);
        if (exponent instanceof Node.Constant constant && exponent.shape().isScalar()) {
            return constant.error == 0
                    ? constantPower(base, constant.get(0), at)
                    : builder.unary(new Power(constant.get(0), constant.error), base, at);
        }
        boolean isFolded = base instanceof Node.Constant && exponent instanceof Node.Constant;
        return builder.isExponential(base) && !isFolded
                ? builder.unary(Elementary.EXP, multiply(exponent, logarithms.of(base, at), at), at)
                : builder.binary(Operation.POWER, base, exponent, at);
    }

    Node call(Elementary function, Node u, Span at) {
        if (u instanceof Node.Constant) {
            return builder.unary(function, u, at);
        }
        return switch (function) {
            case LOG -> log(u, at);
            case LOG1P -> log(add(builder.scalar(1, at), u, at), at);
            case SQRT -> root(u, at);
            case ABS -> builder.isExponential(u) ? u : builder.unary(function, u, at);
            default -> builder.unary(function, u, at);
        };
    }

    private Node overExponential(Node a, Node b, Span at) {
        if (b instanceof Node.Binary sum && sum.operation() == Operation.ADD) {
            boolean isLeft = a.equals(sum.left()) || (!a.equals(sum.right()) && is(sum.left(), 1));
            Node part = isLeft ? sum.left() : sum.right();
            if (a.equals(part) || is(part, 1)) {
                Node odds = logRatio(part, isLeft ? sum.right() : sum.left(), at);
                Node share = builder.unary(Special.SIGMOID, odds, at);
                return a.equals(part) ? share : multiply(a, share, at);
            }
        }
        if (a instanceof Node.Constant) {
            return multiply(a, builder.unary(Elementary.EXP, negate(logarithms.of(b, at), at), at), at);
        }
        return builder.isExponential(a)
                ? builder.unary(Elementary.EXP, logRatio(a, b, at), at)
                : builder.binary(Operation.DIVIDE, a, b, at);
    }

    private Node constantPower(Node base, double exponent, Span at) {
        if (exponent == 1 || exponent == 0.5) {
            return exponent == 1 ? base : call(Elementary.SQRT, base, at);
        }
        if (exponent == -1 && builder.isExponential(base)) {
            return divide(builder.scalar(1, at), base, at);
        }
        // An even power of a norm has no kink.
        boolean isEven = exponent > 0 && exponent % 2 == 0;
        if (isEven && base instanceof Node.Reduce norm && norm.reduction() == Reduction.NORM2) {
            Node squares = builder.reduce(Reduction.SUM, builder.unary(SQUARE, norm.operand(), at), at);
            return constantPower(squares, exponent / 2, at);
        }
        Node signed = argument(Elementary.ABS, base);
        return builder.unary(new Power(exponent), isEven && signed != null ? signed : base, at);
    }

    private Node root(Node u, Span at) {
        if (u instanceof Node.Reduce sum && sum.reduction() == Reduction.SUM && !builder.isExponential(u)) {
            Node vector = argument(SQUARE, sum.operand());
            if (vector != null) {
                return builder.reduce(Reduction.NORM2, vector, at);
            }
        }
        Node signed = argument(SQUARE, u);
        return signed != null ? call(Elementary.ABS, signed, at) : builder.unary(Elementary.SQRT, u, at);
    }

    /** Moves exponential factors out of the logarithm. What is left decides the domain. */
    private Node log(Node u, Span at) {
        if (builder.isExponential(u)) {
            return logarithms.of(u, at);
        }
        Node factors = builder.scalar(0, at);
        Node rest = u;
        while (rest instanceof Node.Binary binary) {
            boolean divides = binary.operation() == Operation.DIVIDE;
            if (!divides && binary.operation() != Operation.MULTIPLY) {
                break;
            }
            // A constant that is left may hold zeros, as in y*log(y/mu), and has no finite logarithm.
            if (builder.isExponential(binary.right()) && !(binary.left() instanceof Node.Constant)) {
                Node factor = logarithms.of(binary.right(), at);
                factors = divides ? logarithms.minus(factors, factor, at) : add(factors, factor, at);
                rest = binary.left();
            } else if (divides
                    && builder.isExponential(binary.left())
                    && !(binary.left() instanceof Node.Constant)
                    && !(binary.right() instanceof Node.Constant)) {
                Node ratio =
                        logarithms.minus(logarithms.of(binary.left(), at), logOfDifference(binary.right(), at), at);
                return add(factors, ratio, at);
            } else if (builder.isExponential(binary.left()) && !divides && !(binary.right() instanceof Node.Constant)) {
                factors = add(factors, logarithms.of(binary.left(), at), at);
                rest = binary.right();
            } else {
                break;
            }
        }
        return add(factors, logOfDifference(rest, at), at);
    }

    private Node logOfDifference(Node u, Span at) {
        Node negated = Logarithms.negated(u);
        Node t = negated == null ? null : argument(Elementary.EXPM1, negated);
        if (t != null) {
            return builder.unary(Special.LOG1MEXP, t, at);
        }
        t = argument(Elementary.EXPM1, u);
        if (t != null) {
            return add(t, builder.unary(Special.LOG1MEXP, negate(t, at), at), at);
        }
        t = argument(Elementary.SINH, u);
        if (t != null) {
            Node rest = builder.unary(Special.LOG1MEXP, multiply(builder.scalar(-2, at), t, at), at);
            return add(subtract(t, builder.unary(Elementary.LOG, builder.scalar(2, at), at), at), rest, at);
        }
        if (u instanceof Node.Binary binary) {
            Node a = binary.left();
            Node b = binary.right();
            boolean subtracts = binary.operation() == Operation.SUBTRACT;
            if (subtracts && builder.isExponential(a) && builder.isExponential(b)) {
                return add(logarithms.of(a, at), builder.unary(Special.LOG1MEXP, logRatio(b, a, at), at), at);
            }
            if (subtracts && is(a, 1)) {
                return builder.unary(Elementary.LOG1P, negate(b, at), at);
            }
            if (binary.operation() == Operation.ADD && (is(a, 1) || is(b, 1))) {
                return builder.unary(Elementary.LOG1P, is(a, 1) ? b : a, at);
            }
        }
        return builder.unary(Elementary.LOG, u, at);
    }

    private Node logRatio(Node a, Node b, Span at) {
        return logarithms.minus(logarithms.of(a, at), logarithms.of(b, at), at);
    }

    /** Returns u if the node is f(u). */
    private static @Nullable Node argument(Curve f, Node node) {
        return node instanceof Node.Unary unary && unary.function().equals(f) ? unary.operand() : null;
    }
}

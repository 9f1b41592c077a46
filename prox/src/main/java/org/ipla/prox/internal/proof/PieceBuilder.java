package org.ipla.prox.internal.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.fraction.BigFraction;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Huber;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Special;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the line into the pieces on which a function is smooth. Whatever must not be 0, such as a divisor or the argument
 * of abs, is either affine, and cuts the line at its root, or must be shown to keep its sign. The argument of a logarithm
 * or a root may also be concave, and is then a wall.
 */
final class PieceBuilder {
    static final int MAX_NODES = 600;
    private static final int MAX_CUTS = 40;

    private final Piece piece;
    private final Map<Node, Symbolic> built = new HashMap<>();

    /** Ends the building of a piece that must be cut at this root or, without one, lies outside the domain. */
    private static final class Interruption extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final @Nullable BigFraction root;

        Interruption(@Nullable BigFraction root) {
            super(null, null, false, false);
            this.root = root;
        }
    }

    private PieceBuilder(Piece piece) {
        this.piece = piece;
    }

    /** Returns the pieces from left to right, from a start or from −∞, without those outside the domain. */
    static List<Piece> pieces(Node function, @Nullable BigFraction start) {
        if (function.postOrder().size() > MAX_NODES) {
            throw new Undecidable("the formula has more than " + MAX_NODES + " parts");
        }
        List<Piece> pieces = new ArrayList<>();
        Deque<Piece> pending = new ArrayDeque<>(List.of(new Piece(start, null)));
        for (int cuts = 0; !pending.isEmpty(); ) {
            Piece piece = pending.pop();
            try {
                piece.value = new PieceBuilder(piece).build(function);
                piece.curvature = Rewriting.forms(piece.value.derivative().derivative());
                pieces.add(piece);
            } catch (Interruption interruption) {
                if (interruption.root != null) {
                    if (++cuts > MAX_CUTS) {
                        throw new Undecidable("it has more than " + MAX_CUTS + " kinks");
                    }
                    pending.push(new Piece(interruption.root, piece.to));
                    pending.push(new Piece(piece.from, interruption.root));
                }
            }
        }
        return pieces;
    }

    private Symbolic build(Node node) {
        if (!built.containsKey(node)) {
            built.put(node, translated(node));
        }
        return Objects.requireNonNull(built.get(node));
    }

    private Symbolic translated(Node node) {
        if (node.rule() instanceof Curve f) {
            return function(f, node.left());
        }
        if (!(node.rule() instanceof Operation operation)) {
            return node.isConstant() ? Symbolic.of(node.get(0)) : Symbolic.variable();
        }
        if (operation == Operation.POWER && node.right().isConstant()) {
            return power(node.left(), Rationals.of(node.right().get(0)));
        }
        Symbolic a = build(node.left());
        Symbolic b = build(node.right());
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(power(b, BigFraction.MINUS_ONE));
            case POWER -> log(a).times(b).apply(Primitive.EXP);
            case MAX -> isAtLeastZero(a.minus(b)) ? a : b;
            case MIN -> isAtLeastZero(a.minus(b)) ? b : a;
            case LOGADDEXP -> a.plus(Rewriting.squareCompleted(b.minus(a)).apply(Primitive.SOFTPLUS));
            case RISING -> throw new Undecidable("there is no rule for " + operation);
        };
    }

    private Symbolic function(Curve f, Node argument) {
        if (f instanceof Power || f == Elementary.SQRT) {
            return power(argument, Rationals.of(f instanceof Power power ? power.exponent() : 0.5));
        }
        Symbolic u = Rewriting.squareCompleted(build(argument));
        if (f instanceof Elementary elementary) {
            return call(elementary, u);
        }
        if (f instanceof Huber huber) {
            Symbolic size = call(Elementary.ABS, u);
            Symbolic t = Symbolic.of(huber.threshold());
            return isAtLeastZero(size.minus(t))
                    ? t.times(size.minus(t.times(BigFraction.ONE_HALF)))
                    : u.times(u).times(BigFraction.ONE_HALF);
        }
        if (f == Special.SIGMOID) {
            return u.apply(Primitive.LOGISTIC);
        }
        if (f == Special.LOG1MEXP) {
            // Its domain is u < 0, which cuts the line if u is affine.
            inDomain(u.negate());
            Symbolic rest = Symbolic.ONE.minus(u.apply(Primitive.EXP));
            piece.positive.add(rest);
            return log(rest);
        }
        throw new Undecidable("there is no rule for " + f);
    }

    private Symbolic call(Elementary function, Symbolic u) {
        return switch (function) {
            case ABS -> isAtLeastZero(u) ? u : u.negate();
            case LOG -> log(u);
            case LOG1P -> log(Symbolic.ONE.plus(u));
            case EXPM1 -> u.apply(Primitive.EXP).minus(Symbolic.ONE);
            default -> u.apply(Primitive.valueOf(function.name()));
        };
    }

    private Symbolic log(Symbolic u) {
        if (u.isZero()) {
            // The program takes it for −∞, from which it may still get a finite V, as in 0^x.
            throw new Undecidable("it takes the logarithm of 0 on a whole interval");
        }
        piece.nonZero.add(u);
        return Rewriting.log(inDomain(u));
    }

    private Symbolic power(Node base, BigFraction exponent) {
        if (!exponent.isInteger() && base.rule() instanceof Power even && even.exponent() % 2 == 0) {
            return power(function(Elementary.ABS, base.left()), exponent.multiply(Rationals.of(even.exponent())));
        }
        return power(build(base), exponent);
    }

    private Symbolic power(Symbolic base, BigFraction exponent) {
        if (exponent.signum() == 0) {
            // The program gives 1 even where the base is undefined.
            throw new Undecidable("it has a power of 0");
        }
        boolean whole = exponent.isInteger();
        Symbolic u = Rewriting.squareCompleted(base);
        if (exponent.signum() < 0) {
            piece.nonZero.add(u);
            if (whole && !u.isZero() && !isPositive(u) && !isPositive(u.negate())) {
                throw new Undecidable("a divisor may be 0");
            }
        }
        return (whole || u.isZero() ? u : inDomain(u)).pow(exponent);
    }

    /** It interrupts if an affine u changes sign on the piece. */
    private boolean isAtLeastZero(Symbolic u) {
        if (u.degree() < 1) {
            return u.coefficient(0).signum() >= 0;
        }
        if (u.degree() == 1) {
            BigFraction root = u.centre();
            boolean beyondRoot = piece.from != null && piece.from.compareTo(root) >= 0;
            if (!beyondRoot && (piece.to == null || piece.to.compareTo(root) > 0)) {
                throw new Interruption(root);
            }
            return beyondRoot == (u.coefficient(1).signum() > 0);
        }
        boolean isAbove = least(u, 0).lower() >= 0;
        if (!isAbove && least(u.negate(), 0).lower() < 0) {
            throw new Undecidable("it has a kink whose argument is not affine");
        }
        return isAbove;
    }

    /** Restricts the piece to where u > 0. */
    private Symbolic inDomain(Symbolic u) {
        if (!isPositive(u)) {
            if (u.degree() <= 1) {
                throw new Interruption(null);
            }
            if (least(u.derivative().derivative().negate(), 0).lower() < 0
                    || least(u.negate(), 0).upper() >= 0) {
                throw new Undecidable("the domain of a logarithm or a root is not known to be one interval");
            }
            piece.walls.add(u);
        }
        piece.positive.add(u);
        return u;
    }

    private boolean isPositive(Symbolic u) {
        return u.degree() <= 1
                ? !u.isZero() && isAtLeastZero(u)
                : u.isPositive()
                        || piece.positive.contains(u)
                        || least(u, Double.MIN_VALUE).lower() > 0;
    }

    private Minimum least(Symbolic function, double goal) {
        return BranchAndBound.minimise(Rewriting.forms(function), piece, Interval.LINE, goal);
    }
}

package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.INFINITY;
import static org.ipla.prox.internal.proof.Rationals.sign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private final @Nullable BigFraction from;
    private final @Nullable BigFraction to;
    private final List<Symbolic> walls = new ArrayList<>();
    private final List<Symbolic> nonZero = new ArrayList<>();
    private final Set<Symbolic> positive = new HashSet<>();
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

    private PieceBuilder(@Nullable BigFraction from, @Nullable BigFraction to) {
        this.from = from;
        this.to = to;
    }

    /** Returns the pieces from left to right, from a start or from −∞, without those outside the domain. */
    static List<Piece> pieces(Node function, @Nullable BigFraction start) {
        if (function.postOrder().size() > MAX_NODES) {
            throw new Undecidable("the formula has more than " + MAX_NODES + " parts");
        }
        List<Piece> pieces = new ArrayList<>();
        List<BigFraction> ends = new ArrayList<>();
        BigFraction from = start;
        int cuts = 0;
        while (true) {
            BigFraction to = ends.isEmpty() ? null : ends.get(ends.size() - 1);
            try {
                pieces.add(new PieceBuilder(from, to).piece(function));
            } catch (Interruption interruption) {
                if (interruption.root != null) {
                    if (++cuts > MAX_CUTS) {
                        throw new Undecidable("it has more than " + MAX_CUTS + " kinks");
                    }
                    ends.add(interruption.root);
                    continue;
                }
            }
            if (ends.isEmpty()) {
                return pieces;
            }
            from = ends.remove(ends.size() - 1);
        }
    }

    private Piece piece(Node function) {
        Symbolic value = build(function);
        return new Piece(
                from, to, region(), value, Piece.forms(value.derivative().derivative()), nonZero);
    }

    private OpenInterval region() {
        Interval left = from == null ? Interval.LINE : Rationals.enclosure(from);
        Interval right = to == null ? Interval.LINE : Rationals.enclosure(to);
        return new OpenInterval(
                new Interval(left.low(), right.high()),
                new Interval(from == null ? -INFINITY : left.high(), to == null ? INFINITY : right.low()),
                List.copyOf(walls),
                Set.copyOf(positive));
    }

    private Symbolic build(Node node) {
        Symbolic symbolic = built.get(node);
        if (symbolic == null) {
            symbolic = translated(node);
            built.put(node, symbolic);
        }
        return symbolic;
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
            positive.add(rest);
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
        nonZero.add(u);
        return Rewriting.log(inDomain(u));
    }

    private Symbolic power(Node base, BigFraction exponent) {
        if (!Rationals.isWhole(exponent) && base.rule() instanceof Power even && even.exponent() % 2 == 0) {
            return power(function(Elementary.ABS, base.left()), exponent.multiply(Rationals.of(even.exponent())));
        }
        return power(build(base), exponent);
    }

    private Symbolic power(Symbolic base, BigFraction exponent) {
        if (sign(exponent) == 0) {
            // The program gives 1 even where the base is undefined.
            throw new Undecidable("it has a power of 0");
        }
        boolean whole = Rationals.isWhole(exponent);
        Symbolic u = Rewriting.squareCompleted(base);
        if (sign(exponent) < 0) {
            nonZero.add(u);
            if (whole) {
                requireNoPole(u);
            }
        }
        return (whole || u.isZero() ? u : inDomain(u)).pow(exponent);
    }

    private boolean isAtLeastZero(Symbolic u) {
        Optional<Boolean> affine = signOfAffine(u);
        if (affine.isPresent()) {
            return affine.get();
        }
        if (least(u, 0).lower() >= 0) {
            return true;
        }
        if (least(u.negate(), 0).lower() >= 0) {
            return false;
        }
        throw new Undecidable("it has a kink whose argument is not affine");
    }

    private void requireNoPole(Symbolic u) {
        if (signOfAffine(u).isEmpty() && !isPositive(u) && !isPositive(u.negate())) {
            throw new Undecidable("a divisor may be 0");
        }
    }

    /** Restricts the piece to where u > 0. */
    private Symbolic inDomain(Symbolic u) {
        Optional<Boolean> affine = signOfAffine(u);
        if (u.isZero() || (affine.isPresent() && !affine.get())) {
            throw new Interruption(null);
        }
        if (affine.isEmpty() && !isPositive(u)) {
            if (least(u.derivative().derivative().negate(), 0).lower() < 0
                    || least(u.negate(), 0).upper() >= 0) {
                throw new Undecidable("the domain of a logarithm or a root is not known to be one interval");
            }
            walls.add(u);
        }
        positive.add(u);
        return u;
    }

    private boolean isPositive(Symbolic u) {
        return u.isPositive()
                || positive.contains(u)
                || least(u, Double.MIN_VALUE).lower() > 0;
    }

    private Minimum least(Symbolic function, double goal) {
        return BranchAndBound.minimise(Piece.forms(function), region(), Interval.LINE, goal);
    }

    /** Says if an affine u is at least 0 on the piece. It interrupts if u changes sign there. */
    private Optional<Boolean> signOfAffine(Symbolic u) {
        Optional<Polynomial> affine = Polynomial.of(u, 1);
        if (affine.isEmpty() || affine.get().degree() < 1) {
            return affine.isEmpty() ? Optional.empty() : Optional.of(sign(u.constantTerm()) >= 0);
        }
        BigFraction root = affine.get().centre();
        boolean beyondRoot = from != null && sign(from.subtract(root)) >= 0;
        if (!beyondRoot && (to == null || sign(to.subtract(root)) > 0)) {
            throw new Interruption(root);
        }
        return Optional.of(beyondRoot == (sign(u.derivative().constantTerm()) > 0));
    }
}

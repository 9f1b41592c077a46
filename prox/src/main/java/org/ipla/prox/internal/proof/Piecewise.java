package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.INFINITY;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.hipparchus.fraction.BigFraction;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Evaluation.Keep;
import org.ipla.prox.internal.proof.Evaluation.Scaled;

/** A function f of one variable, as its smooth pieces, and what can be shown of f″. A radial one stands for f(|x|). */
final class Piecewise {
    private static final double FAR = 0x1p300;

    final List<Piece> pieces;
    final Joints joints;
    private final boolean radial;

    /** How the pieces meet, from best to worst. */
    enum Joints {
        /** f′ is continuous. */
        SMOOTH,
        /** f is continuous, and f′ never jumps down. */
        CONVEX_KINKS,
        UNKNOWN
    }

    Piecewise(Node function, boolean radial) {
        this.radial = radial;
        pieces = PieceBuilder.pieces(function, radial ? BigFraction.ZERO : null);
        if (pieces.isEmpty()) {
            throw new Undecidable("it is defined nowhere");
        }
        joints = examineJoints();
    }

    boolean hasWall() {
        return (!radial && pieces.get(0).from != null)
                || pieces.get(pieces.size() - 1).to != null
                || pieces.stream().anyMatch(piece -> !piece.walls.isEmpty());
    }

    boolean isSmooth() {
        return joints == Joints.SMOOTH && !hasWall();
    }

    /** Bounds f″ from below inside the pieces. Unless the joints are unknown, f − lower·x²/2 is convex. */
    Minimum leastCurvature(Interval range, double goal) {
        return least(Symbolic.ONE, range, goal);
    }

    /** Returns a number that is not below f″/weight inside the pieces. The weight must be positive on the range. */
    double greatestCurvature(Interval range, Symbolic weight) {
        return -least(weight.pow(BigFraction.MINUS_ONE).negate(), range, BranchAndBound.INFIMUM)
                .lower();
    }

    private Minimum least(Symbolic factor, Interval range, double goal) {
        Minimum least = Minimum.OF_NOTHING;
        for (Piece piece : pieces) {
            List<Symbolic> forms =
                    piece.curvature.stream().map(form -> form.times(factor)).toList();
            least = least.and(BranchAndBound.minimise(forms, piece, range, goal));
        }
        return least;
    }

    /** Encloses f″ as it was differentiated, so the width shows how much rounding a program has there. */
    Interval curvatureAsWritten(double x) {
        for (Piece piece : pieces) {
            if (piece.surelyContains(x)) {
                return piece.over(Interval.of(x)).range(piece.curvature.get(0));
            }
        }
        return Interval.LINE;
    }

    /** Encloses f′(x), for an f with smooth joints and no wall. */
    Interval slope(double x) {
        return over(Interval.of(x)).slope();
    }

    /** Encloses f and two derivatives over a part of its domain. Beside a pole, that must lie within one piece. */
    Jet over(Interval u) {
        List<Jet> jets = pieces.stream()
                .filter(piece ->
                        joints == Joints.UNKNOWN ? u.within(piece.outer).equals(u) : piece.meets(u))
                .map(piece -> piece.jet(u))
                .toList();
        Jet all = jets.stream().reduce(Jet::hull).orElseThrow(() -> new Undecidable("it may not be defined there"));
        boolean hasKink = jets.size() > 1 && joints == Joints.CONVEX_KINKS;
        return hasKink ? all.plus(new Jet(Interval.ZERO, Interval.ZERO, Interval.NON_NEGATIVE)) : all;
    }

    /** Returns a p such that |f″| = O(|x|^p) toward one end of the line: −∞ if it vanishes, +∞ if none is found. */
    double tailPower(int side) {
        Piece piece = pieces.get(side < 0 ? 0 : pieces.size() - 1);
        Interval tail = new Interval(FAR, INFINITY);
        Evaluation far = new Evaluation(side < 0 ? tail.negate() : tail, Keep.HIGHEST, piece.positive);
        double power = INFINITY;
        for (Symbolic form : piece.curvature) {
            Scaled bound = far.scaled(form);
            if (bound.coefficient().magnitude() < INFINITY) {
                power = Math.min(power, bound.coefficient().isZero() ? -INFINITY : bound.power());
            }
        }
        return power;
    }

    /** Returns a p ≥ 0 such that |f″| = O(|x|^p), or +∞. */
    double growthPower() {
        return Math.max(0, Math.max(tailPower(1), radial ? 0 : tailPower(-1)));
    }

    /** Bounds f″/(a + b|x − x*|^power), for any x* in the centre. The distance from x* is at least that from the centre. */
    double multiple(Interval centre, double a, double b, double power) {
        double greatest = centre.isPoint() ? -INFINITY : greatestCurvature(centre, Symbolic.of(a));
        for (int side = radial ? 1 : -1; side <= 1; side += 2) {
            double end = side > 0 ? centre.high() : centre.low();
            Symbolic distance = Symbolic.variable().minus(Symbolic.of(end)).times(new BigFraction(side));
            Symbolic weight =
                    Symbolic.of(a).plus(distance.pow(Rationals.of(power)).times(Rationals.of(b)));
            Interval beyond = side > 0 ? new Interval(end, INFINITY) : new Interval(-INFINITY, end);
            greatest = Math.max(greatest, greatestCurvature(beyond, weight));
        }
        return greatest;
    }

    /** Encloses every minimiser of a convex f with smooth joints and no wall. */
    Interval minimiser() {
        if (radial) {
            return Interval.ZERO;
        }
        return new Interval(lastPassing(-1, x -> slope(x).high() < 0), lastPassing(1, x -> slope(x).low() > 0));
    }

    private static double lastPassing(int side, DoublePredicate test) {
        for (double out = side; Math.abs(out) < FAR; out *= 2) {
            if (test.test(out)) {
                return Doubles.lastPassing(out, -side * FAR, test);
            }
        }
        throw new Undecidable("no minimiser could be enclosed");
    }

    private Joints examineJoints() {
        try {
            Joints worst = radial ? atOrigin(pieces.get(0)) : Joints.SMOOTH;
            for (int i = 1; i < pieces.size(); i++) {
                Joints joint = between(pieces.get(i - 1), pieces.get(i));
                worst = joint.compareTo(worst) > 0 ? joint : worst;
            }
            return worst;
        } catch (Undecidable pole) {
            return Joints.UNKNOWN;
        }
    }

    private static Joints atOrigin(Piece first) {
        BigFraction x = BigFraction.ZERO;
        boolean isInside =
                first.walls.stream().allMatch(wall -> enclosed(wall.at(x)).low() > 0);
        boolean isDefined = isInside && x.equals(first.from) && isDefinedAt(first, x);
        return isDefined ? ofJump(first.value.derivative().at(x)) : Joints.UNKNOWN;
    }

    private static Joints between(Piece left, Piece right) {
        BigFraction x = Objects.requireNonNull(left.to);
        boolean meet = x.equals(right.from) && left.walls.isEmpty() && right.walls.isEmpty();
        if (!meet
                || !isDefinedAt(left, x)
                || !isDefinedAt(right, x)
                || !right.value.at(x).equals(left.value.at(x))) {
            return Joints.UNKNOWN;
        }
        Symbolic before = left.value.derivative().at(x);
        return ofJump(right.value.derivative().at(x).minus(before));
    }

    /** A pole that cancels, as in x²/x, is still a point at which the program has no value. */
    private static boolean isDefinedAt(Piece piece, BigFraction x) {
        return piece.nonZero.stream().noneMatch(u -> enclosed(u.at(x)).contains(0));
    }

    private static Interval enclosed(Symbolic constant) {
        return new Evaluation(Interval.ZERO, Keep.NONE, Set.of()).range(constant);
    }

    private static Joints ofJump(Symbolic jump) {
        return jump.isZero() ? Joints.SMOOTH : enclosed(jump).low() >= 0 ? Joints.CONVEX_KINKS : Joints.UNKNOWN;
    }
}

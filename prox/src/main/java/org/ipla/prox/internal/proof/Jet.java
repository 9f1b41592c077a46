package org.ipla.prox.internal.proof;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Shape;
import org.ipla.prox.internal.graph.Special;

/** Encloses a function of one variable and its first two derivatives. At a kink, the second is unbounded. */
record Jet(Interval value, Interval slope, Interval curvature) {
    private static final Map<Curve, Piecewise> PIECES = Collections.synchronizedMap(new WeakHashMap<>());

    static Jet constant(Interval value) {
        return new Jet(value, Interval.ZERO, Interval.ZERO);
    }

    /** Returns an interval on whose inside f is defined and continuous. Of the two sides of a pole, it is u's. */
    static Interval domain(Curve f, Interval u) {
        boolean hasPole = f instanceof Power power && power.exponent() < 0 && !f.excludes(-1);
        if (hasPole ? u.high() < 0 : f.excludes(f.edge() + 1)) {
            return new Interval(-Interval.INFINITY, f.edge());
        }
        return hasPole || f.excludes(f.edge() - 1) ? new Interval(f.edge(), Interval.INFINITY) : Interval.LINE;
    }

    /** Encloses f, f′ and f″ over u, which lies in its {@link #domain}. They are derived as a formula's are. */
    static Jet of(Curve f, Interval u) {
        return f == Special.LGAMMA
                ? lgamma(u)
                : PIECES.computeIfAbsent(f, Jet::pieces).over(u);
    }

    private static Piecewise pieces(Curve f) {
        GraphBuilder builder = new GraphBuilder(new Span("", 0, 0, false));
        return new Piecewise(builder.unary(f, builder.coordinates(0, Shape.SCALAR)), false);
    }

    /** Stirling's formula with a remainder in (0, 1/(12u)), and the like bounds on ψ and ψ′. */
    private static Jet lgamma(Interval u) {
        Interval inverse = u.reciprocal();
        Interval half = new Interval(0.5, 1);
        Interval log = Primitive.LOG.over(u);
        Interval halfLogOfTwoPi = new Interval(0.9189, 0.919);
        return new Jet(
                u.minus(Interval.of(0.5))
                        .times(log)
                        .minus(u)
                        .plus(halfLogOfTwoPi)
                        .plus(inverse.times(new Interval(0, 0.084))),
                log.minus(inverse.times(half)),
                inverse.plus(inverse.pow(2).times(half)));
    }

    /** Returns f of this, by the chain rule. It gives up unless f is smooth around the value. */
    Jet then(Curve f) {
        Interval domain = domain(f, value);
        if ((domain.low() > -Interval.INFINITY && value.low() <= domain.low())
                || (domain.high() < Interval.INFINITY && value.high() >= domain.high())
                || (f == Elementary.ABS && value.contains(0))) {
            throw new Undecidable("V may not be smooth at a point that the argument needs");
        }
        Jet outer = of(f, value);
        return new Jet(
                outer.value,
                outer.slope.times(slope),
                outer.curvature.times(slope.pow(2)).plus(outer.slope.times(curvature)));
    }

    Jet hull(Jet other) {
        return new Jet(value.hull(other.value), slope.hull(other.slope), curvature.hull(other.curvature));
    }

    Jet plus(Jet other) {
        return new Jet(value.plus(other.value), slope.plus(other.slope), curvature.plus(other.curvature));
    }

    Jet times(Interval factor) {
        return new Jet(value.times(factor), slope.times(factor), curvature.times(factor));
    }

    Jet times(Jet other) {
        Interval mixed = slope.times(other.slope).times(2);
        return new Jet(
                value.times(other.value),
                slope.times(other.value).plus(value.times(other.slope)),
                curvature.times(other.value).plus(mixed).plus(value.times(other.curvature)));
    }
}

package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.List;
import java.util.Optional;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;

/** Holds V and its gradient to be numbers, wherever that can be asked of them. */
record FiniteCase(Case c, TestPotential v) {
    private enum Source {
        SUSPECT,
        LANDMARK,
        ANYWHERE
    }

    Outcome judge(Exploration explored) {
        Source source = c.choice("source", List.of(Source.values()));
        c.hide("source");
        return switch (source) {
            case SUSPECT -> at(suspect(explored));
            case LANDMARK -> Landmarks.judge(c, v, this::at);
            case ANYWHERE -> at(v.point(c, "x", 1e-6, 1e6));
        };
    }

    /** Returns a point at which a scan met a fault, or else one of the bulk. */
    private double[] suspect(Exploration explored) {
        DomainScan domain = explored.domain();
        return domain.firstThrow()
                .or(() -> domain.edge()
                        .filter(edge -> edge.breaksV() && !isOutsideV())
                        .map(Edge::beyond))
                .orElseGet(() -> c.flag("met by the search")
                        ? explored.centre().suspect()
                        : v.inside(v.point(c, "x", 0.5, 10 * Math.sqrt(v.dimension()))));
    }

    private Outcome at(double[] x) {
        c.hide("met by the search");
        double value = v.potential().value(c.note("x", x).clone());
        // Outside (V) a single point may be a pole, but it may not be undefined.
        boolean mayBeBeyond = Double.isInfinite(value) || (Double.isNaN(value) && isOutsideV() && !v.isSurrounded(x));
        assume(!isOutsideV() || !mayBeBeyond, "the point is in the domain of V");
        double[] gradient = new double[x.length];
        v.potential().gradient(x.clone(), gradient);
        if (Double.isFinite(value) && Vectors.firstNonFinite(gradient) < 0) {
            return atMost(0, 0, 0);
        }
        assume(!isOutsideV() || v.isSurrounded(x), "the point is off the wall");
        String advice = " Under (V), V is finite on all of R^d: give a parameter that must be positive by its"
                + " logarithm, or, if a wall is intended, "
                + Advice.of(v.potential()).sayOutside() + ".";
        return new Outcome.Broken("At x the value is " + value + " and the gradient " + Vectors.show(gradient) + "."
                + lostMass(x, value) + " Look for 0/0, 0 * log 0, or an exp that overflows on the way."
                + (isOutsideV() ? "" : advice));
    }

    /** Passes over a number that overflows where there is no mass, and says so if there is some. */
    private String lostMass(double[] x, double value) {
        Probe probe = new Probe(v.potential());
        if ((value == Double.POSITIVE_INFINITY || v.isLostToRange(x)) && Double.isFinite(probe.value(v.minimiser()))) {
            Optional<Edge> edge = Edge.along(probe, v.minimiser(), Vectors.minus(x, v.minimiser()), 1, Edge.NO_CEILING);
            assume(edge.filter(Edge::breaksV).isPresent(), "V is within the range of a double");
            return edge.filter(found -> found.kind() == Edge.Kind.IN_THE_MASS)
                    .map(found -> " V is cut off where it is only " + Numbers.rounded(found.rise(), 3)
                            + " above its least value, so the target loses mass.")
                    .orElse("");
        }
        boolean isHuge =
                Double.isFinite(value) && Math.abs(value) > (v.rounding().isFloat() ? 1e25 : 1e100);
        assume(!isHuge, "the gradient is within the range of a double");
        return "";
    }

    private boolean isOutsideV() {
        return v.constants().whyOutsideV().isPresent();
    }
}

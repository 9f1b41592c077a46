package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.Edge.NO_CEILING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ipla.prox.Constants;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;

/**
 * Where V is finite. A wall or an overflow matters by how much mass lies at it, so the scan finds the edge of the
 * domain on rays, and then slides along it to where V is lowest.
 *
 * @param edge the most consequential one that was met
 * @param interior a point well inside the domain
 * @param firstThrow the first point at which the potential threw
 */
record DomainScan(Optional<Edge> edge, double[] interior, Optional<double[]> firstThrow) {
    private static final int MAX_AXES = 1000;
    // There may be many axes, so each is followed only until V has risen by this much.
    private static final double MAX_RISE_ON_AN_AXIS = 1e3;
    private static final double FAR_REACH = 1e12;
    private static final int SLIDES = 120;
    private static final int ONE_PROX_IN = 4;
    private static final Comparator<Edge> BY_CONSEQUENCE =
            Comparator.comparing(Edge::kind).thenComparingDouble(Edge::rise);

    static DomainScan of(Potential potential, Centre centre) {
        Probe v = new Probe(potential);
        double[] x = centre.point();
        if (!Double.isFinite(v.value(x))) {
            return new DomainScan(Optional.empty(), x, v.firstThrow());
        }
        double ceiling = v.value(x) + MAX_RISE_ON_AN_AXIS;
        List<Edge> edges = new ArrayList<>();
        double[] interior = x.clone();
        int axes = Math.min(x.length, MAX_AXES);
        for (int i = 0; i < 2 * axes; i++) {
            int axis = i / 2;
            double[] direction = Vectors.onAxis(x.length, axis, (i % 2 == 0 ? 1 : -1) * centre.widths()[axis]);
            Optional<Edge> edge = Edge.along(v, x, direction, FAR_REACH, ceiling);
            edge.ifPresent(edges::add);
            // A mean of points of a convex domain lies in it, and off any wall that one of them is off.
            double room =
                    edge.map(found -> Math.abs(found.inside()[axis] - x[axis])).orElse(Double.MAX_VALUE);
            interior[axis] += Math.copySign(Math.min(room, centre.widths()[axis]), direction[axis]) / (2 * axes);
        }
        for (double[] unit : TailScan.directions(x.length, 0)) {
            for (double[] way : List.of(unit, Vectors.times(-1, unit))) {
                Edge.along(v, x, Vectors.times(way, centre.widths()), FAR_REACH, NO_CEILING)
                        .ifPresent(edges::add);
            }
        }
        Optional<Edge> edge = edges.stream().min(BY_CONSEQUENCE).map(first -> slide(v, centre, first));
        return new DomainScan(edge, interior, v.firstThrow());
    }

    private static Edge slide(Probe v, Centre centre, Edge first) {
        SplittableRandom random = new SplittableRandom(0);
        Edge best = first;
        // Where V itself has outgrown a double, nothing is cut off.
        for (int step = 0; step < SLIDES && !best.breaksV() && Math.abs(best.rise()) < 1e100; step++) {
            double[] from = Vectors.minus(best.inside(), centre.point());
            double[] direction = step % ONE_PROX_IN == 0
                    ? Vectors.minus(downhill(v, centre, best, Math.pow(10, random.nextDouble(-3, 1))), centre.point())
                    : turned(from, centre.widths(), random);
            Edge next = Edge.along(v, centre.point(), direction, FAR_REACH, NO_CEILING)
                    .orElse(best);
            best = BY_CONSEQUENCE.compare(next, best) < 0 ? next : best;
        }
        return best;
    }

    /** A prox shrinks the stiff part of a point and keeps the soft one, so it finds a valley that no axis lies in. */
    private static double[] downhill(Probe v, Centre centre, Edge edge, double share) {
        double[] x = Vectors.along(edge.inside(), 1e-3, Vectors.minus(centre.point(), edge.inside()));
        double distance = Vectors.distance(x, centre.point());
        double tau = share * distance * distance / Math.abs(edge.rise());
        double[] out = x.clone();
        Constants known = v.constants();
        if (known.isDifferentiable() && tau > 0 && 1 + tau * known.curvature() > 0.5) {
            try {
                Prox.gradientOnly(v).approximate(x, tau, 1e-3 * distance, out);
            } catch (NumericalException noProposal) {
                return x;
            }
        }
        return out;
    }

    private static double[] turned(double[] from, double[] widths, SplittableRandom random) {
        double[] standard = Vectors.of(from.length, i -> from[i] / widths[i]);
        double size = Vectors.norm(standard) * Math.pow(10, random.nextDouble(-2, 0)) / Math.sqrt(from.length);
        Arrays.setAll(standard, i -> standard[i] + size * random.nextGaussian());
        return Vectors.times(standard, widths);
    }
}

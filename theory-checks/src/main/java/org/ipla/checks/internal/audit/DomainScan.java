package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.Edge.NO_CEILING;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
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
    private static final int ONE_DESCENT_IN = 4;
    private static final int DESCENT_STEPS = 30;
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
        // Where V itself has outgrown a double, nothing is cut off.
        if (first.breaksV() || !(Math.abs(first.rise()) < 1e100)) {
            return first;
        }
        Point bottom = new Point(centre.point(), v.value(centre.point()));
        Preconditioner units = Location.at(v, bottom).preconditioner();
        SplittableRandom random = new SplittableRandom(0);
        Edge best = first;
        for (int step = 0; step < SLIDES && !best.breaksV(); step++) {
            double[] direction = step % ONE_DESCENT_IN == 0
                    ? downhill(v, centre, best.inside(), random)
                    : turned(best.inside(), units, random);
            Edge next = Edge.along(v, centre.point(), direction, FAR_REACH, NO_CEILING)
                    .orElse(best);
            best = BY_CONSEQUENCE.compare(next, best) < 0 ? next : best;
        }
        return best;
    }

    /** A descent's first steps shrink the stiff part of a point and keep the soft one, so they find a valley that no axis lies in. */
    private static double[] downhill(Probe v, Centre centre, double[] x, SplittableRandom random) {
        Descent descent = new Descent(v, Vectors.along(x, 1e-3, Vectors.minus(centre.point(), x)));
        int steps = (int) Math.pow(DESCENT_STEPS, random.nextDouble());
        descent.quasiNewton(Preconditioner.at(centre.point()).scaledBy(centre.widths()), steps);
        return Vectors.minus(descent.end().x(), centre.point());
    }

    /** In the target's own units V is about round, so no turn is wasted on a stiff direction. */
    private static double[] turned(double[] x, Preconditioner units, SplittableRandom random) {
        double[] w = units.toWhitened(x);
        double size = Vectors.norm(w) * Math.pow(10, random.nextDouble(-1.5, 0)) / Math.sqrt(x.length);
        return units.toMove(Vectors.of(x.length, i -> w[i] + size * random.nextGaussian()));
    }
}

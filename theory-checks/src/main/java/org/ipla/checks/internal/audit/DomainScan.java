package org.ipla.checks.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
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

    static DomainScan of(Potential potential, Centre mode) {
        Probe v = new Probe(potential);
        double[] centre = mode.centre();
        if (!Double.isFinite(v.value(centre))) {
            return new DomainScan(Optional.empty(), centre, v.firstThrow());
        }
        double ceiling = v.value(centre) + MAX_RISE_ON_AN_AXIS;
        List<Edge> edges = new ArrayList<>();
        double[] interior = centre.clone();
        int axes = Math.min(centre.length, MAX_AXES);
        for (int i = 0; i < 2 * axes; i++) {
            int axis = i / 2;
            double[] direction = new double[centre.length];
            direction[axis] = (i % 2 == 0 ? 1 : -1) * mode.widths()[axis];
            Optional<Edge> edge = Edge.along(v, centre, direction, FAR_REACH, ceiling);
            edge.ifPresent(edges::add);
            // A mean of points of a convex domain lies in it, and off any wall that one of them is off.
            double room = edge.map(found -> Math.abs(found.inside()[axis] - centre[axis]))
                    .orElse(Double.MAX_VALUE);
            interior[axis] += Math.copySign(Math.min(room, mode.widths()[axis]), direction[axis]) / (2 * axes);
        }
        for (double[] unit : TailScan.directions(centre.length, 0)) {
            Edge.along(v, centre, scaled(unit, mode.widths()), FAR_REACH).ifPresent(edges::add);
            Edge.along(v, centre, scaled(Vectors.times(-1, unit), mode.widths()), FAR_REACH)
                    .ifPresent(edges::add);
        }
        Optional<Edge> edge = edges.stream().min(BY_CONSEQUENCE).map(first -> slide(v, mode, first));
        return new DomainScan(edge, interior, v.firstThrow());
    }

    /** Returns the edge, unless only a number overflows there. */
    Optional<Edge> wall() {
        return edge.filter(found -> found.kind() != Edge.Kind.OVERFLOW);
    }

    private static Edge slide(Probe v, Centre mode, Edge first) {
        SplittableRandom random = new SplittableRandom(0);
        Edge best = first;
        // Where V itself has outgrown a double, nothing is cut off.
        for (int step = 0; step < SLIDES && !best.breaksV() && Math.abs(best.rise()) < 1e100; step++) {
            double[] from = Vectors.minus(best.inside(), mode.centre());
            double[] direction = step % ONE_PROX_IN == 0
                    ? Vectors.minus(downhill(v, mode, best, Math.pow(10, random.nextDouble(-3, 1))), mode.centre())
                    : turned(from, mode.widths(), random);
            Edge next = Edge.along(v, mode.centre(), direction, FAR_REACH).orElse(best);
            best = BY_CONSEQUENCE.compare(next, best) < 0 ? next : best;
        }
        return best;
    }

    /** A prox shrinks the stiff part of a point and keeps the soft one, so it finds a valley that no axis lies in. */
    private static double[] downhill(Probe v, Centre mode, Edge edge, double share) {
        double[] x = Vectors.along(edge.inside(), 1e-3, Vectors.minus(mode.centre(), edge.inside()));
        double distance = Vectors.distance(x, mode.centre());
        double tau = share * distance * distance / Math.abs(edge.rise());
        double[] out = x.clone();
        if (v.constants().isDifferentiable()
                && tau > 0
                && 1 + tau * v.constants().curvature() > 0.5) {
            try {
                Prox.gradientOnly(v).approximate(x, tau, 1e-3 * distance, out);
            } catch (NumericalException noProposal) {
                return x;
            }
        }
        return out;
    }

    private static double[] turned(double[] from, double[] widths, SplittableRandom random) {
        double[] standard = new double[from.length];
        Arrays.setAll(standard, i -> from[i] / widths[i]);
        double size = Vectors.norm(standard) * Math.pow(10, random.nextDouble(-2, 0)) / Math.sqrt(from.length);
        Arrays.setAll(standard, i -> standard[i] + size * random.nextGaussian());
        return scaled(standard, widths);
    }

    private static double[] scaled(double[] standard, double[] widths) {
        double[] direction = new double[standard.length];
        Arrays.setAll(direction, i -> standard[i] * widths[i]);
        return direction;
    }
}

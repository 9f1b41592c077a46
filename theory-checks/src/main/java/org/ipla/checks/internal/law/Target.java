package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Scan.Well;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** The law ∝ exp(−U) of t = x − origin, by adaptive quadrature over its whole support, wherever a chain may run. */
final class Target {
    // Mass is followed until it has fallen by e^60, even when weighted by the squared distance.
    private static final double DEPTH = 60;
    // A longer tail still holds more than 1e-15 of the mass where the scan ends.
    private static final double MIN_TAIL_POWER = 1.3;
    private static final double POWER_ROUNDING = 1e-9;

    /** The width of the narrowest well that holds mass. */
    final double narrowest;

    /** The interval beyond which the density stays below e^−60 of its peak. */
    final Interval bulk;

    final Density density;
    final double tailPower;

    private final Scan scan;
    private final double origin;
    private final Well mode;
    private final double logMass;

    /** The noise is the rounding in U near its wells. */
    Target(Scan scan, Domain domain, double origin, double noise) {
        this.scan = scan;
        this.origin = origin;
        mode = scan.wells().get(0);
        tailPower = integrablePower(scan);
        narrowest = scan.wells().stream()
                .filter(well -> well.energy() < mode.energy() + DEPTH)
                .mapToDouble(Well::width)
                .min()
                .orElseThrow();
        bulk = reach(0);
        Interval support = reach(3);
        DoubleUnaryOperator weight = t -> {
            double x = origin + t;
            double inside = domain.nearest(x).clamp(x);
            // Rounding in origin + t can put the end of a panel just beyond a wall.
            double slack = 2 * Math.ulp(Math.abs(x) + Math.abs(origin));
            return Math.exp(mode.energy() - scan.energy.applyAsDouble(Math.abs(x - inside) <= slack ? inside : x));
        };
        density = Grid.of(edges(support, weight, noise)).law(support.low(), support.high(), weight);
        logMass = Math.log(density.total);
    }

    /** Returns the p for which the longer tail falls like |x|^−p, which is vast for a light tail, if the mass is finite. */
    static double integrablePower(Scan scan) {
        double power = Double.POSITIVE_INFINITY;
        for (int i : new int[] {0, scan.size() - 1}) {
            if (Math.abs(scan.point(i)) > Scan.FARTHEST / 32 && Double.isFinite(scan.energy(i))) {
                power = Math.min(
                        power, (scan.energy(i) - scan.energy.applyAsDouble(scan.point(i) / 16)) / Math.log(16));
            }
        }
        if (power <= 1 + POWER_ROUNDING || scan.wells().get(0).energy() < -1e100) {
            throw new NoExactLawException("exp(-V) has no finite integral, since V rises too slowly in the tails");
        }
        if (power < MIN_TAIL_POWER) {
            throw new NoExactLawException("the target's tail falls like |x|^-" + Numbers.rounded(power, 4)
                    + ", which is too slowly for its mass to be found");
        }
        return power;
    }

    /** Returns log ∫exp(−U). */
    double logNormaliser() {
        return logMass - mode.energy();
    }

    double logDensity(double t) {
        return (mode.energy() - scan.energy.applyAsDouble(origin + t)) - logMass;
    }

    boolean hasMoment(double m) {
        return tailPower > m + 1 + POWER_ROUNDING;
    }

    /** Returns the part of E t² that lies beyond the scan, if that moment is finite. */
    double unseenSecondMoment() {
        double far = Scan.FARTHEST / 2;
        double logDensity = Math.max(logDensity(far), logDensity(-far));
        return 2 * Math.exp(logDensity + 3 * Math.log(far)) / (tailPower - 3);
    }

    /** Returns the interval of t beyond which the density, times this power of the distance, is negligible. */
    private Interval reach(int power) {
        return new Interval(end(0, 1, power), end(scan.size() - 1, -1, power));
    }

    private double end(int outermost, int inward, int power) {
        int i = outermost;
        while (!matters(scan.point(i), scan.energy(i), power)) {
            i += inward;
        }
        double outside = scan.point(i == outermost ? i : i - inward);
        return Scan.boundary(x -> matters(x, scan.energy.applyAsDouble(x), power), scan.point(i), outside) - origin;
    }

    private boolean matters(double x, double there, int power) {
        double height = there - mode.energy();
        return height < 1000 && height < DEPTH + power * Math.log1p(Math.abs(x - mode.position()) / narrowest);
    }

    /** Starts from panels that double in width away from each well, so that none can hide between the nodes. */
    private double[] edges(Interval support, DoubleUnaryOperator weight, double noise) {
        NavigableSet<Double> seeds = new TreeSet<>(List.of(support.low(), support.high(), support.clamp(0)));
        // Against the many samples of a full scan, finer panels also show what is too shallow to count as a well.
        double ratio = scan.size() > 1000 && scan.wells().size() < 10 ? 1.1 : 2;
        double span = support.high() - support.low();
        for (Well well : scan.wells()) {
            double centre = well.position() - origin;
            seeds.add(support.clamp(centre));
            for (double r = well.width() / 2; r < span; r *= r < 30 * well.width() ? ratio : 2) {
                seeds.add(support.clamp(centre - r));
                seeds.add(support.clamp(centre + r));
            }
        }
        double centre = mode.position() - origin;
        Subdivision subdivision = new Subdivision(weight, NODES, (low, high, size) -> {
            double distance = Math.max(Math.abs(low - centre), Math.abs(high - centre)) / narrowest;
            double position = Math.abs(origin) + Math.max(Math.abs(low), Math.abs(high));
            double rounding = 8 * noise + 200 * Vectors.EPSILON + 4 * Math.ulp(position) / (high - low);
            return size * rounding + 1e-15 * narrowest / (high - low) / (1 + distance * distance);
        });
        List<Double> edges = new ArrayList<>();
        int done = 0;
        for (double seed : seeds) {
            scan.work.reach("integrating the target", (double) done++ / seeds.size());
            if (!edges.isEmpty()) {
                edges.addAll(subdivision.bisections(edges.get(edges.size() - 1), seed));
            }
            edges.add(seed);
        }
        return edges.stream().mapToDouble(Double::doubleValue).toArray();
    }
}

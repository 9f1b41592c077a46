package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.Witness.unlessOverflowing;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.testpotential.TestPotential;

/** The special points, at which code divides by 0 or takes a branch of its own, and which sampling never hits. */
final class Landmarks {
    private Landmarks() {}

    /** Returns the first refutation at the origin, the minimiser, round points, or a point with one special coordinate. */
    static Outcome judge(Case c, TestPotential v, Function<double[], Outcome> claim) {
        double[] roundedMinimiser = rounded(v.minimiser(), c.integer("decimals of x*", 0, 12));
        double[] x = v.point(c, "x", 0.1, 10);
        List<double[]> points = new ArrayList<>(List.of(new double[x.length], v.minimiser(), roundedMinimiser));
        points.add(rounded(x, c.integer("decimals", 0, 1)));
        int i = c.integer("coordinate", 1, x.length) - 1;
        for (double special : new double[] {0, v.minimiser()[i], x[(i + 1) % x.length]}) {
            x[i] = special;
            points.add(x.clone());
        }
        c.hide("decimals of x*", "decimals", "coordinate");
        return points.stream()
                .flatMap(point -> unlessOverflowing(() -> claim.apply(c.note("x", point))).stream())
                .filter(Outcome::refutes)
                .findFirst()
                .orElse(atMost(0, 0, 0));
    }

    private static double[] rounded(double[] x, int decimals) {
        double scale = Math.pow(10, decimals);
        return Arrays.stream(x).map(t -> Math.rint(scale * t) / scale + 0.0).toArray();
    }
}

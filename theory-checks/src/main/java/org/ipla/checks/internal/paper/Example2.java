package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.ERRATA;

import java.util.Map;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;

/** The shape of the Ginzburg–Landau potential: D(x, y) ≥ c|x − y|²/2, and no x lies below some constant field. */
final class Example2 extends Statement {
    private final double curvature;
    private final double minimiser;

    private Example2(double curvature, double minimiser) {
        super(
                ERRATA,
                "example-2/ginzburg-landau",
                300,
                "Example 2",
                "at υ = 2 the Ginzburg–Landau potential is not convex with minimiser 0: its curvature is at least"
                        + " 1 − υ = −1, and its minimisers are ±(1, …, 1)");
        this.curvature = curvature;
        this.minimiser = minimiser;
    }

    @Override
    public Inequality evaluate(Case c) {
        TestPotential v = Catalogue.testPotential(Potentials.ginzburgLandau(5, 2, 0.1, 0.5));
        double[] y = field(c, "y", v.dimension());
        double[] x = field(c, "x", v.dimension());
        Rounded gap = v.bregman(x, y);
        Rounded lowest = v.roundedValue(Vectors.filled(x.length, minimiser));
        return Inequality.worstOf(
                atMost(-gap.value(), -curvature * pow(Vectors.distance(x, y), 2) / 2)
                        .withRounding(gap.error()),
                atMost(-v.value(x), -lowest.value())
                        .withRounding(lowest.error() + v.roundedValue(x).error()));
    }

    /** The negative curvature lies in smooth fields, so a field is drawn as a constant plus some roughness. */
    private static double[] field(Case c, String name, int sites) {
        double[] constant = Vectors.filled(sites, c.uniform(name + ".level", -2, 2));
        double roughness = c.uniform(name + ".roughness", 0, 20);
        return roughness == 0 ? constant : Vectors.along(constant, roughness, c.direction(name + ".pattern", sites));
    }

    static Erratum erratum9() {
        Claim repaired = new Example2(-1, 1);
        return Erratum.of(
                9,
                repaired.source(),
                repaired.statement(),
                repaired,
                new Example2(0, 0)::evaluate,
                RecordedCase.of(Map.of("y.level", 0, "x.level", 1)));
    }
}

package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.prox.ProxBall.square;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.prox.ProxBall;
import org.ipla.checks.internal.prox.Solves;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.internal.Vectors;

/** The three-point inequality of p = prox(x) for a convex V, and how it shrinks norms. */
public final class LemmaA1 {
    private LemmaA1() {}

    public static List<Claim> on(Subject potentials, Solvers solvers) {
        return List.of(
                threePoint("lemma-a.1", potentials, solvers, norm -> norm * norm), shrinksNorms(potentials, solvers));
    }

    private static Claim threePoint(String name, Subject potentials, Solvers solvers, DoubleUnaryOperator power) {
        String statement = "s|p − z|² ≤ |x − z|² − |x − p|² − 2τ(V(p) − V(z)), where s = 1 + τλ·[|p| > R]";
        return Statement.on(potentials, Headings.PROX, name, "Lemma A.1", statement, (c, v) -> {
            Solves solves = Solves.draw(c, v, solvers);
            double[] x = solves.point("x");
            ProxBall p = solves.solve(x);
            double[] z = c.flag("z is off the minimiser") ? v.partner(c, "z", p.point()) : v.minimiser();
            Rounded gain = p.gain(v, solves.tau(), z);
            double s = 1 + solves.tau() * p.lambdaFrom(v, z);
            double reach = Vectors.distance(x, z) + v.distanceRounding(x, z);
            return atMost(
                            s * power.applyAsDouble(p.distanceFrom(z)),
                            square(reach) - square(p.distanceFrom(x)) + gain.value())
                    .withRounding(gain.error())
                    .because("Either the prox is wrong or lambda is overstated.");
        });
    }

    private static Claim shrinksNorms(Subject potentials, Solvers solvers) {
        String statement = "s|p − x*|² ≤ |x − x*|²";
        return Statement.on(potentials, Headings.PROX, "lemma-a.1-norm", "Lemma A.1", statement, (c, v) -> {
            Solves solves = Solves.draw(c, v, solvers);
            double[] x = solves.point("x");
            ProxBall p = solves.solve(x);
            double s = 1 + solves.tau() * p.lambdaFrom(v, v.minimiser());
            double radius = p.distanceFrom(v.minimiser());
            return atMost(s * square(radius), square(v.fromMinimiser(x)))
                    .withRounding(2 * solves.tau() * solves.slopeAtMinimiser() * (radius + 2 * p.bound()))
                    .because("The prox pulls toward the minimiser by less than lambda requires.");
        });
    }

    static Erratum erratum8() {
        // The name is its own, as the run's Lemma A.1 may be judging a user's solver.
        Claim repaired = threePoint("squared", Catalogue.GAUSSIANS, Solvers.builtIn(), norm -> norm * norm);
        Claim printed = threePoint("printed", Catalogue.GAUSSIANS, Solvers.builtIn(), norm -> norm);
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1, "tau", 1, "x.distance", 1));
        return Erratum.of(8, "Lemma A.1", "the last norm is squared, as in the proof", repaired, printed, known);
    }
}

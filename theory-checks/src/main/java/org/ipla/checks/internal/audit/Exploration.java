package org.ipla.checks.internal.audit;

import java.util.Optional;
import org.ipla.checks.internal.testpotential.Rounding;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;

/**
 * What is found out about a potential before any check: where it lives, where it is finite, and how it rounds.
 *
 * @param wall a point of the wall, which only a potential outside (V) may have
 */
record Exploration(Centre centre, DomainScan domain, Optional<Edge> wall, Rounding rounding) {
    static Exploration of(Potential potential, Constants declared) {
        boolean mayHaveWall = declared.whyOutsideV().isPresent();
        Centre centre = Centre.of(potential, mayHaveWall);
        DomainScan domain = DomainScan.of(potential, centre);
        // A constraint is a wall however far out it lies, though as at an overflow the gradient goes on.
        boolean isConstrained = potential instanceof HasSplit split
                && split.nonsmooth().traits().domain() != Traits.Domain.EVERYWHERE;
        Optional<Edge> wall =
                domain.edge().filter(edge -> mayHaveWall && (isConstrained || edge.kind() != Edge.Kind.OVERFLOW));
        Exploration plain = new Exploration(centre, domain, wall, Rounding.plain(centre.point().length));
        try {
            return new Exploration(centre, domain, wall, Rounding.measure(plain.tested(potential, declared, false)));
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError leftToTheChecks) {
            Probe.passOnInterrupt(leftToTheChecks);
            return plain;
        }
    }

    /** Says why the built-in solvers cannot run on the potential, if it has a wall. */
    Optional<String> whyUnsolvable(Potential instance) {
        return wall.map(edge -> "V stops being finite at " + Vectors.show(edge.inside())
                + ", by a wall or an overflow. The built-in solvers read only the gradient and do not stop"
                + " at a wall, so to run IPLA, " + Advice.of(instance).onWall() + ".");
    }

    /** Takes the calling thread's own instance. */
    TestPotential tested(Potential instance, Constants constants, boolean tailsAreEstimated) {
        // At a wall the gradient no longer determines the prox, just as at a kink.
        Constants claimed = wall.isPresent() ? constants.notDifferentiable() : constants;
        Optional<double[]> interior = wall.map(edge -> domain.interior());
        return new TestPotential(
                instance, centre.point(), centre.widths(), claimed, tailsAreEstimated, rounding, interior);
    }
}

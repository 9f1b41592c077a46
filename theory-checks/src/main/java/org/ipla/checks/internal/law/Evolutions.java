package org.ipla.checks.internal.law;

import java.util.Arrays;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/** Picks the exact law that a potential and a chain allow, or says why there is none. */
public final class Evolutions {
    private Evolutions() {}

    /** Returns the law from a point; see {@link #forgetsDirection} for what KL and W₂ then mean. */
    public static Evolution of(Potential potential, Dynamics dynamics, double[] start) {
        Require.finite("the start", Require.length("the start", potential.dimension(), start));
        double curvature = potential.constants().curvature();
        if (dynamics.scheme() == Scheme.IPLA && dynamics.tau() * curvature <= -1) {
            throw new NumericalException(
                    "V is not convex, so its prox is unique only for tau < " + Numbers.rounded(-1 / curvature, 4));
        }
        if (potential instanceof Gaussian gaussian && GaussianChain.covers(dynamics)) {
            return new GaussianEvolution(gaussian, dynamics, start);
        }
        if (potential.dimension() == 1) {
            double minimiser = Minimiser.of(potential)[0];
            return new GridEvolution(Reduction.line(potential, minimiser), dynamics, start[0] - minimiser, minimiser);
        }
        if (potential instanceof Separable separable) {
            return product(separable, dynamics, start);
        }
        return new GridEvolution(radial(potential), dynamics, Vectors.norm(start), 0);
    }

    /**
     * Returns whether the law follows the radius alone though the start has a direction. Its moments are still exact. KL
     * and W₂ are exact for a start that is uniform on the sphere through the point, and lower bounds for the point itself.
     */
    public static boolean forgetsDirection(Potential potential, Dynamics dynamics, double[] start) {
        boolean byRadius =
                potential instanceof Radial || (potential instanceof Gaussian && !GaussianChain.covers(dynamics));
        return byRadius && start.length > 1 && Vectors.norm(start) > 0;
    }

    private static Reduction radial(Potential potential) {
        if (potential instanceof Radial radial) {
            return Reduction.radial(radial.dimension(), radial.profile());
        }
        if (!(potential instanceof Gaussian gaussian)) {
            throw new NoExactLawException("above one dimension the potential must be Gaussian, radial or separable");
        }
        double[] precisions = gaussian.eigenvalues();
        if (Arrays.stream(precisions).distinct().count() > 1 || Vectors.norm(gaussian.mean()) > 0) {
            throw new NoExactLawException(
                    "for TULA, or an outward or random error, a Gaussian must be isotropic with mean 0");
        }
        return Reduction.isotropic(precisions.length, precisions[0]);
    }

    private static Evolution product(Separable potential, Dynamics dynamics, double[] start) {
        if (dynamics.scheme() == Scheme.TULA) {
            throw new NoExactLawException("TULA's norm couples the coordinates of a separable potential");
        }
        if (dynamics.error() == ProxError.OUTWARD || dynamics.error() == ProxError.RANDOM) {
            throw new NoExactLawException(
                    "an outward or random error couples the coordinates of a separable potential; try a constant one");
        }
        Potential coordinate = new Separable(
                1,
                potential.profile(),
                Constants.none().withCurvature(potential.constants().curvature()));
        double minimiser = Minimiser.of(coordinate)[0];
        Reduction line = Reduction.line(coordinate, minimiser);
        Dynamics share = new Dynamics(
                dynamics.scheme(), dynamics.tau(), dynamics.error(), dynamics.delta() / Math.sqrt(start.length));
        return ProductEvolution.of(start, from -> new GridEvolution(line, share, from - minimiser, minimiser));
    }
}

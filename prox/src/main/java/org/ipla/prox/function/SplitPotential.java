package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/**
 * V = F + G, for a smooth potential F and a convex function G. Its gradient is a subgradient wherever its value is finite.
 *
 * <p>Schemes such as PGLA use the two parts. The others use {@link #prox}, the certified prox of the whole. A
 * file for {@code --potential} extends this class, and passes the parts to its constructor.
 */
public class SplitPotential implements HasSplit {
    private final Potential smooth;
    private final ConvexFunction nonsmooth;
    private final double[] subgradient;

    /**
     * Makes the sum. F must be finite and differentiable in the interior of G's domain.
     *
     * @throws IllegalArgumentException if G's domain has no volume, since exp(−V) is then no density
     */
    public SplitPotential(Potential smooth, ConvexFunction nonsmooth) {
        if (smooth.dimension() != nonsmooth.dimension()) {
            throw new IllegalArgumentException("the smooth part has dimension " + smooth.dimension()
                    + ", but the non-smooth part has dimension " + nonsmooth.dimension());
        }
        if (!smooth.constants().isDifferentiable()) {
            throw new IllegalArgumentException("the smooth part of a split potential must be differentiable");
        }
        if (Term.of(nonsmooth).stream().anyMatch(term -> term.g().traits().domain() == Traits.Domain.NO_VOLUME)) {
            throw new IllegalArgumentException(
                    "the non-smooth part is finite only on a set with no volume, such as a"
                            + " simplex: it has a prox, but there is no density to sample; drop a coordinate for each equality");
        }
        this.smooth = smooth;
        this.nonsmooth = nonsmooth;
        subgradient = new double[smooth.dimension()];
    }

    /** As the constructor. */
    public static SplitPotential of(Potential smooth, ConvexFunction nonsmooth) {
        return new SplitPotential(smooth, nonsmooth);
    }

    @Override
    public Potential smooth() {
        return smooth;
    }

    @Override
    public ConvexFunction nonsmooth() {
        return nonsmooth;
    }

    @Override
    public int dimension() {
        return smooth.dimension();
    }

    /** Beyond G's walls this is +∞, and F is not evaluated. */
    @Override
    public double value(double[] x) {
        double value = nonsmooth.value(x);
        return value == POSITIVE_INFINITY ? value : value + smooth.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        smooth.gradient(x, out);
        nonsmooth.subgradient(x, subgradient);
        Vectors.addScaled(out, 1, subgradient, out);
    }

    /** Keeps only the curvature: F's other constants are centred on a minimiser that G moves. */
    @Override
    public Constants constants() {
        Traits traits = nonsmooth.traits();
        Constants constants = Constants.none().withCurvature(smooth.constants().curvature() + traits.strongConvexity());
        return traits.smoothness() < POSITIVE_INFINITY ? constants : constants.notDifferentiable();
    }

    @Override
    public Prox prox() {
        return new ForwardBackward(smooth, nonsmooth);
    }
}

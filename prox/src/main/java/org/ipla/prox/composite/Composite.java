package org.ipla.prox.composite;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.SplitPotential;

/**
 * A smooth potential plus a {@link Penalty}. Its gradient is a subgradient wherever its value is finite.
 *
 * <p>Its solver is a primal–dual method, certified by the duality gap and warm-started from its previous solve. With δ =
 * 0 it gives the best that a bounded number of iterations finds.
 */
public final class Composite implements HasProx {
    private final Potential smooth;
    private final Penalty penalty;

    private Composite(Potential smooth, Penalty penalty) {
        this.smooth = smooth;
        this.penalty = penalty;
    }

    /** Returns the sum. The smooth part must be finite and differentiable everywhere, outside a box too. */
    public static Composite of(Potential smooth, Penalty penalty) {
        if (!smooth.constants().isDifferentiable()) {
            throw new IllegalArgumentException("the smooth part of a composite potential must be differentiable");
        }
        penalty.dualLength(smooth.dimension());
        return new Composite(smooth, penalty);
    }

    /** Returns the same potential with its two parts exposed, for the schemes that treat them apart. */
    public SplitPotential split() {
        return SplitPotential.of(smooth, penalty.asFunction(dimension()));
    }

    @Override
    public int dimension() {
        return smooth.dimension();
    }

    @Override
    public double value(double[] x) {
        return smooth.value(x) + penalty.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        smooth.gradient(x, out);
        penalty.addSubgradient(x, out);
    }

    /** Keeps only the smooth part's curvature: its other constants are centred on a minimiser that the penalty moves. */
    @Override
    public Constants constants() {
        Constants constants = Constants.none().withCurvature(smooth.constants().curvature());
        return penalty.isDifferentiable() ? constants : constants.notDifferentiable();
    }

    @Override
    public Prox prox() {
        PrimalStep step =
                smooth instanceof Deblurring data && penalty instanceof TotalVariation tv && tv.fits(data.blur())
                        ? new FourierStep(data)
                        : new ProxStep(smooth, penalty.squaredNorm());
        return new PrimalDual(step, penalty, dimension(), smooth.constants().curvature());
    }
}

package org.ipla.prox.composite;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.SplitPotential;

/**
 * A smooth potential plus a {@link Penalty}. Its gradient is a subgradient wherever its value is finite.
 *
 * <p>It is a {@link SplitPotential} whose second part is named without a dimension. {@link Deblurring} under total
 * variation has a quicker solver of its own. An instance serves one thread.
 */
public final class Composite implements HasProx {
    private final Potential smooth;
    private final Penalty penalty;
    private final HasProx sum;

    private Composite(Potential smooth, Penalty penalty) {
        this.smooth = smooth;
        this.penalty = penalty;
        sum = smooth instanceof Deblurring data ? penalty.withData.apply(data).orElseGet(this::split) : split();
    }

    /** Returns the sum. The smooth part must be finite and differentiable everywhere, outside a box too. */
    public static Composite of(Potential smooth, Penalty penalty) {
        return new Composite(smooth, penalty);
    }

    /** Returns the same potential with its two parts exposed, for the schemes that treat them apart. */
    public SplitPotential split() {
        return SplitPotential.of(smooth, penalty.functions.apply(dimension()));
    }

    @Override
    public int dimension() {
        return smooth.dimension();
    }

    @Override
    public double value(double[] x) {
        return sum.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        sum.gradient(x, out);
    }

    @Override
    public Constants constants() {
        return sum.constants();
    }

    @Override
    public Prox prox() {
        return sum.prox();
    }
}

package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.Driven;

/**
 * A kernel that runs in a preconditioner's w, and shows its chain in x. The state is w: taking it from x at every step would
 * round it, and make the inner kernel start afresh.
 */
public final class Preconditioned implements Kernel, Driven {
    private final Preconditioner preconditioner;
    private final Kernel inner;
    private final double[] w;
    private final double[] shown;
    private final double[] scratch;

    private Preconditioned(Preconditioner preconditioner, Kernel inner) {
        this.preconditioner = preconditioner;
        this.inner = inner;
        w = new double[preconditioner.dimension()];
        shown = Vectors.filled(w.length, Double.NaN);
        scratch = new double[w.length];
    }

    /** Returns the sampler that runs this one in w. */
    public static Sampler around(Preconditioner preconditioner, Sampler sampler) {
        return potential -> new Preconditioned(preconditioner, sampler.kernel(preconditioner.whiten(potential)));
    }

    @Override
    public void step(double[] x, Noise noise) {
        read(x);
        inner.step(w, noise);
        show(x);
    }

    /** The normals are in w, and the inner kernel must take them. */
    @Override
    public void step(double[] x, double[] normals, Noise errors) {
        read(x);
        ((Driven) inner).step(w, normals, errors);
        show(x);
    }

    @Override
    public double maxProxError() {
        return inner.maxProxError();
    }

    @Override
    public OptionalDouble acceptanceRate() {
        return inner.acceptanceRate();
    }

    private void read(double[] x) {
        if (!Arrays.equals(x, shown)) {
            preconditioner.toWhitened(x, scratch, w);
        }
    }

    private void show(double[] x) {
        preconditioner.toPoint(w, x);
        Vectors.copy(x, shown);
    }
}

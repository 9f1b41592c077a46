package org.ipla.prox;

/** A potential with a Hessian-vector product, which lets {@link Prox#of} use Newton–CG. */
public interface HasHessian extends Potential {
    /** Overwrites {@code out} with ∇²V(x) v, leaving {@code x} and {@code v} as they are. */
    void hessianTimes(double[] x, double[] v, double[] out);
}

package org.ipla.checks;

import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;

/** Makes the kernels that a {@link Verification} is to judge. The checks choose the potential, τ and δ. */
@FunctionalInterface
public interface KernelFactory {
    /** Returns a new kernel with this step size, whose prox, if it has one, is within δ. */
    Kernel create(Potential potential, double tau, double delta);
}

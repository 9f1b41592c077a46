package org.ipla.prox.function;

import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;

/**
 * A potential V = F + G that shows its two parts, as PGLA and MYULA need. A {@link SplitPotential} is one, and so is a
 * model with a kink or a constraint.
 */
public interface HasSplit extends HasProx {
    /** Returns F, which is differentiable. It serves the same thread as this potential. */
    Potential smooth();

    /** Returns G, which is convex. It serves the same thread as this potential. */
    ConvexFunction nonsmooth();
}

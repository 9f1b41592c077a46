package org.ipla.checks.internal.audit;

import java.util.function.Supplier;
import org.ipla.prox.Potential;

/**
 * Instances that are to be checked as if they declared {@code outsideV}. The supplier carries the declaration, since a
 * wrapper around the potential would hide its type, by which solvers and shortcuts are chosen.
 */
public record OutsideV(Supplier<? extends Potential> potentials, String reason) implements Supplier<Potential> {
    @Override
    public Potential get() {
        return potentials.get();
    }
}

package org.ipla.checks.internal.chain;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ipla.checks.KernelFactory;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.jspecify.annotations.Nullable;

/** Notes which pieces of a user's code one run has called, so that the run cannot pass on behalf of the others. */
public final class SuppliedCode {
    private enum Piece {
        PROX("prox", "prox-certificate"),
        KERNEL("kernel", "innovations"),
        METROPOLIS("metropolis", "metropolis");

        private final String method;
        private final String check;

        Piece(String method, String check) {
            this.method = method;
            this.check = check;
        }
    }

    private final Set<Piece> uncalled = ConcurrentHashMap.newKeySet();
    private final Implementation watched;

    public SuppliedCode(Implementation code) {
        watched = new Implementation(
                watch(code.ownProx()),
                watch(Piece.KERNEL, code.ownKernel()),
                watch(Piece.METROPOLIS, code.ownMetropolis()));
    }

    /** Returns the same code, for the checks to call. */
    public Implementation watched() {
        return watched;
    }

    /** Refuses a run that never asked for one of the pieces. */
    public void requireCalled() {
        uncalled.stream().sorted().findFirst().ifPresent(piece -> {
            throw new IllegalArgumentException("none of the selected checks ran the code given to " + piece.method
                    + "(...), so they cannot pass on its behalf; the checks '" + piece.check
                    + "' run it, where they apply"
                    + (piece == Piece.KERNEL ? ", and a Metropolis kernel goes to metropolis(...)" : ""));
        });
    }

    private @Nullable Function<? super Potential, ? extends Prox> watch(
            @Nullable Function<? super Potential, ? extends Prox> solverFor) {
        if (solverFor == null) {
            return null;
        }
        uncalled.add(Piece.PROX);
        return potential -> {
            uncalled.remove(Piece.PROX);
            return solverFor.apply(potential);
        };
    }

    private @Nullable KernelFactory watch(Piece piece, @Nullable KernelFactory kernels) {
        if (kernels == null) {
            return null;
        }
        uncalled.add(piece);
        return (potential, tau, delta) -> {
            uncalled.remove(piece);
            return kernels.create(potential, tau, delta);
        };
    }
}

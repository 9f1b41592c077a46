package org.ipla.checks.internal.chain;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.ipla.checks.KernelFactory;

/** Notes which pieces of a user's code one run has called, so that the run cannot pass on behalf of the others. */
public final class SuppliedCode {
    /** The methods that were given code, each with where to turn if it is not called. */
    private final Map<String, String> uncalled = new ConcurrentSkipListMap<>();

    /** Returns the same code, for the checks to call. */
    public Implementation watch(Implementation code) {
        Implementation watched = code;
        var solverFor = code.ownProx();
        if (solverFor != null) {
            uncalled.put("prox", "'prox-certificate' run it, where they apply");
            watched = watched.withProx(potential -> {
                uncalled.remove("prox");
                return solverFor.apply(potential);
            });
        }
        if (code.ownKernel() != null) {
            uncalled.put(
                    "kernel",
                    "'innovations' run it, where they apply, and a Metropolis kernel goes to metropolis(...)");
            watched = watched.withKernel(watch("kernel", code.ownKernel()));
        }
        if (code.ownMetropolis() != null) {
            uncalled.put("metropolis", "'metropolis' run it, where they apply");
            watched = watched.withMetropolis(watch("metropolis", code.ownMetropolis()));
        }
        return watched;
    }

    private KernelFactory watch(String method, KernelFactory kernels) {
        return (potential, tau, delta) -> {
            uncalled.remove(method);
            return kernels.create(potential, tau, delta);
        };
    }

    /** Refuses a run that never asked for one of the pieces. */
    public void requireCalled() {
        uncalled.forEach((method, advice) -> {
            throw new IllegalArgumentException("none of the selected checks ran the code given to " + method
                    + "(...), so they cannot pass on its behalf; the checks " + advice);
        });
    }
}

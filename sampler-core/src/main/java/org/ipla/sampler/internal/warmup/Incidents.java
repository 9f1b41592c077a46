package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.jspecify.annotations.Nullable;

/** Collects the trouble that the Hamiltonian chains of one run meet. The result does not depend on their order. */
final class Incidents implements HamiltonianKernel.Trouble {
    // A region that is out of reach holds a few times the mass of its border, where these steps start.
    private static final double HARMLESS_SHARE = 2e-4;
    private static final int HARMLESS_COUNT = 2;

    private final Preconditioner preconditioner;
    private final LongAdder moves = new LongAdder();
    private final Tally unresolved = new Tally();
    private final Tally undefined = new Tally();

    private static final class Tally {
        long count;
        double @Nullable [] example;

        void add(double[] w) {
            count++;
            if (example == null || Arrays.compare(w, example) < 0) {
                example = w.clone();
            }
        }
    }

    Incidents(Preconditioner preconditioner) {
        this.preconditioner = preconditioner;
    }

    @Override
    public synchronized void unresolved(double[] from) {
        unresolved.add(from);
    }

    @Override
    public synchronized void undefined(double[] at) {
        undefined.add(at);
    }

    @Override
    public void stepped() {
        moves.increment();
    }

    /** Returns the warnings for the steps so far, and starts counting afresh. */
    synchronized List<String> drain() {
        double steps = (double) moves.sumThenReset();
        List<String> warnings = new ArrayList<>();
        if (unresolved.example != null && unresolved.count > Math.max(HARMLESS_COUNT, HARMLESS_SHARE * steps)) {
            warnings.add("the accuracy may not be met: no step was short enough at "
                    + Numbers.rounded(100 * (double) unresolved.count / steps, 2) + "% of the moves, as from "
                    + Vectors.show(preconditioner.toPoint(unresolved.example))
                    + ". The chains cannot enter what lies beyond, which biases the figures. The usual causes are a"
                    + " funnel's neck or a pole, which another parameterisation removes, and a wrong gradient, which"
                    + " 'ipla verify' finds");
        }
        if (undefined.example != null) {
            warnings.add("V or its gradient is NaN at " + undefined.count + " proposed points, such as "
                    + Vectors.show(preconditioner.toPoint(undefined.example))
                    + ", which were taken to be outside the support. If they are, let V be +∞ there");
        }
        for (Tally tally : List.of(unresolved, undefined)) {
            tally.count = 0;
            tally.example = null;
        }
        return warnings;
    }
}

package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;

/** Collects the trouble that the Hamiltonian chains of one run meet. The result does not depend on their order. */
final class Incidents {
    // A region that is out of reach holds a few times the mass of its border, where these steps start, and lies a
    // few sds out. So it biases a figure by up to this many times their share.
    private static final double BIAS_A_SHARE = 20;
    private static final int HARMLESS_COUNT = 2;

    private final LongAdder moves = new LongAdder();
    private final Tally unresolved = new Tally();
    private final Tally undefined = new Tally();

    private static final class Tally {
        long count;
        double[] example = {};

        synchronized void add(double[] x) {
            if (count++ == 0 || Arrays.compare(x, example) < 0) {
                example = x;
            }
        }
    }

    /** Returns the listener for a kernel that runs in these coordinates. */
    HamiltonianKernel.Trouble in(Preconditioner preconditioner) {
        return new HamiltonianKernel.Trouble() {
            @Override
            public void stepped() {
                moves.increment();
            }

            @Override
            public void unresolved(double[] from) {
                unresolved.add(preconditioner.toPoint(from));
            }

            @Override
            public void undefined(double[] at) {
                undefined.add(preconditioner.toPoint(at));
            }
        };
    }

    /** Starts counting afresh. No chain may be running. */
    void clear() {
        moves.reset();
        unresolved.count = 0;
        undefined.count = 0;
    }

    /** Says why the draws are biased, if the chains were kept out of some region. */
    Optional<String> whyBiased(double accuracy) {
        return matters(unresolved, accuracy)
                ? Optional.of("no step was short enough at "
                        + Numbers.rounded(100 * (unresolved.count / moves.doubleValue()), 2)
                        + "% of the moves, as from " + Vectors.show(unresolved.example)
                        + ". The chains cannot enter what lies beyond, which biases the figures. The usual causes are a"
                        + " funnel's neck or a pole, which another parameterisation removes, rounding in V, and a"
                        + " wrong gradient, which 'ipla verify' finds")
                : Optional.empty();
    }

    /** A model is +∞ outside its support, and NaN only where rounding swamps it, which may be where it has mass. */
    void reportNans(boolean isModel, double accuracy, List<String> failures, List<String> warnings) {
        if (isModel && matters(undefined, accuracy)) {
            failures.add(
                    "rounding swamps V at points that the chains proposed, such as " + Vectors.show(undefined.example)
                            + ", so the mass there was left out. Rewrite the terms that cancel");
        } else if (undefined.count > 0) {
            warnings.add("V or its gradient is NaN at " + undefined.count + " proposed points, such as "
                    + Vectors.show(undefined.example)
                    + ", which were taken to be outside the support. If they are, let V be +∞ there");
        }
    }

    private boolean matters(Tally tally, double accuracy) {
        return tally.count > HARMLESS_COUNT && BIAS_A_SHARE * (double) tally.count > accuracy * moves.doubleValue();
    }
}

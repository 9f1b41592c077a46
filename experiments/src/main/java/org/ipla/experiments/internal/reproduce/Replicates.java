package org.ipla.experiments.internal.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Observer;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;
import org.jspecify.annotations.Nullable;

/** Runs sets of chains, with indices that continue from set to set, so that no two sets share their noise. */
final class Replicates {
    private static final int STEPS_A_REPORT = 1000;

    private final Example example;
    private final int count;
    private final Setup setup;
    private final Progress progress;
    private int nextChain = 1;

    /** What one set of chains gave. */
    @FunctionalInterface
    interface Estimates {
        /** Returns null if any of the chains diverged. */
        @Nullable
        RelativeError of(Window window, Example.Moment moment);
    }

    /** The progress counts steps. */
    Replicates(Example example, int count, Setup setup, Progress progress) {
        this.example = example;
        this.count = count;
        this.setup = setup;
        this.progress = progress;
    }

    /** Returns the steps that a chain needs to cover these windows. */
    static int length(List<Window> windows) {
        return windows.stream().mapToInt(Window::last).max().orElseThrow();
    }

    Estimates run(Method method, double tau, double[] start, List<Window> windows) {
        int first = nextChain;
        nextChain += count;
        double[][][] sums = new double[count][windows.size()][3];
        LongAdder reported = new LongAdder();
        try {
            Chains.of(example.potentials(), method.sampler(tau))
                    .start(start)
                    .steps(length(windows))
                    .seed(setup.seed())
                    .first(first)
                    .count(count)
                    .threads(setup.threads())
                    .run(chain -> tally(windows, sums[chain - first], reported));
        } catch (ChainFailure failure) {
            // ULA's divergence is a result. The other two cannot diverge, so their failure is the run's.
            if (method != Method.ULA) {
                throw failure;
            }
            progress.advance((long) count * length(windows) - reported.sum());
            return (window, moment) -> null;
        }
        return (window, moment) -> {
            double[] means = new double[count];
            Arrays.setAll(means, c -> sums[c][windows.indexOf(window)][moment.order() / 2 - 1] / window.steps());
            RelativeError estimate = RelativeError.of(means, moment.value());
            return Double.isFinite(estimate.cv()) ? estimate : null;
        };
    }

    /** Sums |X|², |X|⁴ and |X|⁶ over each window of one chain. */
    private Observer tally(List<Window> windows, double[][] sums, LongAdder reported) {
        return (k, x) -> {
            double square = Vectors.dot(x, x);
            for (int i = 0; i < sums.length; i++) {
                if (windows.get(i).contains(k)) {
                    sums[i][0] += square;
                    sums[i][1] += square * square;
                    sums[i][2] += square * square * square;
                }
            }
            if (k > 0 && k % STEPS_A_REPORT == 0) {
                progress.advance(STEPS_A_REPORT);
                reported.add(STEPS_A_REPORT);
            }
        };
    }
}

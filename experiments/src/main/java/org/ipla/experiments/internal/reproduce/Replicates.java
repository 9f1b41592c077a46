package org.ipla.experiments.internal.reproduce;

import java.util.List;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Observer;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;
import org.jspecify.annotations.Nullable;

/** Independent chains of one method from one start, each averaged over the same windows. */
final class Replicates {
    private static final int STEPS_A_REPORT = 1000;

    private final List<Window> windows;
    private final List<Tally> tallies;

    private Replicates(List<Window> windows, List<Tally> tallies) {
        this.windows = windows;
        this.tallies = tallies;
    }

    /** Runs sets of replicates one after another, with chain indices that continue from set to set, so that no two sets share their noise. */
    static final class Runner {
        private final Example example;
        private final int count;
        private final Setup setup;
        private final Progress progress;
        private int nextChain = 1;

        /** The progress counts steps. */
        Runner(Example example, int count, Setup setup, Progress progress) {
            this.example = example;
            this.count = count;
            this.setup = setup;
            this.progress = progress;
        }

        Replicates run(Method method, double tau, double[] start, List<Window> windows) {
            int first = nextChain;
            nextChain += count;
            int steps = length(windows);
            List<Tally> tallies = Stream.generate(() -> new Tally(windows, progress))
                    .limit(count)
                    .toList();
            try {
                Chains.of(example.potentials(), method.sampler(tau))
                        .start(start)
                        .steps(steps)
                        .seed(setup.seed())
                        .first(first)
                        .count(count)
                        .threads(setup.threads())
                        .run(chain -> tallies.get(chain - first));
            } catch (ChainFailure failure) {
                // ULA's divergence is a result. The other two cannot diverge, so their failure is the run's.
                if (method != Method.ULA) {
                    throw failure;
                }
            }
            tallies.forEach(tally -> progress.advance(steps - tally.reached / STEPS_A_REPORT * STEPS_A_REPORT));
            return new Replicates(windows, tallies);
        }
    }

    /** Returns the steps that a chain needs to cover these windows. */
    static int length(List<Window> windows) {
        return windows.stream().mapToInt(Window::last).max().orElseThrow();
    }

    /** Returns null if any of the chains diverged. */
    @Nullable
    RelativeError estimate(Window window, Example.Moment moment) {
        if (tallies.stream().anyMatch(tally -> tally.reached < length(windows))) {
            return null;
        }
        int index = windows.indexOf(window);
        RelativeError estimate = RelativeError.of(
                tallies.stream()
                        .mapToDouble(tally -> tally.sums[index][moment.order() / 2 - 1] / window.steps())
                        .toArray(),
                moment.value());
        return Double.isFinite(estimate.cv()) ? estimate : null;
    }

    /** Sums |X|², |X|⁴ and |X|⁶ over each window of one chain. */
    private static final class Tally implements Observer {
        private final List<Window> windows;
        private final Progress progress;
        private final double[][] sums;
        private long reached;

        Tally(List<Window> windows, Progress progress) {
            this.windows = windows;
            this.progress = progress;
            sums = new double[windows.size()][3];
        }

        @Override
        public void observe(long k, double[] x) {
            reached = k;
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
            }
        }
    }
}

package org.ipla.sampler.internal.bias;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.ipla.prox.Potential;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.Drift;

/**
 * Watches a run for {@link Bias}. The first half of each chain's steps serves to find the stiffest direction, and a few
 * hundred draws of the second half are measured, whatever is saved. A Metropolis kernel has no bias, and is not watched.
 */
public final class BiasMonitor {
    private static final int BATCHES = 16;
    private static final int MIN_BATCH_SIZE = 12;
    private static final int MAX_BATCH_SIZE = 128;
    private static final int STEPS_PER_PROBE = 256;
    private static final int HESSIAN_PRODUCTS = 64;

    private final Supplier<? extends Potential> potentials;
    private final Sampler sampler;
    private final double tau;
    private final long burnIn;
    private final long half;
    private final long batchSize;
    private final Map<Integer, Bias.Chain> chains = new ConcurrentSkipListMap<>();

    /** Prepares for chains with these settings. */
    public BiasMonitor(Supplier<? extends Potential> potentials, Sampler sampler, double tau, long burnIn, long steps) {
        this.potentials = potentials;
        this.sampler = sampler;
        this.tau = tau;
        this.burnIn = burnIn;
        half = steps / 2;
        long affordable = Math.max(MIN_BATCH_SIZE, Math.min(MAX_BATCH_SIZE, steps / (STEPS_PER_PROBE * BATCHES)));
        batchSize = Math.min(affordable, half / BATCHES);
    }

    /** Returns an observer that measures this chain, and passes every state on to {@code next}. */
    public Observer watch(int chain, Observer next) {
        Potential potential = potentials.get();
        return batchSize > 0 && sampler.kernel(potential) instanceof Drift kernel
                ? new Watcher(chain, new BiasProbe(potential, kernel, tau), next)
                : next;
    }

    /** Returns what the finished run shows. */
    public Bias bias(Run run) {
        return new Bias(List.copyOf(chains.values()), tau, run.maxProxError());
    }

    private final class Watcher implements Observer {
        private final int chain;
        private final BiasProbe probe;
        private final Observer next;
        private final long learningStride = Math.max(1, half / HESSIAN_PRODUCTS);
        private long due = burnIn + learningStride;
        private long measured;

        Watcher(int chain, BiasProbe probe, Observer next) {
            this.chain = chain;
            this.probe = probe;
            this.next = next;
        }

        @Override
        public void observe(long k, double[] x) {
            next.observe(k, x);
            if (k == due) {
                try {
                    visit(k, x);
                } catch (RuntimeException failure) {
                    // The probe goes where the chain does not, so its failure must not end the chain. It is reported.
                    probe.fail();
                }
            }
        }

        private void visit(long k, double[] x) {
            if (k <= burnIn + half) {
                due = Math.min(k + learningStride, burnIn + half + 1);
                probe.learn(x);
                return;
            }
            if (measured++ % batchSize == 0) {
                probe.beginBatch();
            }
            due = measured < BATCHES * batchSize ? k + half / (BATCHES * batchSize) : -1;
            probe.measure(x);
        }

        @Override
        public void end() {
            chains.put(chain, probe.result());
            next.end();
        }
    }
}

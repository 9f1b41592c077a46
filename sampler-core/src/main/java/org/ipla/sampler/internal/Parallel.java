package org.ipla.sampler.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs tasks on a few threads, with results and failures that do not depend on how many. */
public final class Parallel {
    private Parallel() {}

    /**
     * Returns the results in the order of the tasks, or throws what the first failed task threw. Either way no task is
     * still running afterwards. An interrupt is passed on to the tasks, and ends in a {@link CancellationException}.
     */
    public static <T> List<T> run(List<? extends Callable<T>> tasks, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, Math.min(threads, tasks.size())));
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> future : pool.invokeAll(tasks)) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException wrapper) {
            if (wrapper.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapper.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(wrapper);
        } catch (InterruptedException interrupt) {
            pool.shutdownNow();
            awaitEnd(pool);
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } finally {
            pool.shutdown();
        }
    }

    private static void awaitEnd(ExecutorService pool) {
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            // After a second interrupt, stop waiting for the workers.
            Thread.currentThread().interrupt();
        }
    }
}

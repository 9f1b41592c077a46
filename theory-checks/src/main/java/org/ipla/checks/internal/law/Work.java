package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;

/** What the laws on one potential have spent, and how far the task at hand has come. */
final class Work {
    // Up to so many parts, each shows its own tasks.
    private static final int FEW = 3;

    final ObjDoubleConsumer<String> listener;
    /** Whether the grids are a level coarser, and the first ones serve however well they agree. */
    final boolean isRough;

    private double spent;
    private boolean isInPart;

    Work() {
        this((task, share) -> {}, false);
    }

    Work(ObjDoubleConsumer<String> listener, boolean isRough) {
        this.listener = listener;
        this.isRough = isRough;
    }

    /** Returns the multiplications so far, roughly. */
    double spent() {
        return spent;
    }

    void spend(double amount) {
        spent += amount;
    }

    void reach(String task, double share) {
        if (!isInPart) {
            listener.accept(task, share);
        }
    }

    /** Does a job on each part, as one task. */
    <T, R> List<R> each(String task, List<T> parts, Function<T, R> job) {
        boolean outer = isInPart;
        List<R> results = new ArrayList<>();
        for (T part : parts) {
            if (parts.size() > FEW) {
                reach(task, (double) results.size() / parts.size());
                isInPart = true;
            }
            try {
                results.add(job.apply(part));
            } finally {
                isInPart = outer;
            }
        }
        return results;
    }
}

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
    private double spent;
    private boolean isInPart;

    Work() {
        this((task, share) -> {});
    }

    Work(ObjDoubleConsumer<String> listener) {
        this.listener = listener;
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

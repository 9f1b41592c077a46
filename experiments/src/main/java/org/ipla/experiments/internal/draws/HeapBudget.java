package org.ipla.experiments.internal.draws;

import org.ipla.experiments.internal.input.Heap;

/** Whether draws can be diagnosed in the memory that Java has. Ranks need every draw, so they cannot be streamed. */
final class HeapBudget {
    private static final double BYTES_FOR_A_VALUE = 8.5;
    private static final double WORKING_BYTES_FOR_A_DRAW = 120;
    private static final double BYTES_FOR_A_VARIABLE = 3000;
    private static final double USABLE_SHARE = 0.7;
    private static final double MAX_DRAWS = 1e8;

    private HeapBudget() {}

    /** Returns how many variables can be worked on at once; 0 if the draws, counted over all chains, do not fit. */
    static int workers(double draws, int variables) {
        double free = USABLE_SHARE * (double) Heap.bytes() - stored(draws, variables);
        return draws > MAX_DRAWS ? 0 : (int) Math.max(0, free / (WORKING_BYTES_FOR_A_DRAW * draws));
    }

    static String excess(double draws, int variables) {
        String amount = (long) draws + " draws of " + variables + (variables == 1 ? " variable" : " variables");
        if (draws > MAX_DRAWS) {
            return amount + " are above the limit of " + (long) MAX_DRAWS + " draws; thin them";
        }
        double needed = (stored(draws, variables) + WORKING_BYTES_FOR_A_DRAW * draws) / USABLE_SHARE;
        return amount + " are above the limit for " + Heap.describe() + "; "
                + (workers(1, variables) == 0 ? "keep fewer columns" : "thin them") + ", or " + Heap.remedy(needed);
    }

    private static double stored(double draws, int variables) {
        return variables * (BYTES_FOR_A_VALUE * draws + BYTES_FOR_A_VARIABLE);
    }
}

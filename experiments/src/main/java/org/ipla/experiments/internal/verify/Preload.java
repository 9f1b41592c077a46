package org.ipla.experiments.internal.verify;

import java.util.List;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.Verification;

/**
 * A run whose report is thrown away. It loads jqwik and the JSON writer, on a second thread while
 * the user's file compiles.
 */
final class Preload implements Claim {
    private Preload() {}

    static void start() {
        Thread thread = new Thread(
                () -> Verification.ofClaims(List.of(new Preload())).run().toJson(), "preload");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public String statement() {
        return "0 is at most 1";
    }

    @Override
    public Inequality evaluate(Case c) {
        return Inequality.atMost(0, 1);
    }

    @Override
    public int cases() {
        return 1;
    }
}

package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.prox.internal.Numbers;

/** Streams the ends of independent chains that began at exact draws, and tests that they are exact draws too. */
final class Invariance {
    // A mean 1e6 of the narrowest widths from the origin costs six digits of a draw; special functions lose fewer.
    private static final double ROUNDING = 1e-7;

    private final ExactTarget target;
    private final NormalityTests tests;
    private final Optional<SteinIdentities> identities;

    Invariance(ExactTarget target) {
        this.target = target;
        tests = new NormalityTests(target.normalScores(target.draw()).length, "normal score");
        identities = target.steinIdentities();
    }

    void add(double[] x) {
        tests.add(target.normalScores(x));
        identities.ifPresent(sums -> sums.add(x));
    }

    List<Evidence> evidence() {
        List<Evidence> evidence = new ArrayList<>();
        identities.ifPresent(sums -> evidence.addAll(sums.evidence(ROUNDING)));
        evidence.addAll(tests.evidence(
                ROUNDING, ratio -> "The chains spread " + Numbers.rounded(ratio, 4) + " times as wide as the target."));
        return evidence;
    }
}

package org.ipla.checks.internal.kernel;

import java.util.concurrent.atomic.DoubleAccumulator;
import org.ipla.checks.Report.Sensitivity;

/** The sensitivity that one run's largest samples have. Of several figures for one error, the weakest counts. */
final class Calibration {
    /** Ends the name of each check that measures it. */
    static final String SUFFIX = "-calibration";

    private final DoubleAccumulator noiseScale = new DoubleAccumulator(Math::max, 0);
    private final DoubleAccumulator drift = new DoubleAccumulator(Math::max, 0);

    /** Takes the least relative error in the noise's variance that would show, whichever its sign. */
    void detectsVariance(double error) {
        noiseScale.accumulate(1 - Math.sqrt(Math.max(0, 1 - error)));
    }

    void detectsDrift(double error) {
        drift.accumulate(error);
    }

    Sensitivity sensitivity() {
        return new Sensitivity(noiseScale.get(), drift.get());
    }
}

package org.ipla.experiments.internal.draws;

import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.ipla.sampler.Observer;

/** Passes one chain's states on to its file. A step that is not saved costs two comparisons. */
final class Recorder implements Observer {
    private static final int COORDINATES_BETWEEN_REPORTS = 100_000;
    private static final int MIN_REPORTS = 2000;

    private final Potential potential;
    private final UnaryOperator<double[]> variables;
    private final Schedule schedule;
    private final ChainFile file;
    private final KeptDraws kept;
    private final OutsideDraws outside;
    private final long stride;
    private final LongConsumer progress;
    private final long reportEvery;
    private final double[] row;
    private long saved;
    private long nextSaved;
    private long nextReport;

    /** A row holds the {@code count} variables of a state. Every {@code stride}-th saved draw also goes to {@code kept}. */
    Recorder(
            Potential potential,
            UnaryOperator<double[]> variables,
            int count,
            Schedule schedule,
            ChainFile file,
            KeptDraws kept,
            OutsideDraws outside,
            long stride,
            LongConsumer progress) {
        this.potential = potential;
        this.variables = variables;
        this.schedule = schedule;
        this.file = file;
        this.kept = kept;
        this.outside = outside;
        this.stride = stride;
        this.progress = progress;
        row = new double[count + 1];
        reportEvery =
                Math.max(1, Math.min(COORDINATES_BETWEEN_REPORTS / row.length, schedule.lastStep() / MIN_REPORTS));
        nextSaved = schedule.burnIn() + 1;
        nextReport = reportEvery;
    }

    @Override
    public void observe(long k, double[] x) {
        if (k == nextSaved) {
            save(x);
        }
        if (k == nextReport) {
            progress.accept(reportEvery);
            nextReport += reportEvery;
        }
    }

    @Override
    public void end() {
        file.close();
    }

    private void save(double[] x) {
        System.arraycopy(variables.apply(x), 0, row, 1, row.length - 1);
        row[0] = outside.logDensity(potential.value(x));
        file.write(row);
        if (saved++ % stride == 0) {
            kept.add(row);
        }
        nextSaved += schedule.thin();
    }
}

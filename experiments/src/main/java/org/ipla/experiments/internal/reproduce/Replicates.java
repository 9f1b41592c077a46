package org.ipla.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.experiments.internal.reproduce.Example.Moment;
import org.ipla.experiments.internal.reproduce.Example.Start;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;

/** Runs sets of chains. Their indices go on from set to set, so that no two share their noise, and give the progress. */
record Replicates(Example example, int count, Setup setup, Progress progress) {
    /** Runs the set with this number, and returns a cell for each column and moment, with the law's figure. */
    List<Cell> run(int set, Scheme method, Start start, ToDoubleBiFunction<Window, Moment> law) {
        int first = 1 + set * count;
        List<Window> windows = start.columns().stream().map(Column::window).toList();
        double[][][] sums = new double[count][windows.size()][3];
        try {
            Chains.of(example.potentials(), method.sampler(Ipla.scaled(start.tau(), 1, 1)))
                    .start(start.point())
                    .steps(windows.stream().mapToInt(Window::last).max().orElseThrow())
                    .seed(setup.seed())
                    .first(first)
                    .count(count)
                    .threads(setup.threads())
                    .run(chain -> tally(chain, windows, sums[chain - first]));
        } catch (ChainFailure failure) {
            // ULA's divergence is a result, and leaves no figure. The other two cannot diverge, so their failure is the
            // run's.
            if (method != Scheme.ULA) {
                throw failure;
            }
            Arrays.stream(sums[0]).forEach(powers -> Arrays.fill(powers, Double.NaN));
        }
        List<Cell> cells = new ArrayList<>();
        for (Column column : start.columns()) {
            Window window = column.window();
            for (Moment moment : example.moments()) {
                double[] means = Vectors.of(
                        count, c -> sums[c][windows.indexOf(window)][moment.order() / 2 - 1] / window.steps());
                double exact = law.applyAsDouble(window, moment);
                cells.add(
                        new Cell(column, start.tau(), method, moment, RelativeError.of(means, moment.value()), exact));
            }
        }
        return cells;
    }

    /** Sums |X|², |X|⁴ and |X|⁶ over each window of one chain. */
    private Observer tally(int chain, List<Window> windows, double[][] sums) {
        progress.reach(chain - 1);
        return (k, x) -> {
            double square = Vectors.dot(x, x);
            for (int i = 0; i < sums.length; i++) {
                if (windows.get(i).contains(k)) {
                    sums[i][0] += square;
                    sums[i][1] += square * square;
                    sums[i][2] += square * square * square;
                }
            }
        };
    }
}

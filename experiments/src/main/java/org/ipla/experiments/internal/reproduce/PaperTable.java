package org.ipla.experiments.internal.reproduce;

import static org.ipla.experiments.internal.reproduce.Method.IPLA;
import static org.ipla.experiments.internal.reproduce.Method.TULA;
import static org.ipla.experiments.internal.reproduce.Method.ULA;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.sampler.internal.diagnostics.Window;

/**
 * Table 1 or 2 of Benko, Chlebicka, Endal and Miasojedow, <i>Langevin Monte Carlo Beyond Lipschitz Gradient
 * Continuity</i> (AAAI 2025): its figures as printed, and the settings that give them. The paper states no step size.
 */
record PaperTable(int number, String title, String reference, Example example, boolean hasLaw, List<Start> starts) {
    static final int PRINTED_REPLICATES = 100;

    /** Columns that differ only in their window, and so share their chains. */
    record Start(Supplier<double[]> point, double tau, List<Column> columns) {
        List<Window> windows() {
            return columns.stream().map(Column::window).toList();
        }
    }

    static PaperTable lightTails() {
        Example example = Example.lightTails();
        Map<Method, List<Double>> fromTail = Map.of(
                IPLA, List.of(0.0027, 0.0019, 0.0054, 0.0039, 0.0081, 0.0058),
                TULA, List.of(0.0047, 0.0016, 0.0095, 0.0032, 0.0144, 0.0047));
        Map<Method, List<Double>> fromZero = Map.of(
                IPLA, List.of(0.0006, 0.0018, 0.0025, 0.0036, 0.0047, 0.0054),
                TULA, List.of(0.0030, 0.0019, 0.0073, 0.0039, 0.0120, 0.0058),
                ULA, List.of(0.0020, 0.0018, 0.0028, 0.0035, 0.0032, 0.0053));
        Column tail = new Column(
                "tail",
                "Start at 7·(1, …, 1)",
                new Window(10_000, 100_000),
                fromTail,
                "ULA overshoots further at every step, since τ|X₀|² > 2.");
        Column zero = new Column(
                "zero",
                "Start at 0, with no burn-in",
                new Window(0, 100_000),
                fromZero,
                "The climb from 0 pulls every average down, which cancels most of IPLA's upward bias in E|Y|².");
        Column afterBurnIn = new Column(
                "zero-after-burn-in",
                "Start at 0, with the burn-in dropped",
                new Window(10_000, 100_000),
                fromZero,
                "This is what the paper's text describes, but not what its table shows, so the REs are expected to differ."
                        + " After the burn-in a chain has forgotten its start, and its RE must be the same as from the"
                        + " tail. The printed column for the start at 0 appears only if the burn-in is kept.");
        return new PaperTable(
                1,
                "V = |x|⁴/4 in d = 1000",
                "The true moments are exact. The authors measured RE against a Metropolis estimate that is 0.00017 to"
                        + " 0.00045 too high, so the comparison does the same.",
                example,
                true,
                List.of(
                        new Start(example.tail(), 5e-5, List.of(tail)),
                        new Start(example::origin, 5e-5, List.of(zero, afterBurnIn))));
    }

    static PaperTable ginzburgLandau() {
        Example example = Example.ginzburgLandau();
        Column tail = new Column(
                "tail",
                "Start at (100, 0, …, 0)",
                new Window(10_000, 10_000),
                Map.of(
                        IPLA, List.of(0.0025, 0.0244, 0.0053, 0.0491, 0.0083, 0.0742),
                        TULA, List.of(0.0067, 0.0213, 0.0134, 0.0425, 0.0199, 0.0638)),
                "This τ is inferred from the printed CVs, so their agreement is no independent evidence.");
        Column zero = new Column(
                "zero",
                "Start at 0",
                new Window(10_000, 10_000),
                Map.of(
                        IPLA, List.of(0.0748, 0.0786, 0.1425, 0.1558, 0.2040, 0.2323),
                        TULA, List.of(0.0859, 0.0739, 0.1635, 0.1473, 0.2337, 0.2208),
                        ULA, List.of(0.0727, 0.0697, 0.1385, 0.1399, 0.1980, 0.2117)),
                "This τ is the one in the authors' code. RE is large because the chains, which run for one unit of time,"
                        + " have not mixed; and 0 is a saddle, not the minimiser.");
        return new PaperTable(
                2,
                "Ginzburg–Landau in d = 125",
                "The true moments are from Hamiltonian Monte Carlo, with relative errors below 0.0004. The paper does"
                        + " not print its own reference values, so the comparison takes them to be the same.",
                example,
                false,
                List.of(
                        new Start(example.tail(), 1e-3, List.of(tail)),
                        new Start(example::origin, 5e-5, List.of(zero))));
    }

    TableChapter run(Setup setup, int replicates) {
        double steps = starts.stream()
                .mapToDouble(start -> Replicates.length(start.windows()))
                .sum();
        List<Cell> cells = new ArrayList<>();
        try (Progress progress =
                Progress.start(setup.terminal(), "table " + number, steps * replicates * Method.values().length)) {
            Replicates runner = new Replicates(example, replicates, setup, progress);
            for (Start start : starts) {
                for (Method method : Method.values()) {
                    cells.addAll(cells(start, method, runner));
                }
            }
        }
        cells.sort(Comparator.comparingInt(cell -> cell.moment().order()));
        return new TableChapter(this, replicates, cells);
    }

    private List<Cell> cells(Start start, Method method, Replicates runner) {
        Replicates.Estimates chains =
                runner.run(method, start.tau(), start.point().get(), start.windows());
        Prediction law = hasLaw
                ? new Prediction(example, method, start.tau(), start.point().get())
                : null;
        List<Cell> cells = new ArrayList<>();
        for (Column column : start.columns()) {
            for (Example.Moment moment : example.moments()) {
                OptionalDouble exact = law == null ? OptionalDouble.empty() : law.signedRe(column.window(), moment);
                cells.add(new Cell(column, method, moment, chains.of(column.window(), moment), exact));
            }
        }
        return cells;
    }
}

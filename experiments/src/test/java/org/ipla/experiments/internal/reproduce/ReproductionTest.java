package org.ipla.experiments.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.reproduce.Example.Column;
import org.ipla.prox.Gaussian;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RelativeError;
import org.ipla.sampler.internal.diagnostics.Window;
import org.junit.jupiter.api.Test;

class ReproductionTest {
    private static final Example.Moment EXACT = new Example.Moment(2, 1, 0, 1);
    private static final Column PRINTED =
            new Column("", "", new Window(0, 4), Map.of(Scheme.IPLA, List.of(0.05, 0.01)), "");

    @Test
    void theAverageOverAWindowMatchesThePlainSum() {
        // The climb of |X_k|²/√d from 0 in Table 1, in the limit of large d.
        IntToDoubleFunction climb = k -> Math.tanh(k / 316.0);
        for (Window window : List.of(new Window(0, 100_000), new Window(500, 2000))) {
            double plain = IntStream.rangeClosed(window.burnIn() + 1, window.last())
                    .mapToDouble(climb)
                    .average()
                    .orElseThrow();
            assertThat(window.average(climb)).isCloseTo(plain, within(1e-6));
        }
    }

    @Test
    void theLawGivesThePrintedColumnOnlyWithTheBurnInKept() {
        Example example = Example.lightTails();
        Example.Start origin = example.starts().get(1);
        Prediction law = new Prediction(example, Scheme.IPLA, origin);
        for (Column column : origin.columns()) {
            for (Example.Moment moment : example.moments()) {
                double exact = law.signedRe(column.window(), moment);
                double cv = column.printed().get(Scheme.IPLA).get(moment.order() - 1);
                RelativeError few = new RelativeError(exact, cv, 2);
                assertThat(new Cell(column, origin.tau(), Scheme.IPLA, moment, few, exact).reAgrees())
                        .isEqualTo(column.window().burnIn() == 0);
            }
        }
        // From Gauss-Legendre propagation of the radius in NumPy, stable to 1e-7.
        assertThat(law.signedRe(new Window(10_000, 100_000), example.moments().get(0)))
                .isCloseTo(31.6945002 / 31.6069692 - 1, within(2e-7));
    }

    @Test
    void theCvIsOverTheMeanAndTheReOverTheTruth() {
        RelativeError estimate = RelativeError.of(new double[] {3, 4, 5}, 8);
        assertThat(estimate).isEqualTo(new RelativeError(-0.5, 0.25, 3));
        assertThat(estimate.standardError()).isEqualTo(0.125 / Math.sqrt(3));
    }

    @Test
    void aCellIsJudgedByItsErrors() {
        // The difference has standard error 0.945 · 0.01 √(2/100) = 0.00134, and t is 3.97 at this level.
        assertThat(cell(-0.0552, 0.01, EXACT).reAgrees()).isTrue();
        assertThat(cell(-0.0555, 0.01, EXACT).reAgrees()).isFalse();
        assertThat(cell(0.06, 0.01, EXACT).reAgrees()).isFalse();
        assertThat(cell(0.06, 0.01, new Example.Moment(2, 1, 0, 1.01)).reAgrees())
                .isTrue();
        // The log of the ratio of the CVs has standard error 0.1.
        assertThat(cell(0.05, 0.014, EXACT).cvAgrees()).isTrue();
        assertThat(cell(0.05, 0.016, EXACT).cvAgrees()).isFalse();
        assertThat(cell(0.05, 0.006, EXACT).cvAgrees()).isFalse();
        Cell diverged = new Cell(PRINTED, 1, Scheme.IPLA, EXACT, RelativeError.DIVERGED, 0);
        assertThat(List.of(diverged.reAgrees(), diverged.cvAgrees(), diverged.followsLaw()))
                .containsOnly(false);
    }

    @Test
    void aWrongPrintedFigureIsNamedWhateverTheThreads() throws IOException {
        // In one dimension E Y² = 1, E Y⁴ = 3 and E Y⁶ = 15. From 0 the early window is far below all three.
        List<Example.Moment> moments = List.of(EXACT, new Example.Moment(4, 3, 0, 3), new Example.Moment(6, 15, 0, 15));
        Column column = new Column(
                "zero", "From 0", new Window(0, 400), Map.of(Scheme.IPLA, List.of(0.0, 0.1, 0.0, 0.1, 0.0, 0.1)), "");
        List<Example.Start> starts = List.of(new Example.Start(new double[1], 0.002, List.of(column)));
        Example normal = new Example(3, "a test", "", () -> Gaussian.standard(1), moments, true, starts);
        Setup setup = setup(1);
        Setup parallel = setup(2);
        new TableChapter(normal, 1000, setup).add();
        new TableChapter(normal, 1000, parallel).add();
        assertThat(parallel.json().get("rows"))
                .hasSize(9)
                .isEqualTo(setup.json().get("rows"));
        assertThat(setup.page().render())
                .contains("No RE agrees with the paper", "Every RE agrees with the exact law", "banner bad");
    }

    @Test
    void theFiguresShowUlaDiverging() throws IOException {
        Setup setup = setup(2);
        new Trajectories(Example.lightTails(), setup).add();
        new StepSizes(setup, new StepSizes.Size(2, new Window(400, 400), List.of(0.01, 0.05))).addTo(setup.page());
        assertThat(setup.json().get("step_sizes"))
                .hasSize(12)
                .filteredOn(row -> row.get("re").isNull())
                .hasSize(3);
        assertThat(setup.page().render())
                .contains("ULA overflows at step", "From 0 it is stable up to τ = 0.01 and diverges at τ = 0.05")
                .doesNotContain("NaN", "not drawn");
    }

    private Setup setup(int threads) {
        return new Setup(1, threads, Terminal.system(), Json.result("reproduce"), new Page(""));
    }

    private static Cell cell(double signedRe, double cv, Example.Moment moment) {
        return new Cell(PRINTED, 1, Scheme.IPLA, moment, new RelativeError(signedRe, cv, 100), Double.NaN);
    }
}

package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Observer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFilesTest {
    private static final String QUARTIC = "sample --potential quartic --dim 2 --tau 0.1 --start 1 ";

    @TempDir
    Path folder;

    private static List<String> rows(Path folder, int chain) throws IOException {
        return Files.readAllLines(folder.resolve("chain-" + chain + ".csv")).stream()
                .filter(line -> !line.startsWith("#"))
                .skip(1)
                .toList();
    }

    /** Users rely on what a seed gives. These rows were recorded from this code, alike on JDK 17 and 25: never update them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ipla        | -0.019976289733874473,-0.08555826433355704,0.5247425933349512
            ula         | -0.0016360634223183282,0.1706942194848891,-0.22750834072573972
            tula        | -0.03499837517762823,-0.07217404333547126,0.607410866715689
            mala        | -0.03757554969908309,-0.3669910323827946,-0.5029968761725243
            random-walk | -0.01861692905849972,-0.48256630384524923,-0.20004374016823973
            """)
    void aSeedGivesTheSameDrawsForGood(String sampler, String hundredthRow) throws IOException {
        JsonNode result = Outcome.of(QUARTIC + "--steps 100 --chains 2 --json --sampler", sampler, "--out", folder)
                .json();
        assertThat(rows(folder, 2).get(99)).isEqualTo(hundredthRow);
        assertThat(result.get("acceptance_rate").isNumber()).isEqualTo(sampler.matches("mala|random-walk"));
    }

    @Test
    void theLargestDimensionFitsASmallHeapOnAnyNumberOfThreads() throws IOException, InterruptedException {
        Outcome outcome = Outcome.ofProcess(
                "128m",
                folder,
                "sample --potential quartic --dim 1e6 --sampler mala --tau 1e-12 --start 0.5 --steps 1 --chains 2 --threads 2 --out .");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(rows(folder, 2).get(0).chars().filter(c -> c == ',').count()).isEqualTo(1_000_000);
    }

    @Test
    void theFileHoldsTheChainsOwnStatesInStansLayout() throws IOException {
        Outcome.of(QUARTIC + "--delta 0.01 --burn-in 3 --steps 11 --thin 5 --json --out", folder)
                .json();
        List<double[]> states = new ArrayList<>();
        Chains.of(() -> Potentials.quartic(2), Ipla.of(0.1, 0.01))
                .start(1, 1)
                .steps(14)
                .run(chain -> (k, x) ->
                        states.add(DoubleStream.of(-Potentials.quartic(2).value(x), x[0], x[1])
                                .toArray()));
        assertThat(rows(folder, 1))
                .map(row -> Arrays.stream(row.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(states.get(4), states.get(9), states.get(14));
        assertThat(folder.resolve("chain-1.csv"))
                .content()
                .contains("# num_samples = 11\n# num_warmup = 3\n# save_warmup = 0\n# thin = 5\n", "# seed = 1\n")
                // CmdStanPy's from_csv looks these up.
                .contains(
                        "# metric = unit_e\n",
                        "# stan_version_major = ",
                        "# stan_version_minor = ",
                        "# stan_version_patch = ")
                .contains("\nlp__,x.1,x.2\n-", "\n# \n#  Elapsed Time: ");
    }

    @Test
    void threadsAndJobsDoNotChangeTheDraws() throws IOException {
        String line = QUARTIC + "--steps 200 --json --out";
        Path serial = folder.resolve("serial");
        Path parallel = folder.resolve("parallel");
        Path shared = folder.resolve("shared");
        Outcome.of(line, serial, "--threads=1").json();
        Outcome.of(line, parallel, "--threads=2").json();
        Outcome.of(line, shared, "--chains=1", "--first-chain=4").json();
        Outcome.of(line, shared, "--chains=3").json();
        for (int chain = 1; chain <= 4; chain++) {
            assertThat(rows(serial, chain))
                    .hasSize(200)
                    .isEqualTo(rows(parallel, chain))
                    .isEqualTo(rows(shared, chain));
        }
        Outcome.of(line, shared, "--first-chain=3").assertRefused(2, "chain-3.csv exists");
    }

    @Test
    void theSummaryIsWhatDiagnoseGivesAndWarnsOnlyOfPoorMixing() throws IOException {
        JsonNode mixed = Outcome.of(
                        "sample --potential gaussian --sampler mala --tau 1 --steps 2000 --json --out", folder)
                .json();
        assertThat(mixed.get("warnings")).isEmpty();
        assertThat(mixed.get("variables"))
                .hasSize(2)
                .isEqualTo(Outcome.of("diagnose --json", folder).json().get("variables"));
        assertThat(Outcome.of("sample --potential gaussian --tau 1e-5 --steps 200 --overwrite --out", folder)
                        .err())
                .contains("have not mixed", "too few effective draws");
        assertThat(Outcome.of(
                                "sample --potential quartic --sampler mala --tau 1 --start 9 --steps 50 --overwrite --out",
                                folder)
                        .err())
                .contains("may not have mixed", "constant");
    }

    @Test
    void aDivergedRunNamesItsStepAndLeavesItsDraws() throws IOException {
        Path earlier = Files.writeString(folder.resolve("summary.json"), "of an earlier run");
        // From 7, x − x³/10 runs through about −27, 2e3, −8e8, 5e25, −1e76 and 2e227, whose square overflows.
        Outcome outcome = Outcome.of(
                "sample --potential quartic --sampler ula --tau 0.1 --start 7 --chains 1 --overwrite --out", folder);
        assertThat(outcome.status()).isEqualTo(3);
        Path aside = folder.toFile().listFiles(File::isDirectory)[0].toPath();
        assertThat(outcome.err()).contains("chain 1 stopped at step 6", aside.toString());
        assertThat(earlier).hasContent("of an earlier run");
        assertThat(rows(aside, 1)).hasSize(5);
        assertThat(Outcome.of("diagnose", aside).err()).contains("is incomplete");
        Outcome.of("diagnose", folder).assertRefused(2, aside.toString());
    }

    @Test
    void stoppingEndsTheFileAtAWholeRowAndUsersTextStaysInItsComment() throws IOException {
        NamedPotential potential = new NamedPotential("V", 1, () -> Potentials.quartic(1), null);
        Recording recording =
                new Recording(folder, potential, new Schedule(0, 1000, 2), Map.of("potential", "=a,=1+1\nb"), 1);
        Observer observer = recording.observer(1, steps -> {});
        for (int k = 0; k < 9; k++) {
            observer.observe(k, new double[] {2});
            if (k == 3) {
                recording.stop();
            }
        }
        observer.end();
        assertThat(rows(folder, 1)).containsExactly("-4.0,2.0", "-4.0,2.0");
        assertThat(folder.resolve("chain-1.csv"))
                .content()
                .contains("# num_samples = 4   \n", "# potential = %3Da%2C=1+1%0Ab\n", "after 2 of 500 draws");
    }

    @Test
    void theDefaultThinningBoundsTheFile() {
        assertThat(Schedule.defaultThin(10_000, 10, 100)).isEqualTo(1);
        assertThat(Schedule.defaultThin(100_001, 1000, 100)).isEqualTo(401);
        assertThat(Schedule.defaultThin(100, 1_000_000, 100)).isEqualTo(20);
    }
}

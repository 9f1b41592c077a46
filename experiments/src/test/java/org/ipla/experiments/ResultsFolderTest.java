package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder never mixes two runs, and a failed run loses no good one. */
class ResultsFolderTest {
    private static final String SAMPLE = "sample --tau 0.1 --steps 20 --json ";
    private static final String QUARTIC = SAMPLE + "--potential quartic ";

    @TempDir
    Path folder;

    private void assertHolds(String names) {
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder((".ipla-lock " + names).split(" "));
    }

    @Test
    void overwritingLeavesNoChainOfTheEarlierRun() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Outcome.of(QUARTIC + "--out", folder).json();
        Outcome.of(QUARTIC + "--chains 2 --overwrite --out", folder).json();
        assertHolds("notes.txt summary.json summary.html chain-1.csv chain-2.csv");
        Outcome.of(QUARTIC + "--chains 1 --first-chain 5 --seed 2 --overwrite --out", folder)
                .json();
        assertHolds("notes.txt summary-5.json summary-5.html chain-5.csv");
    }

    @Test
    void jobsThatOverwriteKeepEachOthersChains() throws IOException {
        Outcome.of(QUARTIC + "--seed 9 --out", folder).json();
        Outcome.of(QUARTIC + "--chains 1 --first-chain 2 --overwrite --out", folder)
                .json();
        Outcome.of(QUARTIC + "--chains 1 --overwrite --out", folder).json();
        assertHolds("summary.json summary.html summary-2.json summary-2.html chain-1.csv chain-2.csv");
    }

    @ParameterizedTest
    @CsvSource({
        "--potential gaussian, potential",
        "--potential quartic --seed 2, seed",
        "--potential quartic --thin 2, thin"
    })
    void aJobOfAnotherRunIsRefused(String options, String setting) throws IOException {
        Outcome.of(QUARTIC + "--chains 1 --out", folder).json();
        Outcome.of(SAMPLE + options + " --first-chain 5 --out", folder).assertRefused(2, setting + "; choose another");
        assertHolds("summary.json summary.html chain-1.csv");
    }

    @Test
    void anEditedModelIsAnotherTarget(@TempDir Path inputs) throws IOException {
        Path model = Files.writeString(inputs.resolve("a.model"), "parameter m\nV = m^2");
        Outcome.of(SAMPLE + "--start 0 --out", folder, "--potential", model).json();
        Files.writeString(model, "parameter m\nV = (m - 1)^2");
        Outcome.of(SAMPLE + "--start 0 --first-chain 5 --out", folder, "--potential", model)
                .assertRefused(2, "fingerprint");
    }

    @Test
    void aSecondProcessIsRefusedWhileTheFirstWrites() throws IOException, InterruptedException {
        try (OutputFolder first = OutputFolder.at(folder.resolve("run"), new Results("sample", List.of()), true)) {
            Outcome.ofProcess("256m", folder, QUARTIC + "--overwrite --out run")
                    .assertRefused(
                            2, "another run is writing to " + first.path().getFileName());
        }
        Outcome.of(QUARTIC + "--out", folder.resolve("run")).json();
    }

    @Test
    void jobsOfOneRunShareTheFolderAtTheSameTime() throws IOException {
        class Job extends Results {
            Job(String settings, int first) {
                super("sample", List.of(), settings, first, 2);
            }
        }
        try (OutputFolder first = OutputFolder.at(folder, new Job("a", 1), false);
                OutputFolder second = OutputFolder.at(folder, new Job("a", 3), false)) {
            for (Job other : List.of(new Job("a", 4), new Job("b", 5))) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> OutputFolder.at(folder, other, true))
                        .withMessageContaining("another run is writing");
            }
            first.write("one", "1");
            second.write("two", "2");
            second.commit();
            first.commit();
        }
        assertHolds("one two");
    }

    @Test
    void aRunThatIsNotGoodTakesOnlyAnEmptyPlace() throws IOException {
        for (String text : List.of("first", "second")) {
            try (OutputFolder out = OutputFolder.at(folder, new Results("sample", List.of("a")), true)) {
                out.write("a", text);
                assertThat(out.commit(false).resolve("a")).hasContent(text);
            }
            assertThat(folder.resolve("a")).hasContent("first");
        }
    }

    @Test
    void anotherCommandsSummaryIsNeverReplaced() throws IOException {
        Files.writeString(folder.resolve("summary.json"), "{\"command\": \"deconvolve\"}");
        Outcome.of(QUARTIC + "--overwrite --out", folder).assertRefused(2, "a result of another command");
    }
}

package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoseTest {
    @TempDir
    Path folder;

    private Path save(String name, String escaped) throws IOException {
        return Files.writeString(folder.resolve(name), escaped.replace('/', '\n'));
    }

    /** Every file holds the draws 1, 2, 4 and 9 of one variable; any 99 must be left out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a     | 1 |             | a/1/2/4/9
            V1    | 1 |             | 1/2/4/9
            a     | 1 |             | # a b/1 0/2 0/4 0/9 0
            a     | 1 |             | # num_warmup = 3/# save_warmup = 1/# thin = 2/a/99/99/1/2/4/9/
            a     | 1 |             | #   num_warmup = 2 (Default)/#   save_warmup = true/a/99/99/# Adaptation terminated/1/2/4/9/
            a     | 1 |             | # warmup=1/# save_warmup=1/a/99/1/2/4/9/
            a     | 1 |             | # num_warmup = 2/# save_warmup = false (Default)/a/1/2/4/9/
            a     | 1 |             | # num_warmup = 2/# save_warmup = 1/# algorithm = fixed_param/a/1/2/4/9/
            a     | 2 |             | "","a",".chain",".iteration"/"1",1,1,1/"2",2,1,2/"3",4,2,1/"4",9,2,2
            a     | 1 |             | "a" "b"/"501" 1 0/"511" 2 0/"521" 4 0/"531" 9 0
            a     | 1 |             | a b/501 1 0/502 2 0/503 4 0/504 9 0
            a     | 2 |             | chain,a/left,1/right,4/left,2/right,9
            a     | 2 | only the first 2 | chain,a/0,1/0,2/0,99/1,4/1,9
            a     | 1 | cut off     | a,b/1,0/2,0/4,0/9,0/99
            a     | 1 | cut off     | # num_samples = 10/a/1/2/4/9/99
            a     | 1 | as divergent | divergent__,a/0,1/1,2/0,4/0,9
            0     | 1 |             | 0,1/1.0,0.5/2.0,0.5/4.0,0.5/9.0,0.5
            =1+1  | 1 |             | =1+1,inf/1,0/2,0/4,0/9,0
            """)
    void findsTheDraws(String name, int chains, String warning, String text) throws IOException {
        JsonNode result = Outcome.of("diagnose --json", save("draws.csv", text)).json();
        assertThat(result.at("/variables/0/name").asText()).isEqualTo(name);
        assertThat(result.at("/variables/0/mean").asDouble()).isEqualTo(4);
        assertThat(result.get("chains").asInt()).isEqualTo(chains);
        assertThat(result.get("draws").asInt()).isEqualTo(4 / chains);
        assertThat(result.at("/variables/0/ess_bulk").isNull()).isTrue();
        assertThat(result.at("/variables/0/reasons/ess_bulk").asText()).contains("under 6 draws");
        if (warning != null) {
            assertThat(result.get("warnings").toString()).contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b/1,2/3/4,5/                              | line 3: expected 2 cells
            a;b/20;5/22;5/37/15/7/                      | line 4: expected 2 cells
            a,a/1.5,2/                                  | two columns named 'a'
            a,b/                                        | no row of numbers
            b[1,1],b[1,2]/0.5,1/                        | may be a title or the header
            a,b/kg,m/0.5,1/                             | 'a,b' may be a title or the header
            2021,2019/0.1,0.2/1,0.4/                    | '2021,2019' may be a header or a row of numbers
            a;b/1;1.250,5/2;1.300,5/                    | '1.250,5' is not a number
            a/1,5/2,5/                                  | may be a separator or a decimal mark
            chain,a/1.5,2/                              | must be whole
            mu,1/sd,2/mu,3/                             | 'mu' is repeated
            '# method = variational/a/1/'               | not a chain
            '# ipla_format_version = 2/a/1/'            | a newer ipla
            '# num_warmup = 5/# save_warmup = 1/a/1/2/' | no draws after its warm-up
            """)
    void refusesWhatItCannotRead(String text, String cause) throws IOException {
        Outcome.of("diagnose", save("draws.csv", text)).assertRefused(2, cause);
    }

    @Test
    void whatIsLeftOutIsSaid() throws IOException {
        Outcome outcome =
                Outcome.of("diagnose", save("draws.csv", "# num_warmup = 1/# save_warmup = 1/a,b/0.5,1/1.5,2/"));
        assertThat(outcome.out()).contains("Rows of saved warm-up left out: 1.");
    }

    @Test
    void namesThatAreNotUtf8AreNeverMerged() throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "chain,a\nä,1\nö,2\n", StandardCharsets.ISO_8859_1);
        Outcome.of("diagnose", file).assertRefused(2, "save it as UTF-8");
    }

    @Test
    void filesAreMatchedByColumnName() throws IOException {
        Path first = save("1.csv", "a,b/1,5/3,5/");
        JsonNode result = Outcome.of("diagnose --json", first, save("2.csv", "b,a/5,2/5,6/"))
                .json();
        assertThat(result.at("/variables/0/mean").asDouble()).isEqualTo(3);
        Outcome.of("diagnose", first, save("3.csv", "a,c/1,2/")).assertRefused(2, "no column 'b'");
        assertThat(Outcome.of("diagnose", first, first).err()).contains("hold the same draws");
    }

    @Test
    void tooManyDrawsAreRefusedFromTheFirstRows() throws IOException {
        Path file = save("long.csv", "a/" + "1/".repeat(20_000));
        // A sparse file: the rest is never read.
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(400L << 20);
        }
        Outcome.of("diagnose", file).assertRefused(2, "above the limit");
    }

    @Test
    void aVeryLongHeaderIsReadAndTooManyColumnsAreRefused() throws IOException {
        Path named = save("named.csv", "a," + "b".repeat(3_000_000) + "/1,2/");
        assertThat(Outcome.of("diagnose", named).out()).contains("1 chain of 1 draw");
        Outcome.of("diagnose", save("wide.csv", "1,".repeat(300_000))).assertRefused(2, "limit of 200000");
    }

    @Test
    void aLinePastTheLimitIsRefused() throws IOException {
        Outcome.of("diagnose", save("line.csv", "a/" + "1".repeat(27_000_000)))
                .assertRefused(2, "line 2: it is longer");
    }

    @Test
    void namesStayTextInThePage() throws IOException {
        Outcome outcome = Outcome.of("diagnose", save("draws.csv", "<script>,b/1,2/3,nan/"), "--out", folder);
        assertThat(outcome.out()).contains("<script>", "a draw is NaN");
        assertThat(folder.resolve("diagnose.html"))
                .content()
                .contains("Trace of &lt;script&gt;")
                .doesNotContain("<script");
    }
}

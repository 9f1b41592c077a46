package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws as other tools lay them out. */
class DrawsLayoutsTest {
    private static final Path DRAWS = Path.of("src/test/resources/draws");

    @TempDir
    Path folder;

    private Path save(String name, String escaped) throws IOException {
        return Files.writeString(folder.resolve(name), escaped.replace('/', '\n'));
    }

    private static JsonNode diagnose(Object... files) throws IOException {
        return Outcome.of("diagnose --json", files).json();
    }

    private static String names(JsonNode result) {
        return String.join(" ", result.get("variables").findValuesAsText("name"));
    }

    private static String remarks(JsonNode result) {
        return result.get("notes") + " " + result.get("warnings");
    }

    /** The figures are of the last variable, from R's posterior 1.4.0 and cov.wt. The tolerance is half their last digit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shuffled.csv        | mu              | 2 | 60   | rhat     | 1.639     | in order by .iteration
            shuffled.csv        | mu              | 2 | 60   | ess_bulk | 3.7       | have not mixed
            xarray-long.csv     | th[0] th[1]     | 2 | 60   | mean     | 9.960     | th_dim_0
            coda                | mu nu           | 2 | 60   | mean     | 9.960     |
            coda/CODAindex.txt  | mu nu           | 2 | 60   | mean     | 9.960     |
            coda/CODAchain2.txt | mu nu           | 1 | 60   | mean     | 10.00655    |
            weighted.csv        | mu              | 1 | 800  | mean     | 0.938     | weighted by .log_weight
            weighted.csv        | mu              | 1 | 800  | sd       | 0.8996    |
            walkers.csv         | a               | 8 | 100  | ess_bulk | 15.52     | have not mixed
            counter.tsv         | rate depth      | 1 | 400  | mean     | -0.001235  | Step counters left out: Gen
            capped.csv          | a               | 4 | 1000 | ess_bulk | 14408.2   | at its cap
            wrapped-header.csv  | mass (kg) speed | 2 | 100  | mean     | 0.1057    |
            """)
    void filesOfOtherToolsGiveTheirFigures(
            String file, String names, int chains, int draws, String key, BigDecimal expected, String remark)
            throws IOException {
        JsonNode result = diagnose(DRAWS.resolve(file));
        assertThat(names(result)).isEqualTo(names);
        assertThat(result.get("chains").asInt()).isEqualTo(chains);
        assertThat(result.get("draws").asInt()).isEqualTo(draws);
        JsonNode variables = result.get("variables");
        assertThat(variables.get(variables.size() - 1).get(key).asDouble())
                .isCloseTo(expected.doubleValue(), within(expected.ulp().doubleValue() / 2));
        if (remark != null) {
            assertThat(remarks(result)).contains(remark);
        }
    }

    @Test
    void theSameDrawsGiveTheSameFiguresInEveryLayout() throws IOException {
        JsonNode frame = diagnose(DRAWS.resolve("arviz-frame.csv"));
        assertThat(names(frame)).isEqualTo("('posterior', 'mu') ('sample_stats', 'diverging')");
        assertThat(remarks(frame)).doesNotContain("cap", "divergent");
        for (String file : List.of("coda", "xarray-long.csv")) {
            JsonNode other = diagnose(DRAWS.resolve(file));
            for (String key : List.of("mean", "sd", "rhat", "ess_bulk", "ess_tail")) {
                assertThat(other.at("/variables/0").get(key))
                        .isEqualTo(frame.at("/variables/0").get(key));
            }
        }
    }

    /** The first variable has the mean 2, and the last the mean 6; any 99 must be left out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a b         | 2 |                  | Iteration,Chain,Parameter,value/1,1,a,1/2,1,a,3/1,1,b,5/2,1,b,7
            a b[1] b[2] | 2 |                  | i,.chain,.iteration,.draw,.variable,.value/NA,1,1,1,a,1/NA,1,2,2,a,3/1,1,1,1,b,0/1,1,2,2,b,1/2,1,1,1,b,5/2,1,2,2,b,7
            a b[x] b[y] | 2 |                  | chain,draw,school,a,b/0,0,x,1,0/0,0,y,1,5/0,1,y,3,7/0,1,x,3,1
            b[0.5] b[2] | 2 |                  | draw;time;b/0;0,5;1/0;2;5/1;0,5;3/1;2;7
            a z[1] z[2] | 2 |                  | draw,a,z,i/0,1,6,1/0,1,5,2/1,3,5,1/1,3,7,2
            a b         | 2 |                  | .chain,.iteration,.draw,.variable,.value/NA,NA,1,a,1/NA,NA,2,a,3/NA,NA,1,b,5/NA,NA,2,b,7
            a b         | 2 |                  | name,value/a,1/b,5/a,3/b,7
            a b         | 2 |                  | step,walker,parameter,value/0,0,a,1/0,0,b,5/1,0,a,3/1,0,b,7
            a b         | 2 | 1 of 3 iteration | iter,variable,value/1,a,1/1,b,5/2,a,3/2,b,7/3,a,99
            a b         | 2 | text left out: s | a,s,b/1,ok,5/3,"no, 99",7
            a b         | 2 | text left out: s | a,b,s/1,5,/3,7,"two/lines"
            a b         | 2 | text left out: s | s a b/2024-01-01 1 5/2024-01-02 3 7
            a ok b      | 2 |                  | a,ok,b/1,TRUE,5/3,false,7
            a diverging b | 2 | 1 of the 2 rows | a,diverging,b/1,True,5/3,False,7
            a b         | 1 |                  | a,chain,b/1,left,5/3,right,7
            0 1         | 1 |                  | walker,0,1/0,1.0,5.0/1,3.0,7.0
            l.1 O.2     | 2 |                  | l.1,O.2/1,5/3,7
            a b         | 6 | counters left    | a,Gen,b/1,1,5/3,100,7/1,200,5/3,300,7/2,400,6/2,500,6
            a b         | 5 | counters left    | a,t,b/1,0.1,5/3,0.2,7/1,0.3,5/3,0.4,7/2,0.5,6
            a draw      | 2 |                  | a,draw/1,6.5/3,5.5
            lp__ chain draw | 2 |              | # ipla_format_version = 1/lp__,chain,draw/1,0.5,7/3,0.25,5
            a weight    | 2 | is ambiguous     | a,weight/1,5/3,7
            a b         | 3 | weighted by      | a,b,.log_weight/1,5,-2000/3,7,-2000/99,99,-inf
            """)
    void findsTheVariables(String names, int draws, String remark, String text) throws IOException {
        JsonNode result = diagnose(save("draws.csv", text + "/"));
        assertThat(names(result)).isEqualTo(names);
        assertThat(result.get("draws").asInt()).isEqualTo(draws);
        assertThat(result.get("variables").findValuesAsText("mean"))
                .startsWith("2.0")
                .endsWith("6.0");
        if (remark != null) {
            assertThat(remarks(result)).contains(remark);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            iter,a/1,0.1/2,0.2/1,0.3/2,0.4               | iteration 1 is repeated
            chain,iter,a/1,1,0.1/1,2,0.2/1,2,0.3/1,3,0.4 | iteration 2 of chain 1 is repeated
            iter,a/1,0.1/NA,0.2/3,0.3                    | no number in the column 'iter'
            iter,name,value/1,a,1/1,b,2/2,a,3/2,B,4      | iteration 2 has a row for 'B'
            iter,name,value/1,a,?/1,b,2/2,a,3/2,b,4      | line 2, column 3: '?'
            i,name,value/1,a,1/2,a,2/1,a,3/2,a,4         | no column 'iteration'
            a,s,b/1,x,2/O.5,y,3/4,z,5                    | line 3, column 1: 'O.5'
            a,.log_weight/1,0/2,NA                       | must hold finite numbers
            a,"b/1,2                                     | never closed
            """)
    void refusesWhatHasNoSafeReading(String text, String cause) throws IOException {
        Outcome.of("diagnose", save("draws.csv", text + "/")).assertRefused(2, cause);
    }

    @Test
    void anUnnamedLabelOrRestartedCounterIsNotPassedOver() throws IOException {
        for (int run : new int[] {1, 3}) {
            String rows = IntStream.range(0, 24)
                    .mapToObj(i -> i / run % 4 + "," + Math.sin(i) + "/")
                    .collect(Collectors.joining());
            assertThat(remarks(diagnose(save("draws.csv", "replica,a/" + rows))))
                    .contains("'replica' repeats in a fixed pattern")
                    .doesNotContain("'a' repeats");
        }
        assertThat(remarks(diagnose(save("draws.csv", "what,x/mu,1/sd,2/mu,3/sd,4/"))))
                .contains("'what' repeats");
        String resumed = IntStream.concat(IntStream.range(0, 30), IntStream.range(20, 50))
                .mapToObj(i -> i + "," + Math.sin(i) + "/")
                .collect(Collectors.joining());
        Outcome.of("diagnose", save("draws.csv", "Gen,a/" + resumed)).assertRefused(2, "'Gen' is repeated");
    }

    @Test
    void aLoneColumnMayBeTrueOrFalse() throws IOException {
        assertThat(diagnose(save("draws.csv", "ok/TRUE/FALSE/FALSE/FALSE/"))
                        .at("/variables/0/mean")
                        .asDouble())
                .isEqualTo(0.25);
    }

    @Test
    void runsThatDifferInThinningOrBurnInGetAWarning() throws IOException {
        String sample = "sample --potential gaussian --tau 0.1 --steps 20 --chains 1 --json --out";
        Outcome.of(sample, folder, "--thin=1", "--burn-in=0").json();
        Outcome.of(sample, folder, "--thin=1", "--burn-in=0", "--first-chain=2").json();
        assertThat(remarks(diagnose(folder))).doesNotContain("differ");
        Outcome.of(sample, folder.resolve("other"), "--thin=2", "--burn-in=1", "--first-chain=3")
                .json();
        assertThat(remarks(diagnose(folder, folder.resolve("other")))).contains("differ in thin, burn_in");
        assertThat(remarks(diagnose(save("1.txt", "iter,a/1,5/2,3/3,4/"), save("2.txt", "iter,a/5,1/10,3/15,2/"))))
                .contains("differ in thin");
    }

    @Test
    void aCodaChainGoesWithTheIndexOfItsOwnName() throws IOException {
        Path index = save("fit.ind", "a 1 2/b 3 4/");
        Path first = save("fit.out", "1 0.5/2 0.1/1 7/2 8/");
        save("fit2.ind", "b 1 2/a 3 4/");
        assertThat(names(diagnose(save("fit2.out", "1 9/2 6/1 0.3/2 0.2/")))).isEqualTo("b a");
        assertThat(names(diagnose(first))).isEqualTo("a b");
        assertThat(diagnose(index).get("chains").asInt()).isEqualTo(1);
        assertThat(diagnose(folder).get("variables").findValuesAsText("mean")).endsWith("7.5");
    }

    @Test
    void aCodaChainMustHaveTheRowsOfItsIndex() throws IOException {
        save("jags.ind", "a 1 2/b[1,2] 3 4/");
        assertThat(names(diagnose(save("jags.out", "1 0.5/2 0.1/1 7/2 8/")))).isEqualTo("a b[1,2]");
        Outcome.of("diagnose", save("jags.out", "1 0.5/2 0.1/1 7/")).assertRefused(2, "there are 3 rows, but");
    }

    /** For independent draws of N(0, 1) weighted to N(0, ¼), n times the variance of the mean tends to E w²x² = 4/7^1.5. */
    @Test
    void theErrorOfAWeightedMeanAllowsForTheWeights() throws IOException {
        int count = 4000;
        String rows = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(count)
                .mapToObj(x -> x + "," + -1.5 * x * x + "/")
                .collect(Collectors.joining());
        double error = diagnose(save("draws.csv", "a,.log_weight/" + rows))
                .at("/variables/0/mcse_mean")
                .asDouble();
        // A few noisy lags, of 2/√n each, give the estimate a relative sd near 0.07. Unweighted, the ratio is 4.6.
        assertThat(count * error * error / (4 / Math.pow(7, 1.5))).isCloseTo(1, within(5 * 0.07));
    }

    /** NumPy inverted a covariance whose trace is 20. */
    @Test
    void aComputedInverseIsAveragedWithItsTranspose() throws IOException {
        Outcome outcome = Outcome.of(
                "law --potential gaussian(precision=src/test/resources/matrices/inverted.txt) --tau 1e-9 --json");
        assertThat(outcome.json().at("/moments/2").asDouble()).isCloseTo(20, within(5e-4));
        assertThat(outcome.err()).contains("averaged with its transpose");
    }
}

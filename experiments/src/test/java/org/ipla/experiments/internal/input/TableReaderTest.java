package org.ipla.experiments.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    @TempDir
    Path folder;

    private Path save(String escaped) throws IOException {
        return Files.writeString(folder.resolve("numbers.csv"), escaped.replace('/', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2,3",
                "1.5/-2/3/",
                "1,5;-2;3;;",
                "  1.5   −2 \t3",
                "1,5\t-2\t3",
                "\"1,5\"/-2/3",
                "sep=;/1,5;-2;3",
                "Run 5//x/1.5//-2/3",
                "Start, March 2024/a;b;c/1,5;-2;3",
                "\"\",\"x\"/\"1\",1.5/\"2\",-2/\"3\",3",
                "\"x\"/\"1\" 1.5/\"2\" -2/\"3\" 3",
                "\"x\"/\"7\" 1.5/\"8\" -2/\"10\" 3",
                "V1 V2 V3/1 1.5 -2 3",
                "a b c/1 1.5 -2 3",
                "x/7 1.5/8 -2/10 3",
                "start/7\t1.5/8\t-2/10\t3",
                "x/1,1.5/2,-2/3,3",
                "x0/1.5/-2/3",
                "1.5\u00A0-2\u00A03",
                ",0/0,1.5/1,-2/2,3",
                "# note/a,1.5/b,-2/c,3",
                ",,/,1.5/,-2/,3"
            })
    void readsAVectorAsToolsSaveIt(String text) throws IOException {
        assertThat(NumberInput.read("--at", save(text)).vector()).containsExactly(1.5, -2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.O/2/3         | line 1
            1.O,2,3         | line 1
            O.5/2/3         | line 1
            O.5,2,3         | line 1
            -l.5;2;3        | line 1
            l2,5;2;3        | line 1
            £1.5/2/3        | line 1
            —0.5/2/3        | line 1
            a,b/about 1.5,2 | line 2
            x,2,3/4,5,6     | line 1
            NA/2/3          | line 1: value 1 must be a finite number
            1,,3            | column 2 is empty
            1,2/3           | line 2
            1,5/2,5/3,5     | if the commas mark decimals
            1,234\t5        | decimals or thousands
            x/1,5/3e-07     | if the commas mark decimals
            1\u00A0234       | not a number
            1.234;2,5       | one decimal mark
            1/2/Total       | line 3
            x/about 2.5/3   | line 2
            a,b/1,/2,       | line 2
            x/1.5/""/3      | line 3: column 1 is empty
            1.5/3/""/       | line 3: column 1 is empty
            1e999           | finite
            a,b             | no row of numbers
            //              | holds no numbers
            """)
    void namesWhatIsWrongOrAmbiguous(String text, String cause) throws IOException {
        Path file = save(text);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NumberInput.read("--at", file).vector())
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5//2/3         | 3 | line 2: an empty row is skipped
            0/1.5/2.0        | 3 | line 1: '0' is read as numbers
            l5/2/3           | 2 | line 1: 'l5' is read as a name
            O,2,3            | 2 | line 1: 'O' is read as a name
            a,b/kg,m/1.5,2   | 2 | line 1: 'a,b' is read as a title
            a,1/b,2/Total,3  | 3 | line 3: the row 'Total' is read as data
            1.5//2//3//      | 3 |
            /x//1.5/2/3//    | 3 |
            0/1/2.5          | 3 |
            """)
    void aFileWithTwoReadingsGetsAWarning(String text, int length, String doubt) throws IOException {
        List<String> warnings = new ArrayList<>();
        Warnings.sendTo(warnings::add);
        assertThat(NumberInput.read("--at", save(text)).vector()).hasSize(length);
        if (doubt == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(doubt);
        }
    }

    @Test
    void rowNumbersAreLeftOutOfAMatrixOrDoubted() throws IOException {
        List<String> warnings = new ArrayList<>();
        Warnings.sendTo(warnings::add);
        assertThat(NumberInput.read("m", save("V1 V2/3 1 2/7 3 4")).matrix())
                .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
        assertThat(warnings).isEmpty();
        assertThat(NumberInput.read("m", save("1 0.1 0.2/2 0.3 0.4/3 0.5 0.6")).matrix())
                .hasDimensions(3, 3);
        assertThat(warnings).singleElement().asString().contains("if it numbers the rows");
    }

    @Test
    void drawsKeepTheirNamesAndComments() throws IOException {
        try (TableReader table = TableReader.open(save("# seed = 1/lp__,\"x[1,2]\"/# Adaptation terminated/-7,nan/"))) {
            assertThat(table.names()).containsExactly("lp__", "x[1,2]");
            assertThat(table.next()).containsExactly(-7, Double.NaN);
            assertThat(table.next()).isNull();
            assertThat(table.comments())
                    .containsExactly(
                            new TableReader.Comment(1, "seed = 1"),
                            new TableReader.Comment(3, "Adaptation terminated"));
        }
    }

    @Test
    void aMatrixPastTheLimitIsRefusedAtItsLine() throws IOException {
        Path file = save("1.0 2.0/".repeat(2 * Limits.MATRIX_SIDE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NumberInput.read("m", file))
                .withMessageContaining("line 1001: a matrix is limited");
    }
}

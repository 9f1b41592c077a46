package org.ipla.experiments.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                "Run 5//x/1.5/-2/3",
                "Start, March 2024/a;b;c/1,5;-2;3",
                "\"\",\"x\"/\"1\",1.5/\"2\",-2/\"3\",3",
                "\"x\"/\"1\" 1.5/\"2\" -2/\"3\" 3",
                "\"x\"/\"7\" 1.5/\"8\" -2/\"10\" 3",
                "V1 V2 V3/1 1.5 -2 3",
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
            NA/2/3          | line 1, column 1: the cell is 'NA', which is not a finite number
            1,,3            | column 2: the cell is empty
            1\t\t3          | column 2: the cell is empty
            1,2/3           | line 2
            1,5/2,5/3,5     | if the commas mark decimals
            1,234\t5        | decimals or thousands
            x/1,5/3e-07     | if the commas mark decimals
            1\u00A0234       | no row of numbers was found, up to '1
            1.234;2,5       | one decimal mark
            1/2/Total       | line 3
            x/about 2.5/3   | line 2
            a,b/1,/2,       | line 2
            x/1.5/""/3      | line 3, column 1: 'x' is empty
            1.5/3/""/       | line 3, column 1: the cell is empty
            1.5//2/3        | line 2: an empty row may be a missing value or a mere gap
            0/1.5/2.0       | line 1: '0' may be a header or a row
            l5/2/3          | line 1: 'l5' may be a name or a mistyped number
            O,2,3           | line 1: 'O' may be a name or a mistyped number
            ,2,3            | line 1: '' may be a name or a mistyped number
            a,1/b,2/Total,3 | line 3: 'Total,3' may sum up the rows above or be a row
            a b c/1 1.5 2 3 | may be a title or a header above numbered rows
            1.250;980       | may mark decimals or thousands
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
            a,b/kg,m/1.5,2 | 2
            1.5//2//3//    | 3
            /x//1.5/2/3//  | 3
            0/1/2.5        | 3
            1/2/3/6        | 4
            """)
    void whatOnlyResemblesADoubtfulFileIsRead(String text, int length) throws IOException {
        assertThat(NumberInput.read("--at", save(text)).vector()).hasSize(length);
    }

    @Test
    void rowNumbersAreLeftOutOfAMatrixOrRefused() throws IOException {
        assertThat(NumberInput.read("m", save("V1 V2/3 1 2/7 3 4")).matrix())
                .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
        Path file = save("1 0.1 0.2/2 0.3 0.4/3 0.5 0.6");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NumberInput.read("m", file))
                .withMessageContaining("may be row numbers or values");
    }

    @Test
    void drawsKeepTheirNamesAndComments() throws IOException {
        Path path = save("# seed = 1/lp__,\"x[1,2]\"/# Adaptation terminated/-7,nan/# last/");
        try (TextFile file = new TextFile(path, Limits.DRAWS_BYTES)) {
            TableReader table = new TableReader(file);
            assertThat(table.names()).containsExactly("lp__", "x[1,2]");
            assertThat(table.advance()).isTrue();
            assertThat(table.values()).containsExactly(-7, Double.NaN);
            assertThat(table.comments()).containsExactly("seed = 1", "Adaptation terminated");
            assertThat(table.advance()).isFalse();
            assertThat(table.comments()).endsWith("last");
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

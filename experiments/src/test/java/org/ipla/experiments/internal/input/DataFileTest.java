package org.ipla.experiments.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ipla.prox.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
    @TempDir
    Path folder;

    /** Returns the array as a model sees it. In the text, ~ ends a line. */
    private double[] read(String text, String encoding, String name) throws IOException {
        Path file = Files.writeString(folder.resolve("data"), text.replace("~", "\r\n"), Charset.forName(encoding));
        Model model = Model.parse(
                "data " + name + "\nparameter p\nreport r = " + name + "\nV = p", DataFile.read(file, List.of(name)));
        double[] values = model.variables(new double[1]);
        return Arrays.copyOfRange(values, 1, values.length);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y~1.5~-2~1",
                "y~1,5~-2~1~",
                "A title~id,Y~a,1.5~b,-2~c,1",
                "Y,y~7,1.5~8,-2~9,1",
                "a,b,y~Y,Y,1.5~N,Y,-2~N,N,1",
                "Trial 5, 2024~~site,y~a,1.5~b,-2~c,1",
                "\"y\";~\"1\";1.5;~\"2\";-2;~\"3\";1;",
                "sample,y~A1,1.5~#2,-2~#3,1",
                "sample,y~#1,1.5~A2,-2~\"#b\",1",
                "colour;y~#ff0000;1,5~#00ff00;-2~#0000ff;1",
                "id,y~1,1.5~#2,99~3,-2~# 4,99~5,1",
                "Details,Values~site,y~a,1.5~b,-2~c,1",
                "2020,y,2021~7,1.5,8~7,-2,8~7,1,8",
                "site;y~a;1.500~b;-2.0~c;1",
                "rating,y~good,1.5~poor,-2~average,1",
                "{\"Inf\": \"a \\\" Inf\", \"upper\": Inf, \"b\": [-Inf,Infinity], \"y\": [1.5, -2, 1]}",
                "name,y,note~Zoë,1.5,~\"b, \"\"c\"\"\",-2,\"two~~lines, 3\"~5\" nail,TRUE,NA~",
                "sep=;~Trial of y~~id;y;when~a;1,5;1.2.2020~b;-2;?~c;1;~;;~",
                "\"\",\"y\"~\"1\",1.5~\"2\",-2~\"7\",1~",
                "\"x\" \"y\"~\"1\" \"a b\" 1.5~\"4\" NA -2~\"5\" \"c\" 1~",
                "\"y\"~\"1\" 1.5~\"2\" -2~\"3\" 1~",
                "# y as measured~# x y~0 1.5e0~0   -2~# a comment~0 1~",
                "ok\ty\t~y\t1.5\tsee, this~n\t-2~y\t1\t~",
                "\ty\tlost\tx~0\t1.5\t\t7~1\t-2\t\t8~2\t1\t\t9",
                "Run 5, March 2024~~\ty\ta\tb\tc~0\t1.5\t\t3\tz~1\t-2\tz\t4\t~2\t1\tz\t5\t",
                "\ty\ta\tb~0\t1.5\t\t3~1\t-2\t4~2\t1\t\t5",
                "\tx y~\t7 1.5~\t8 -2~\t9 1",
                "x\t\ty~7\t\t1.5~8.12345678\t-2~9\t\t1",
                "x|y|y.1~nan|1.5|a~inf|−2|b~#N/A|1|c",
                " {\"x\": [NaN, null, {\"y\": \"?\"}],~\"y\": [1.5, -2e0, true]}"
            })
    void theNamedColumnIsFoundWhateverTheOthersHold(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16")) {
            assertThat(read(text, encoding, "y")).containsExactly(1.5, -2, 1);
        }
        assertThat(read('\uFEFF' + text, "UTF-8", "y")).containsExactly(1.5, -2, 1);
    }

    @Test
    void anotherEncodingIsRefusedOnlyWhereItMatters() throws IOException {
        assertThat(read("name,y~Zoë,1.5", "windows-1252", "y")).containsExactly(1.5);
        for (String text : List.of("y~1\u00A0234", "{\"y\": \"é\"}")) {
            for (String encoding : List.of("windows-1252", "UTF-16LE")) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> read(text, encoding, "y"))
                        .withMessageContaining("save it as UTF-8");
            }
        }
    }

    @Test
    void brokenJsonIsDescribedWithoutTheParsersNames() {
        for (String value : List.of("[".repeat(2000), "1".repeat(2000), "+1", "// note", ".5")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> read("{\"x\": " + value + "}", "UTF-8", "y"))
                    .withMessageContaining("line 1")
                    .withMessageNotContainingAny("`", "Feature", "Constraints");
        }
    }

    @Test
    void anotherCaseServesOnlyIfNoOtherColumnCouldBeMeant() throws IOException {
        assertThat(read("x.1,x.2~1.5,2", "UTF-8", "X")).containsExactly(1.5, 2);
        assertThatIllegalArgumentException().isThrownBy(() -> read("Age,AGE~1.5,2", "UTF-8", "age"));
        Path file = Files.writeString(folder.resolve("data"), "n\n1.5\n");
        assertThat(DataFile.read(file, List.of("n", "N"))).containsOnlyKeys("n");
    }

    @Test
    void matricesAndSpelledNames() throws IOException {
        for (String text : List.of("{\"X\": [[1, 2], [3, 4], [5, 6]]}", "X.2,id,X[1]~2,a,1~4,b,3~6,c,5")) {
            assertThat(read(text, "UTF-8", "X")).containsExactly(1, 3, 5, 2, 4, 6);
        }
        assertThat(read("Sepal.Length,kind~5.1,setosa", "UTF-8", "Sepal_Length"))
                .containsExactly(5.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '\'', textBlock = """
            x,y~a,1~b,~c,2 ! data, line 3, column 2: 'y' is empty
            x,y~a,1~b,NA ! data, line 3, column 2: 'y' is 'NA'
            x,y~a,1~b,two ! data, line 3, column 2: 'two' is not a number
            x,y~1,5,2~3,5,4 ! data, line 2: expected 2 cells
            x z y~1 2 3~1 3 ! data, line 3: expected 3 cells
            y~1,234~2,345 ! may mark decimals or thousands
            y~1~""~2 ! data, line 3, column 1: 'y' is empty
            y,y~1,2 ! data, line 1, column 2: two columns are named
            y.1,y.3~1,2 ! must be numbered 1, 2, 3
            x,y~"a,1~b,2 ! data, line 2: a quote is opened here
            y,site~1,a~2,b~3,c~6,Total ! line 5: '6,Total' may sum up the rows above
            site,y~a,1~b,2~c,3~,6 ! line 5: ',6' may sum up
            site,y~a,1~b,2~c,3~Summe,6 ! line 5: 'Summe,6' may sum up
            site,y~a,1~b,2~d,4~,2.33 ! line 5: ',2.33' may sum up
            site,y~a,1~b,2~Total,3~Mean,1.5 ! may sum up
            y~0.1~0.2~-0.7~-0.4 ! line 5: '-0.4' may sum up
            site;y~a;1.250~b;980~c;2.100 ! line 2: the '.' in '1.250' may mark decimals or thousands
            y~1,234.5~2,345.6 ! '1,234.5' is not a number
            site,y~a,1~#b,2~c,3 ! line 3: '#b,2' may be a comment or a row
            site,y~,kg~a,1 ! line 2, column 2: 'kg' is not a number
            x,y~"a,1~"b",2~c,3 ! data, line 2
            {"y": ["1", 2]} ! holds '1' in quotes
            {"y": [1, -Inf]} ! needs a finite number
            x,y ! no row below the header
            1,2~3,4 ! expected a header
            A title~id,y2~a,1 ! the nearest name there is 'y2'
            {"y": [1,~ null]} ! data, line 2, column 2: 'y' holds 'null'
            {"y": "Inf"} ! data, line 1, column 7: 'y' is 'Inf'
            {"y": [[1, 2], [3]]} ! row 2 of 'y' has length 1
            {"y": [[[1]]]} ! scalars, vectors or matrices
            {"y": []} ! 'y' is empty
            {"y": 1, "y": 2} ! given twice
            {"y": [1, 2 ! broken JSON
            {"y": 1} {"y": 2} ! expected the end of the file
            """)
    void badDataAreRefusedWithTheirPlace(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(text, "UTF-8", "y"))
                .withMessageContaining(message);
    }
}

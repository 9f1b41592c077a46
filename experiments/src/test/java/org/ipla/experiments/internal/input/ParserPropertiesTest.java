package org.ipla.experiments.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.PotentialCatalogue;

class ParserPropertiesTest {
    @Provide
    Arbitrary<double[][]> matrices() {
        Arbitrary<Double> entries = Arbitraries.oneOf(
                Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite),
                Arbitraries.integers().between(-900, 900).map(i -> i / 4.0));
        return Arbitraries.integers()
                .between(1, 4)
                .flatMap(width -> entries.array(double[].class)
                        .ofSize(width)
                        .array(double[][].class)
                        .ofMinSize(1)
                        .ofMaxSize(4));
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.strings().withChars("0123,,;.-e\" \t\n\r#[]|xé\0").ofMaxLength(30);
    }

    private static String join(double[][] matrix, String betweenCells, String betweenRows) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(betweenCells)))
                .collect(Collectors.joining(betweenRows));
    }

    private static double[][] read(String text, String encoding) throws IOException {
        Path file = Files.createTempFile("ipla", ".csv");
        try {
            return NumberInput.read("m", Files.write(file, text.getBytes(Charset.forName(encoding))))
                    .matrix();
        } finally {
            Files.delete(file);
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Property(seed = "1", tries = 400)
    void aMatrixSurvivesAnyWayOfSavingIt(@ForAll("matrices") double[][] matrix, @ForAll Random random)
            throws IOException {
        String separator = pick(random, ",", ", ", ";", "\t", "   ");
        // Between just two values, an empty line may be a third that is missing.
        String ending = pick(random, "\n", "\r\n", "\r", matrix.length == 2 && matrix[0].length == 1 ? "\n" : "\n\n");
        String body = join(matrix, separator, ending);
        if (separator.equals(";") && matrix[0].length > 1 && random.nextBoolean()) {
            body = body.replace('.', ',');
        }
        String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252");
        String mark =
                encoding.equals("windows-1252") ? "" : encoding.equals("UTF-8") ? pick(random, "", "\uFEFF") : "\uFEFF";
        String title = pick(random, "", "Précision; as fitted, in March" + ending);
        String header =
                pick(random, "", String.join(separator, Collections.nCopies(matrix[0].length, "\"a, b\"")) + ending);
        assertThat(read(mark + title + header + body + pick(random, "", ending), encoding))
                .isDeepEqualTo(matrix);
    }

    @Property(seed = "2", tries = 200)
    void aMatrixSurvivesBeingTyped(@ForAll("matrices") double[][] matrix) throws IOException {
        assertThat(NumberInput.of("m", "[" + join(matrix, ",", ";") + "]").matrix())
                .isDeepEqualTo(matrix);
        assertThat(NumberInput.of("m", "[[" + join(matrix, ", ", "], [") + "]]").matrix())
                .isDeepEqualTo(matrix);
    }

    @Property(seed = "3", tries = 1000)
    void anyFileGivesFiniteNumbersOrARefusalThatNamesIt(@ForAll("noise") String text) throws IOException {
        try {
            assertThat(Arrays.stream(read(text, "UTF-8")).flatMapToDouble(Arrays::stream))
                    .isNotEmpty()
                    .allMatch(Double::isFinite);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining(".csv");
        }
    }

    @Property(seed = "4", tries = 500)
    void anyParametersGiveAPotentialOrARefusal(@ForAll("noise") String text) throws IOException {
        try {
            assertThat(PotentialCatalogue.resolve("gaussian(precision=" + text + ")", null, new Dimension(1))
                            .dimension())
                    .isPositive();
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessageMatching("(?s).*(precision|gaussian).*");
        }
    }
}

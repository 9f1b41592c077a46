package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ipla.prox.internal.graph.RandomModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    private static final Map<String, Object> DATA = Map.of(
            "y",
            List.of(1, 2, 0),
            "X",
            new double[][] {{1, 2}, {3, 4}, {5, 6}},
            "gap",
            new double[] {1, Double.NaN},
            "ragged",
            List.of(List.of(1, 2), List.of(3)),
            "note",
            "anything");
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            ",",
            ":",
            "@",
            "^",
            "-",
            "=",
            ">",
            "\n",
            "#",
            "0",
            "-1",
            "1e999",
            "1e9",
            "2.5",
            "y",
            "X",
            "M",
            "V",
            "b",
            " in ",
            "data ",
            "parameter ",
            "report ",
            "sum",
            "diff(",
            "é",
            "\u0000",
            "'",
            "[g]",
            "[1, 1]",
            "[2:1]");

    @Test
    void variablesHaveCmdStansNamesAndTheirOwnScale() {
        Model model = Model.parse("""
                parameter e, B[2, 1],   # e is the model's own
                    s > 1, t < s, p[2] in (0, 4)\r
                report u = (e
                    + s)*p
                V = sum(u) + sum(B) +
                    t
                """, Map.of());
        assertThat(model.names()).containsExactly("e", "B.1.1", "B.2.1", "s", "t", "p.1", "p.2", "u.1", "u.2");
        assertThat(model.variables(new double[] {5, 6, 7, Math.log(2), 0, 0, Math.log(3)}))
                .containsExactly(new double[] {5, 6, 7, 3, 2, 2, 3, 16, 24}, within(1e-13));
    }

    /** The integrals of exp(−V) over the parameter's own range, which the Jacobian must keep. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"s > 1; s - 1; 1", "s < 2; 3*(2 - s); 0.3333333333333333", "s in (1, 3); -log(s); 4"})
    void aTransformKeepsTheMass(String parameter, String potential, double mass) {
        Potential v = Model.parse("parameter " + parameter + "\nV = " + potential, Map.of())
                .potential();
        double sum = 0;
        // The trapezoid rule converges geometrically on these integrands.
        for (int i = -400; i <= 400; i++) {
            sum += Math.exp(-v.value(new double[] {i / 10.0})) / 10;
        }
        assertThat(sum).isCloseTo(mass, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            parameter beta|V = bta^2; line 2, column 5; is 'beta'
            data yy|parameter a|V = a; line 1, column 6; nearest name there is 'y'
            data y|parameter b[2]|V = sum(y - b); line 3, column 9; a vector of 3 and a vector of 2
            data X|parameter b[3]|V = sum(X@b); line 3, column 9; a 3 x 2 matrix and a vector of 3
            data X|parameter b[2]|V = sum(X*b); line 3, column 9; the matrix product is @
            parameter b[2]|V = b[3]; line 2, column 7; the index is 3, but 'b' is a vector of 2
            data y|parameter b[2]|V = sum(b[y]); line 3, column 11; element 3 of the index is 0
            parameter a, b[2]|V = b[a]; line 2, column 7; cannot depend on a parameter
            data gap|parameter a|V = a; line 1, column 6; element 2 of 'gap' is missing
            data note|parameter a|V = a; line 1, column 6; 'note' is not a number
            data ragged|parameter a|V = a; line 1, column 6; row 2 of 'ragged'
            data y|parameter a|V = a*sum(log(y)); line 3, column 11; element 3 of 'log(y)' is infinite
            data y|parameter a|V = sum(a/y); line 3, column 9; element 3 of the divisor is 0
            parameter a, s > 0|report t = s|V = a^2; line 1, column 14; does not use the parameter 's'
            parameter b[3]|V = b[1]*b[3] + 0*b[2]; line 1, column 11; does not use element 2 of 'b'
            parameter b[3]|V = b^2; line 2, column 1; it is a vector of 3
            parameter a|a = 1|V = a; line 2, column 1; already defined, on line 1
            parameter a|V = a^2|  + a; line 3, column 3; cannot start with an operator
            parameter a in (1, 1)|V = a; line 1, column 11; above its lower bound
            parameter a|v = a; line 2, column 6; no line 'V = ...'
            parameter b[1e10]|V = sum(b); line 1, column 11; limit of 1000000
            """)
    void badInputIsRefusedWithItsPlace(String lines, String place, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.parse(lines.replace('|', '\n'), DATA))
                .withMessageStartingWith(place + ",")
                .withMessageContaining(cause);
    }

    @Test
    void limitsAreRefusedAndLongModelsAreNot() {
        Map.of(
                        "parameter a\nV = " + "(".repeat(101) + "a",
                        "nesting is deeper than the limit of 100",
                        "parameter a\nV = a" + "+a".repeat(50_000),
                        "the limit is 100000",
                        "parameter A[100000, 1], B[1, 10000]\nV = sum(A@B)",
                        "limit of 200,000,000 numbers")
                .forEach((text, cause) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Model.parse(text, Map.of()))
                        .withMessageContaining(cause));
        Potential deep = Model.parse("parameter a\nV = log(1" + "+exp(a)".repeat(9999) + ")", Map.of())
                .potential();
        assertThat(deep.value(new double[1])).isCloseTo(Math.log(10_000), within(10_000 * Math.ulp(10.0)));
    }

    @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
    void brokenTextGetsOnlyClearRefusals(@ForAll Random random) {
        StringBuilder text = new StringBuilder(new RandomModel(random.nextLong()).text);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextInt(5) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        }
        Model model;
        try {
            model = Model.parse(text.toString(), RandomModel.DATA);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal)
                    .hasMessageMatching("line [1-9]\\d*, column [1-9]\\d*, at [^\\p{Cntrl}]+: [^\\p{Cntrl}]{10,}");
            return;
        }
        Potential v = model.potential();
        double[] x = random.doubles(v.dimension(), -3, 3).toArray();
        v.gradient(x, x.clone());
        assertThat(v.value(x)).isNotNaN();
        assertThat(model.variables(x)).hasSameSizeAs(model.names());
    }
}

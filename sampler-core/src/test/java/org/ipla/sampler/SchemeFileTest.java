package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The language of scheme files, and the chain that it gives. */
class SchemeFileTest {
    private static Scheme parse(String lines) {
        return Scheme.parse("My.scheme", lines.replace('|', '\n'));
    }

    private static double[] after(Sampler sampler, int steps) {
        Kernel kernel = sampler.kernel(Potentials.quartic(3));
        Noise noise = Noise.of(1, 1);
        double[] x = {1, -2, 0.5};
        IntStream.range(0, steps).forEach(k -> kernel.step(x, noise));
        return x;
    }

    /** Both draw the same normals in the same order, so they differ by rounding alone. */
    @ParameterizedTest
    @ValueSource(strings = {"ipla", "ula", "tula", "trapezoid"})
    void aBuiltInKernelTakesTheStepsOfItsFile(String name) {
        Scheme builtIn = Scheme.named(name);
        Scheme file = Scheme.parse(name, builtIn.text().orElseThrow());

        assertThat(after(file.sampler(0.05), 20)).containsExactly(after(builtIn.sampler(0.05), 20), within(1e-12));
    }

    /** With no noise and no gradient, x_1 after three steps is worked out by hand from x_1 = 1. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x = 2*x;                                                     8
            x = x*(k + 2);                                               24
            repeat 2|repeat 2|x = x + x|end|end;                         4096
            state a = 3*x|t = x|x = a|a = t;                             3
            state a = x|state b = 2*a|t = a|a = b|b = t|x = -(x - a)/2;  0.875
            state v = 0|v = v + x|x = x + v;                             13
            constant c = 2|constant d = c^2|x = min(d, max(c, 3))*x;     27
            x = 5*x|state first = x|x = first|first = first;             1
            repeat 2|x = 5*x|y = x|end|state a = y|x = a|a = a;          1
            x = x/norm2(x)*sqrt(21);                                     2
            x = x*max(exp(k), 2)/exp(k);                                 2
            """)
    void linesRunInOrder(String lines, double expected) {
        assertThat(after(parse(lines).sampler(0.1), 3)[0]).isCloseTo(expected, within(1e-14 * expected));
    }

    /** From x the first step gives 2x and the second 6x. */
    @Test
    void aKernelWithMemoryStartsAfreshWhereItIsPut() {
        for (String lines : List.of("state v = x|x = x + v|v = 4*v", "x = x*(k + 2)")) {
            Kernel kernel = parse(lines).sampler(0.1).kernel(Potentials.quartic(1));
            for (double start : new double[] {1, -5}) {
                double[] x = {start};
                kernel.step(x, Noise.of(1, 1));
                kernel.step(x, Noise.of(1, 1));
                assertThat(x).containsExactly(6 * start);
            }
            assertThat(kernel.maxProxError()).isZero();
        }
    }

    @Test
    void aFilesProxReportsItsErrorAndNeedsAPositiveStep() {
        Ipla settings = Ipla.of(0.1, 1).withProx(potential -> (x, tau, delta, out) -> 0.25);
        Kernel kernel = parse("x = prox(x, 1 - k)").sampler(settings).kernel(Potentials.quartic(1));
        double[] x = {1};
        kernel.step(x, Noise.of(1, 1));
        assertThat(kernel.maxProxError()).isEqualTo(0.25);
        assertThatThrownBy(() -> kernel.step(x, Noise.of(1, 1))).hasMessageContaining("a prox has the step 0");
    }

    @Test
    void aConstantCanBeSetAndOthersFollowIt() {
        Scheme scheme = parse("constant c = 2|constant d = c^2|x = d*x");

        assertThat(scheme.with("c", 3).constants()).containsExactly(entry("c", 3.0), entry("d", 9.0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scheme.with("g", 1))
                .withMessageContaining("it has c, d");
    }

    @Test
    void aFileAsWindowsSavesItIsTheSame() {
        Scheme saved = Scheme.parse(
                "saved", "\uFEFF# ULA\r\n\r\n\tx = x − tau*grad(x) +\r\n  sqrt(2*tau)*normal()  # noise\r\n");

        assertThat(after(saved.sampler(0.05), 5)).containsExactly(after(Samplers.ula(0.05), 5), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x = x - tau*gard(x);                  line 1, column 13; the nearest is 'grad'
            x = x + v|v = x;                      line 1, column 9;  'state v = ...'
            h = tau|x = prox(x, x);               line 2, column 13; a vector, where a number belongs
            x = x*x;                              line 1, column 7;  a vector, where a number belongs
            x = exp(x);                           line 1, column 9;  a vector, where a number belongs
            x = x + 1;                            line 1, column 9;  a number, where a vector belongs
            x = tau;                              line 1, column 5;  a number, where a vector belongs
            state v|x = v;                        line 1, column 7;  never set
            state v = normal()|x = x + v;         line 1, column 7;  no step sets the state v
            y = x;                                line 1, column 6;  no line 'x = ...'
            repeat 1001|x = -x|end;               line 1, column 8;  the limit of 1000
            repeat 2.5|x = -x|end;                line 1, column 8;  a whole number
            repeat k|x = -x|end;                  line 1, column 8;  the same at every step
            repeat 999|repeat 999|x = -x|end|end; line 2, column 1;  the limit of 50000
            repeat 2|x = -x;                      line 1, column 1;  no 'end'
            x = -x|end;                           line 2, column 1;  no 'repeat'
            repeat 2|state v = x|end;             line 2, column 1;  inside a loop
            tau = 1|x = x;                        line 1, column 1;  a fixed meaning
            constant c = tau|x = c*x;             line 1, column 14; cannot depend on tau
            constant c = 1|c = 2|x = c*x;         line 2, column 1;  is a constant
            constant c = 1|state c = x;           line 2, column 7;  has a value already
            friction 1|friction 2|x = -x;         line 2, column 1;  given twice
            x = 1|x = gard(x);                    line 1, column 5;  a number, where a vector belongs
            x = normal;                           line 1, column 11; expected '('
            """)
    void aBadFileIsRefusedWithItsPlace(String lines, String place, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(lines))
                .withMessageStartingWith("My.scheme, " + place + ",")
                .withMessageContaining(cause);
    }
}

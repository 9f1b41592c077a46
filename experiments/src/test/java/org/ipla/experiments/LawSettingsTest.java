package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ipla.checks.ChainSetting;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Generators;
import org.junit.jupiter.api.Test;

/** {@code ipla law} confirms a counterexample: it reads a setting as it is printed, and gives the library's figures. */
class LawSettingsTest {
    private static final Pattern SHELL_WORD = Pattern.compile("'([^']*)'|(\\S+)");

    @Provide
    Arbitrary<ChainSetting> gaussians() {
        return Generators.settings(Generators.gaussians());
    }

    @Provide
    Arbitrary<ChainSetting> softened() {
        return Generators.settings(Generators.softenedGaussians());
    }

    @Provide
    Arbitrary<ChainSetting> quartics() {
        return Generators.settings(Generators.quartics());
    }

    @Property(tries = 10, seed = "1")
    void onGaussians(@ForAll("gaussians") ChainSetting setting) throws IOException {
        for (long k : new long[] {0, setting.k(), 1_000_000_000_000_000L}) {
            roundTrip(new ChainSetting(setting.v(), setting.tau(), setting.start(), k));
        }
    }

    @Property(tries = 4, seed = "1")
    void onSoftenedGaussians(@ForAll("softened") ChainSetting setting) throws IOException {
        roundTrip(setting);
    }

    @Property(tries = 4, seed = "1")
    void onQuartics(@ForAll("quartics") ChainSetting setting) throws IOException {
        roundTrip(setting);
    }

    @Test
    void aGaussianStartIsAboutTheMinimiserByDefault() throws IOException {
        // X_0 is N(5, 4) and the target N(5, 1), so E|X_0 − 5| = 2√(2/π) and W₂ = 2 − 1.
        String law = "law --potential separable:(x-5)^2/2 --dim 1 --tau 0.1 --steps 0 --start-sd 2 --moment 1";
        JsonNode result = Outcome.of(law + " --json").json();
        agree(result, "/centred_moments/1", new Value(2 * Math.sqrt(2 / Math.PI), 0));
        agree(result, "/w2", new Value(1, 0));
        agree(result, "/kl", new Value((3 - Math.log(4)) / 2, 0));
        assertThat(Outcome.of(law).out()).contains("E|X-x*|^1  1.59576912");
    }

    @Test
    void badSettingsAreRefusedWithTheirCause() {
        String law = "law --potential quartic --dim 2 --tau 0.1 ";
        Outcome.of(law + "--sampler mala").assertRefused(2, "ipla, ula, tula");
        Outcome.of(law + "--start-sd -1").assertRefused(2, "standard deviation");
        Outcome.of(law + "--moment -1").assertRefused(2, "order of a moment");
        Outcome.of(law + "--moment 150").assertRefused(3, "order 150 is out of reach");
        Outcome.of(law + "--start 1 --start-sd 1e-20 --steps 0").assertRefused(3, "lost in rounding");
    }

    private static void roundTrip(ChainSetting setting) throws IOException {
        List<String> words = SHELL_WORD
                .matcher(setting.toString())
                .results()
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .toList();
        JsonNode result = Outcome.of("law --json --moment 3", words.toArray()).json();
        Figures figures = ExactLaw.ofIpla(setting.v().potential(), setting.tau())
                .from(setting.start())
                .after(setting.k());
        agree(result, "/moments/2", figures.moment(2));
        agree(result, "/centred_moments/3", figures.centredMoment(3));
        agree(result, "/w2", figures.w2());
        if (Double.isInfinite(figures.kl().value())) {
            assertThat(result.get("kl_is_infinite").asBoolean()).isTrue();
        } else {
            agree(result, "/kl", figures.kl());
        }
    }

    private static void agree(JsonNode result, String key, Value expected) {
        assertThat(result.at(key).isNumber()).as(key).isTrue();
        double error = expected.error() + result.at("/quadrature_error" + key).asDouble();
        assertThat(result.at(key).asDouble()).as(key).isCloseTo(expected.value(), within(error));
    }
}

import static org.ipla.checks.ValueAssert.assertThatValue;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ipla.checks.ChainSetting;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Generators;

class UlaRateTest {
    @Property
    void ulaContractsUpToItsBias(@ForAll("settings") ChainSetting s) {
        double m = s.v().strongConvexity();
        double smoothness = s.v().smoothness();
        ExactLaw law = ExactLaw.ofUla(s.v().potential(), s.tau()).from(s.start());
        double rate = Math.exp(-m * s.tau() * s.k());
        double bias = 1.65 * smoothness / m * Math.sqrt(s.tau() * s.v().dimension());
        assertThatValue(law.after(s.k()).w2())
                .isAtMost(law.after(0).w2().times(rate).plus(bias));
    }

    @Provide
    Arbitrary<ChainSetting> settings() {
        return Generators.settings(Generators.gaussians())
                .filter(s -> s.tau() <= 1 / s.v().smoothness());
    }
}

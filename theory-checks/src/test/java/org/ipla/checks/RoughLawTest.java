package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;

class RoughLawTest {
    private static final List<Function<ExactLaw.Figures, ExactLaw.Value>> FIGURES =
            List.of(ExactLaw.Figures::w2Squared, ExactLaw.Figures::kl, law -> law.centredMoment(4));

    /** The full law is the oracle, which {@code StatedErrorTest} holds to an independent quadrature. */
    @Test
    void aRoughFigureIsWithinItsErrorWhereVBends() {
        Random random = new Random(1);
        for (int i = 0; i < 12; i++) {
            boolean hasKink = i % 2 == 0;
            KnownPotential v = hasKink
                    ? KnownPotential.lasso(1, 1, random.nextDouble(3), random.nextDouble(0.3, 3))
                    : Generators.curvatureProfiles().generator(1).next(random).value();
            double tau = random.nextDouble(0.05, 0.5) / v.smoothness();
            ExactLaw law = ExactLaw.of(hasKink ? Scheme.MYULA : Scheme.IPLA, v.potential(), tau);
            ExactLaw.Figures full = law.after(1L + i);
            ExactLaw.Figures rough = law.roughly().after(1L + i);
            for (var figure : FIGURES) {
                ExactLaw.Value gap = figure.apply(rough).minus(figure.apply(full));
                assertThat(gap.value()).as("%s, tau = %s", v, tau).isCloseTo(0, within(gap.error()));
                assertThat(gap.error()).isLessThan(1e-3 * figure.apply(full).value());
            }
        }
    }
}

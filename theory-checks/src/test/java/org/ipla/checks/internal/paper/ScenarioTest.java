package org.ipla.checks.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ipla.checks.internal.engine.Search;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Measure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ScenarioTest {
    static final List<Scenarios> ON_GRIDS = List.of(Scenarios.QUARTIC, Scenarios.POWER, Scenarios.PROFILE);

    /** A case that holds by 1% on the first grid is not refined, so that grid must err by far less. */
    @ParameterizedTest
    @FieldSource("ON_GRIDS")
    void theFirstGridIsRightToAThousandth(Scenarios kind) {
        double worst = Search.largest(1, 30, c -> {
            Scenario s = kind.generator().apply(c);
            if (s.constants().delta() > s.constants().kappa() * s.constants().tau()) {
                return Double.NaN;
            }
            int k = 1 + s.step("k");
            var levels = s.laws().apply(s.dynamics());
            return Math.abs(Math.log(terms(levels.apply(0), k) / terms(levels.apply(1), k)));
        });
        assertThat(worst).isBetween(0.0, 1e-3);
    }

    /** Returns a product, in which the relative errors of the figures add up. */
    private static double terms(ChainLaw law, int k) {
        Measure at = law.at(k);
        return at.moment(1) * at.energy() * (1 + at.kl()) * (at.moment(2) + at.w2Squared(law.target()));
    }
}

import static org.ipla.checks.PotentialAssert.assertThatPotential;

import org.junit.jupiter.api.Test;

class GradientTest {
    @Test
    void thePaperCoversIt() {
        assertThatPotential(Anharmonic::new).hasCorrectGradient().meetsAssumptionV();
    }
}

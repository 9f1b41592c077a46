import static org.assertj.core.api.Assertions.assertThat;

import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.ipla.checks.Verification;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Kernel;
import org.junit.jupiter.api.Test;

class KernelTest {
    static Kernel kernel(Potential potential, double tau, double delta) {
        Prox prox = Prox.of(potential);
        return (x, noise) -> {
            prox.approximate(x, tau, delta, x);
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
    }

    @Test
    void itIsIpla() {
        Report report = Verification.of("anharmonic", Anharmonic::new)
                .kernel(KernelTest::kernel)
                .only("innovations", "coupling")
                .run();
        assertThat(report.checks()).allMatch(check -> check.verdict() == Verdict.HOLDS);
    }
}

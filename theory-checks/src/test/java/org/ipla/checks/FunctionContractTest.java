package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;
import org.junit.jupiter.api.Test;

/** A user's function inherits its checks, and each of them catches a fault of its own. */
class FunctionContractTest implements FunctionContract {
    @Override
    public ConvexFunction function() {
        return new SquaredHinge();
    }

    private static void assertCaught(String check, String cause, Supplier<ConvexFunction> faulty) {
        CheckResult result =
                Verification.ofFunction("g", faulty).only(check).run().checks().get(0);
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains(cause);
    }

    @Test
    void catchesAProxThatReadsWhatItHasWritten() {
        assertCaught("function-in-place", "in place", () -> new SquaredHinge() {
            @Override
            public double prox(double[] x, double tau, double delta, double[] out) {
                Arrays.fill(out, 0);
                return super.prox(x, tau, delta, out);
            }
        });
    }

    @Test
    void catchesAValueThatIsNotTheProxs() {
        assertCaught("function-minimises", "does not minimise", () -> new SquaredHinge() {
            @Override
            public double value(double[] x) {
                return 1.001 * super.value(x);
            }
        });
    }

    @Test
    void catchesAWrongSubgradient() {
        assertCaught("function-subgradient", "disagree", () -> new SquaredHinge() {
            @Override
            public void subgradient(double[] x, double[] out) {
                super.subgradient(x, out);
                out[2] *= 1.001;
            }
        });
    }

    @Test
    void catchesABoundThatLeavesOutSinglePrecision() {
        assertCaught("function-bound", "contradicts itself", () -> new SquaredHinge() {
            @Override
            public double prox(double[] x, double tau, double delta, double[] out) {
                return super.prox(x, (float) tau, delta, out);
            }
        });
    }

    @Test
    void catchesABoundThatSaysNothing() {
        assertCaught("function-bound", "far above rounding", () -> new SquaredHinge() {
            @Override
            public double prox(double[] x, double tau, double delta, double[] out) {
                return 1e3 + super.prox(x, tau, delta, out);
            }
        });
    }

    @Test
    void catchesEachWrongTrait() {
        Map.of(
                        "Lipschitz", Traits.none().withLipschitz(100),
                        "smoothness", Traits.none().withSmoothness(0.99),
                        "less convex", Traits.none().withStrongConvexity(0.01),
                        "a set", Traits.ofSet(Traits.Domain.HAS_VOLUME))
                .forEach((cause, traits) -> assertCaught("function-traits", cause, () -> new SquaredHinge() {
                    @Override
                    public Traits traits() {
                        return traits;
                    }
                }));
    }
}

package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.Constants;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.Tuner;
import org.ipla.sampler.internal.warmup.Choice;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The tuned step of an unadjusted scheme against its exact law. {@code -Dipla.seed} tries other draws. */
class TunedUnadjustedTest {
    private static final long SEED = Long.getLong("ipla.seed", 1);

    /** V((x − centre)/unit) with no prox of its own, so that the tuning has to precondition it. */
    private record Moved(Potential inner, double centre, double unit, Constants constants) implements Potential {
        @Override
        public int dimension() {
            return inner.dimension();
        }

        @Override
        public double value(double[] x) {
            return inner.value(standard(x));
        }

        @Override
        public void gradient(double[] x, double[] out) {
            inner.gradient(standard(x), out);
            Arrays.setAll(out, i -> out[i] / unit);
        }

        private double[] standard(double[] x) {
            return Arrays.stream(x).map(t -> (t - centre) / unit).toArray();
        }
    }

    /** It has a gradient beyond its wall, which an explicit scheme follows. */
    private record HalfNormal() implements Potential {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return x[0] < 0 ? Double.POSITIVE_INFINITY : x[0] * x[0] / 2;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            out[0] = x[0];
        }
    }

    private static Choice tuned(Potential potential, @Nullable Scheme scheme, double accuracy) {
        return new Tuning(potential, new Tuning.Request(scheme, accuracy, null, SEED)).choice();
    }

    /** On the line, or with no preconditioner, a step τ in w is a step τ·width² in x. */
    private static void assertWithin(double accuracy, Choice choice, KnownTarget target, double unit) {
        double width = choice.method().frame().widths()[0] / unit;
        ExactLaw law = ExactLaw.of(
                choice.method().scheme(), target.potential(), choice.method().tau() * width * width);
        KnownTarget.Bias bias = target.biasOf(law);
        assertThat(choice.warnings()).isEmpty();
        // The lower limit fails a step that is needlessly short.
        assertThat(Math.max(Math.abs(bias.ofMean()), Math.abs(bias.ofSd())) / target.sd())
                .isBetween(accuracy / 50, accuracy);
    }

    static List<Arguments> requests() {
        return List.of(
                arguments(KnownTarget.quartic(10), Scheme.IPLA, 0.02),
                arguments(KnownTarget.quartic(1), Scheme.TRAPEZOID, 0.02),
                arguments(KnownTarget.logGamma(3), Scheme.TRAPEZOID, 0.02),
                arguments(KnownTarget.logGamma(3), Scheme.ULA, 0.02),
                arguments(KnownTarget.gamma(), Scheme.TRAPEZOID, 0.02),
                arguments(KnownTarget.laplace(), Scheme.TRAPEZOID, 0.05),
                arguments(KnownTarget.halfNormal(), Scheme.IPLA, 0.1),
                arguments(KnownTarget.halfNormal(), Scheme.TRAPEZOID, 0.1));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void theExactBiasIsWithinTheAccuracy(KnownTarget target, Scheme scheme, double accuracy) {
        assertWithin(accuracy, tuned(target.potential(), scheme, accuracy), target, 1);
    }

    @Test
    void soItIsFarAwayAndInOtherUnits() {
        KnownTarget target = KnownTarget.logGamma(3);
        Potential moved = new Moved(target.potential(), 1e7, 1e4, Constants.none());
        assertWithin(0.02, tuned(moved, Scheme.TRAPEZOID, 0.02), target, 1e4);
    }

    @Test
    void aChainDependsOnNeitherTheThreadsNorTheOtherChains() {
        Tuner tuner = Tuner.of(() -> new Moved(Potentials.quartic(2), 0, 1, Constants.none()))
                .scheme(Scheme.TRAPEZOID)
                .accuracy(0.1);
        double[][] four = tuner.threads(3).sample().draws(1);
        assertThat(tuner.count(2).threads(1).sample().draws(1)).isDeepEqualTo(Arrays.copyOf(four, 2));
    }

    @Test
    void anAccuracyThatCannotBeConfirmedIsWarnedOf() {
        assertThat(tuned(Potentials.quartic(1), Scheme.IPLA, 1e-6).warnings())
                .anyMatch(warning -> warning.contains("could not be confirmed"));
    }

    @Test
    void aSchemeThatStepsThroughAWallIsWarnedOf() {
        assertThat(tuned(new HalfNormal(), Scheme.ULA, 0.02).warnings())
                .anyMatch(warning -> warning.contains("through a wall"));
    }

    @Test
    void aProxThatCannotBeSolvedIsRefusedWithItsCause() {
        assertThatThrownBy(() -> tuned(new HalfNormal(), Scheme.TRAPEZOID, 0.02))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("has a wall");
        Potential kinks = new Moved(
                Potentials.separable(5, "abs(x)"), 0, 1, Constants.none().notDifferentiable());
        assertThatThrownBy(() -> tuned(kinks, Scheme.IPLA, 0.02))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("has kinks");
    }
}

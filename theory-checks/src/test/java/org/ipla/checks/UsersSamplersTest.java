package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.ipla.checks.UsersSamplers.averagedNoise;
import static org.ipla.checks.UsersSamplers.euler;
import static org.ipla.checks.UsersSamplers.hmc;
import static org.ipla.checks.UsersSamplers.independence;
import static org.ipla.checks.UsersSamplers.randomWalk;
import static org.ipla.checks.UsersSamplers.slice;
import static org.ipla.checks.UsersSamplers.ula;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ipla.checks.Report.Sensitivity;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Right and wrong samplers through {@link Verification#ofSampler}. Most rows run one check, to stay quick. */
class UsersSamplersTest {
    private static final String LAW = "sampler-law/gaussian";
    private static final String INVARIANCE = "sampler-invariance/gaussian";
    private static final String NOISE = "sampler-noise/gaussian";
    private static final String DRIFT = "sampler-drift/gaussian";
    private static final String MOVES = "sampler-moves/gaussian";
    private static final String FINE_NOISE = "sampler-noise-calibration";
    private static final String FINE_DRIFT = "sampler-drift-calibration";
    private static final String FINE_INVARIANCE = "sampler-invariance-calibration";

    @Test
    void ulaFollowsItsLawToTheStatedSensitivity() {
        Sensitivity least = passes(ula(1, 1), "ula", "").sensitivity().orElseThrow();
        assertThat(least.noiseScale()).isLessThan(0.01);
        fails(ula(1, 1 - least.noiseScale()), "ula", FINE_NOISE, "The noise, or spread about the mean, is 0.99");
        fails(ula(1 + least.drift(), 1), "ula", FINE_DRIFT, "The drift, or mean move, is 1.0");
    }

    @Test
    void ulaIsConsistentToTheStatedSensitivity() {
        Sensitivity least = passes(ula(1, 1), "consistent", "").sensitivity().orElseThrow();
        assertThat(least.noiseScale()).isLessThan(0.01);
        fails(ula(1, 1 + least.noiseScale()), "consistent", FINE_NOISE, "the noise has 1.0");
        fails(ula(1 - least.drift(), 1), "consistent", FINE_DRIFT, "The drift is about 0.98");
    }

    /** A Langevin scheme with the drift β, or the noise 1/√β, samples exp(−βV). */
    @Test
    void theRandomWalkIsExactToTheStatedSensitivity() {
        Sensitivity least =
                passes(randomWalk(1, 1, false), "exact", "").sensitivity().orElseThrow();
        for (double beta : new double[] {1 + least.drift(), Math.pow(1 + least.noiseScale(), -2)}) {
            fails(randomWalk(beta, 1, false), "exact", FINE_INVARIANCE, "not invariant");
        }
    }

    static Stream<Arguments> right() {
        return Stream.of(
                row("ULA, by Box and Muller", euler(1, 1, UsersSamplers::boxMuller), "ula", LAW),
                row("IPLA", UsersSamplers::ipla, "ipla", "sampler-law/quartic"),
                row("TULA", UsersSamplers::tula, "tula", LAW),
                row("trapezoid, from u = x", UsersSamplers::trapezoid, "trapezoid", "sampler-law/quartic"),
                row("trapezoid, with no hidden state", UsersSamplers::thetaMethod, "trapezoid", LAW),
                row("MALA, as one leapfrog step", hmc(1, 1), "mala", "sampler-law/wall"),
                row("a random walk that caches V", randomWalk(1, 1, false), "random-walk", "sampler-law/wall"),
                row("HMC near half a period", hmc(4, 1), "exact", FINE_INVARIANCE),
                row("Barker", UsersSamplers::barker, "exact", "sampler-invariance/wall"),
                row("slice", slice(false), "exact", "sampler-invariance/logistic"),
                row("independence", independence(true), "exact", "sampler-moves"),
                row("coin flips for noise", euler(1, 1, UsersSamplers::coins), "consistent", NOISE),
                row("Leimkuhler-Matthews", averagedNoise(0.5), "consistent", NOISE),
                row("trapezoid", UsersSamplers::trapezoid, "consistent", DRIFT),
                row("randomised midpoint", UsersSamplers::midpoint, "consistent", DRIFT),
                row("random walk", randomWalk(1, 1, false), "consistent", "sampler-long-paths"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("right")
    void aRightSamplerPasses(String name, KernelFactory kernels, String as, String check) {
        passes(kernels, as, check);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("right")
    @EnabledIfSystemProperty(named = "ipla.samplerSeeds", matches = "\\d+")
    void itPassesEveryCheckOnEverySeed(String name, KernelFactory kernels, String as, String unusedCheck) {
        for (int seed = 1; seed <= Integer.getInteger("ipla.samplerSeeds"); seed++) {
            assertThat(Verification.ofSampler(name, kernels, as)
                            .seed(seed)
                            .run()
                            .checks())
                    .allMatch(check -> check.verdict() == Verdict.HOLDS);
        }
    }

    static Stream<Arguments> wrong() {
        KernelFactory shared = euler(1, 1, (z, noise) -> {
            noise.fillNormal(z);
            z[z.length - 1] = z[0];
        });
        KernelFactory offCentre = euler(1, 1, (z, noise) -> {
            Arrays.fill(z, 0.05);
            noise.addNormal(z, 1);
        });
        KernelFactory sometimesSilent = (v, tau, delta) -> {
            double[] scale = {Double.NaN};
            return euler(1, 1, (z, noise) -> {
                        scale[0] = Double.isNaN(scale[0]) ? (noise.uniform() < 0.5 ? 0 : Math.sqrt(2)) : scale[0];
                        Arrays.fill(z, 0);
                        noise.addNormal(z, scale[0]);
                    })
                    .create(v, tau, delta);
        };
        KernelFactory pushed = (v, tau, delta) -> {
            Kernel kernel = ula(1, 1).create(v, tau, delta);
            return (x, noise) -> {
                kernel.step(x, noise);
                x[0] += tau / 2;
            };
        };
        KernelFactory throwing = (v, tau, delta) -> (x, noise) -> x[x.length] = 0;
        return Stream.of(
                row("ULA", ula(1, 1), "ipla", LAW, "IPLA's"),
                row("IPLA", UsersSamplers::ipla, "trapezoid", LAW, "TRAPEZOID's"),
                row("ULA", ula(1, 1), "exact", INVARIANCE, "not invariant"),
                row("ULA", ula(1, 1), "exact", "sampler-invariance/wall", "where the target has no mass"),
                row("1% too little noise", ula(1, 0.99), "ula", FINE_NOISE, "The noise"),
                row("1% too little noise", ula(1, 0.99), "consistent", FINE_NOISE, "standard deviation of sqrt(2) W"),
                row("1% too little noise", ula(1, 0.99), "ipla", FINE_NOISE, "The noise"),
                row("1% too little noise", ula(1, 0.99), "exact", INVARIANCE, "not invariant"),
                row("TULA", UsersSamplers::tula, "ula", LAW, "The drift"),
                row("MALA", hmc(1, 1), "ula", LAW, "never moved"),
                row("coin flips", euler(1, 1, UsersSamplers::coins), "ula", FINE_DRIFT, "The shape differs"),
                row("shared noise", shared, "ula", FINE_DRIFT, "coordinates 1 and 2"),
                row("a redraw", randomWalk(1, 1, true), "exact", "sampler-invariance/wall", "not redraw"),
                row("a short proposal", randomWalk(1, 0.99, false), "rwm", FINE_NOISE, "The noise"),
                row("a hot random walk", randomWalk(0.97, 1, false), "rwm", FINE_INVARIANCE, "not invariant"),
                row("MALA with no ratio", hmc(1, 0), "exact", "sampler-invariance/quartic", "not invariant"),
                row("a centred bracket", slice(true), "exact", "sampler-invariance/logistic", "not invariant"),
                row("independence with no ratio", independence(false), "exact", INVARIANCE, "not invariant"),
                row("correlated steps", averagedNoise(Math.sqrt(0.5)), "consistent", NOISE, "the noise has 1.4"),
                row("shared noise", shared, "consistent", "sampler-noise/", "share random numbers"),
                row("noise off centre", offCentre, "consistent", NOISE, "not centred"),
                row("one scale for each chain", sometimesSilent, "consistent", NOISE, "not normal in shape"),
                row("half the drift", ula(0.5, 1), "consistent", DRIFT, "The drift is about 0.5"),
                row("a constant push", pushed, "consistent", "sampler-long-paths", "constant part"),
                row("a stale gradient", UsersSamplers::staleGradient, "consistent", "sampler-long-paths", "cached"),
                row("no move", (v, tau, delta) -> (x, noise) -> {}, "exact", "sampler-moves", "changed in 0 of"),
                row("a NaN", ula(Double.NaN, 1), "consistent", "", "coordinate 1 NaN"),
                row("an exception", throwing, "ula", "", "ArrayIndexOutOfBoundsException"),
                row("no kernel", (v, tau, delta) -> null, "exact", "", "returned null"),
                row(
                        "own generator",
                        euler(1, 1, (z, noise) -> z[0] = new Random().nextGaussian()),
                        "ula",
                        MOVES,
                        "same Noise"));
    }

    @ParameterizedTest(name = "{0} as {2}")
    @MethodSource("wrong")
    void theFirstFailureNamesTheCause(String name, KernelFactory kernels, String as, String check, String cause) {
        fails(kernels, as, check, cause);
    }

    @Test
    void aKernelThatBarelyMovesIsInconclusive() {
        assertThat(run(randomWalk(1, 1e-3, false), "exact", FINE_INVARIANCE).checks())
                .singleElement()
                .matches(check -> check.verdict() == Verdict.INCONCLUSIVE)
                .matches(check -> check.message().contains("moves too little"));
    }

    @Test
    void aKernelIsHeldToPglaOnATargetWithAKink() {
        String check = "sampler-law/gaussian";
        passes((v, tau, delta) -> Scheme.PGLA.sampler(tau).kernel(v), "pgla", check);
        fails((v, tau, delta) -> Scheme.MYULA.sampler(tau).kernel(v), "pgla", check, "does not follow PGLA");
    }

    @Test
    void everyBuiltInSchemeIsAName() {
        for (Scheme scheme : Scheme.all()) {
            passes((v, tau, delta) -> scheme.sampler(tau).kernel(v), scheme.name(), MOVES);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Verification.ofSampler("mine", ula(1, 1), "consistant"))
                .withMessageContainingAll("'consistant'", "the nearest is 'consistent'");
    }

    private static Arguments row(String name, KernelFactory kernels, String... rest) {
        return arguments(
                Stream.concat(Stream.of(name, kernels), Stream.of(rest)).toArray());
    }

    private static Report run(KernelFactory kernels, String as, String check) {
        return Verification.ofSampler("mine", kernels, as).only(check).run();
    }

    private static Report passes(KernelFactory kernels, String as, String check) {
        Report report = run(kernels, as, check);
        assertThat(report.checks()).isNotEmpty().allMatch(result -> result.verdict() == Verdict.HOLDS);
        return report;
    }

    private static void fails(KernelFactory kernels, String as, String check, String cause) {
        Report report = run(kernels, as, check);
        assertThat(report.sensitivity()).isEmpty();
        assertThat(report.checks())
                .filteredOn(result -> result.verdict() == Verdict.VIOLATED)
                .first()
                .satisfies(result -> assertThat(result.message()).contains(cause));
    }
}

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.PotentialAssert.assertThatPotential;
import static org.ipla.checks.ValueAssert.assertThatValue;
import static org.ipla.prox.function.ConvexFunctions.*;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ipla.checks.*;
import org.ipla.prox.*;
import org.ipla.prox.composite.*;
import org.ipla.prox.function.*;
import org.ipla.sampler.*;
import org.junit.jupiter.api.Test;

/** The Java that the manual of version 0.1.0 shows or names. The nested classes are its listings. */
public class Manual1 implements Runnable {
    public void run() {
        functions();
        composites();
        samplers();
        laws();
        models();
        checks();
    }

    static void functions() {
        double[] two = {1, 2};
        double[][] a = {{1, 1}, {0, 1}};
        ConvexFunction g = l1(2);
        for (ConvexFunction each : List.of(
                weightedL1(1, 2), l2(2), lInfinity(2), groupNorm(1, 1), elasticNet(2, 1, 1), nuclearNorm(2, 2),
                totalVariation(2), totalVariation(2, 2), hinge(2), pinball(2, 0.3), deadZone(2, 1), huber(2, 1),
                maximum(2), logBarrier(2), negativeEntropy(2), box(new double[2], two), orthant(2), halfSpace(two, 1),
                polyhedron(a, two), l2Ball(2, 1), l1Ball(2, 1), simplex(2, 1), secondOrderCone(2), ordered(2),
                semidefiniteCone(2), scale(g, 2), shift(g, 1, 2), plusLinear(g, 1, 2), plusQuadratic(g, 1),
                blocks(g, l2(2)), select(g, 3, 0, 2), conjugate(g), envelope(g, 1), distance(orthant(2)), compose(g, a),
                sum(scale(totalVariation(2), 0.5), orthant(2)), new SquaredHinge())) {
            double[] x = new double[each.dimension()];
            Arrays.setAll(x, i -> 3 - i);
            assertThat(each.prox(x, 0.5, 1e-3, x)).isLessThanOrEqualTo(1e-3);
        }
        assertThat(g.traits().domain()).isEqualTo(Traits.Domain.EVERYWHERE);
        assertThat(Traits.ofSet(Traits.Domain.HAS_VOLUME).isSet()).isTrue();
        HasSplit split = SplitPotential.of(Gaussian.standard(2), g);
        assertThat(split.smooth().value(two) + split.nonsmooth().value(two)).isEqualTo(5.5);
    }

    static void composites() {
        Blur blur = Blur.periodic(new double[][] {{0.5, 0.5}}, 2, 3);
        for (Potential smooth : List.of(
                Potentials.quartic(6),
                Deblurring.of(blur, new double[6], 0.5),
                Deblurring.cropped(blur, new double[4], 2, 2, 0.5))) {
            for (Penalty penalty : List.of(
                    Penalty.l1(0.5), Penalty.huber(1, 1), Penalty.box(-1, 1), Penalty.totalVariation(0.1, 2, 3))) {
                Composite sum = Composite.of(smooth, penalty);
                Run run = Chains.of(() -> sum, Ipla.of(0.01, 1e-4)).steps(20).run();
                assertThat(run.maxProxError()).isLessThanOrEqualTo(1e-4);
                assertThat(sum.split().smooth()).isSameAs(smooth);
            }
        }
    }

    static void samplers() {
        for (Sampler sampler : List.of(
                Samplers.mala(0.1), Samplers.randomWalk(0.1), Samplers.tula(0.1), Samplers.ula(0.1),
                Scheme.named("ula").sampler(0.1), Ipla.of(0.1, 0.01).withSmoothing(0.1))) {
            assertThat(Chains.of(Anharmonic::new, sampler).steps(100).run().moment(2).mean()).isPositive();
        }
        Kernel mala = Samplers.mala(0.1).kernel(new Anharmonic());
        mala.step(new double[3], Noise.of(1, 1));
        assertThat(mala.acceptanceRate()).isPresent();
        Sample sample = Tuner.of(() -> Gaussian.standard(1)).sample();
        assertThat(sample.diagnostics(0).mean().value().orElseThrow()).isBetween(-1.0, 1.0);
        assertThat(sample.warnings()).isNotNull();
        assertThat(Minimiser.of(new Anharmonic())).hasSize(3);
    }

    static void laws() {
        ExactLaw law = ExactLaw.of(Scheme.ULA, Gaussian.standard(2), 0.1).from(Start.gaussian(new double[] {3, 0}, 2));
        ExactLaw.Value bound = law.after(0).w2().times(0.9).plus(0.1);
        assertThatValue(law.after(20).w2()).isAtMost(bound);
        assertThat(law.after(20).centredMoment(1.5).value()).isPositive();
        assertThat(law.after(20).kl().value()).isPositive();
        assertThat(ExactLaw.of(Scheme.PGLA, SplitPotential.of(Gaussian.standard(1), l1(1)), 0.1).beforeProx())
                .isNotNull();
        assertThat(ExactLaw.of(Scheme.MYULA, SplitPotential.of(Gaussian.standard(1), l1(1)), 0.1).withSmoothing(0.1))
                .isNotNull();
    }

    static void models() {
        String text = "data site, count\nparameter z[3]\nV = sum(exp(z[site]) - count*z[site])";
        Model model = Model.parse(text, Map.of("site", new int[] {1, 1, 2, 3}, "count", new int[] {4, 6, 11, 2}));
        HasHessian v = model.potential();
        assertThat(v.value(new double[3])).isEqualTo(4);
        assertThat(model.names()).containsExactly("z.1", "z.2", "z.3");
        assertThat(model.variables(new double[] {1, 2, 3})).containsExactly(1, 2, 3);
        Constants.none().withMinimiser(0, 0, 0).withCurvature(1).withTails(1, 0).withGrowth(3, 1, 1.5);
        Constants.none().withCurvature(-1).outsideV("it is not convex near 0").notDifferentiable();
    }

    /** The long verifications are only set up here; the tests of the manual's pages run them. */
    static void checks() {
        assertThatPotential(Anharmonic::new).hasCorrectGradient();
        Report report = Verification.of("anharmonic", Anharmonic::new).only("gradient").seed(7).effort(1).run();
        assertThat(report.checks()).anyMatch(check -> check.verdict() == Verdict.HOLDS);
        Verification.ofPaper().metropolis(new Heun()).kernel(new Heun()).prox(Prox::of).only("metropolis");
        Verification.ofSampler("heun", new Heun(), "consistent");
        Verification.ofFunction("squared hinge", SquaredHinge::new);
        assertThat(new AnharmonicTest().verification()).isNotNull();
    }

    static class UlaRateTest {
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

    static class OneStep implements Claim {
        @Override
        public String statement() {
            return "IPLA: E|X_(k+1)|^2 <= E|X_k|^2/(1 + m tau)^2 + 2 tau d";
        }

        @Override
        public Inequality evaluate(Case c) {
            ChainSetting s = c.draw("chain", Generators.settings(Generators.gaussians()));
            double m = s.v().strongConvexity();
            c.assume(s.tau() <= 1 / m, "tau <= 1/m");
            ExactLaw law = ExactLaw.ofIpla(s.v().potential(), s.tau()).from(s.start());
            ExactLaw.Value carried = law.after(s.k()).centredMoment(2).times(Math.pow(1 + m * s.tau(), -2));
            double noise = 2 * s.tau() * s.v().dimension();
            return Inequality.atMost(law.after(s.k() + 1).centredMoment(2), carried.plus(noise))
                    .carrying(carried.value());
        }
    }

    static class OneStepTest implements ClaimContract {
        @Override
        public List<Claim> claims() {
            return List.of(new OneStep());
        }
    }

    /** Σ max(0, x_i)²/2. */
    static class SquaredHinge implements ConvexFunction {
        public int dimension() { return 3; }

        public double value(double[] x) { return Arrays.stream(x).map(t -> Math.max(0, t) * t / 2).sum(); }

        public void subgradient(double[] x, double[] out) { Arrays.setAll(out, i -> Math.max(0, x[i])); }

        public double prox(double[] x, double tau, double delta, double[] out) {
            double error = 0;
            for (int i = 0; i < x.length; i++) {
                out[i] = x[i] > 0 ? x[i] / (1 + tau) : x[i];
                error += 2 * Math.ulp(out[i]);
            }
            return error;
        }

        public Traits traits() { return Traits.none().withSmoothness(1); }
    }

    static class SquaredHingeTest implements FunctionContract {
        public ConvexFunction function() { return new SquaredHinge(); }
    }

    /** V(x) = |x|^4/4 + |x|^2/2 in three dimensions. */
    static class Anharmonic implements Potential {
        public int dimension() {
            return 3;
        }

        public double value(double[] x) {
            double s = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
            return s * s / 4 + s / 2;
        }

        public void gradient(double[] x, double[] out) {
            double s = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
            for (int i = 0; i < 3; i++) {
                out[i] = (s + 1) * x[i];
            }
        }
    }

    static class AnharmonicTest implements PotentialContract {
        public Potential potential() {
            return new Anharmonic();
        }
    }

    static class GradientTest {
        @Test
        void thePaperCoversIt() {
            assertThatPotential(Anharmonic::new).hasCorrectGradient().meetsAssumptionV();
        }
    }

    static class KernelTest {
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

    /** Heun's scheme: a ULA step, whose drift is then averaged with the drift where it lands. */
    static class Heun implements KernelFactory {
        @Override
        public Kernel create(Potential potential, double tau, double delta) {
            double[] before = new double[potential.dimension()];
            double[] after = new double[potential.dimension()];
            return (x, noise) -> {
                potential.gradient(x, before);
                for (int i = 0; i < x.length; i++) {
                    x[i] -= tau * before[i];
                }
                noise.addNormal(x, Math.sqrt(2 * tau));
                potential.gradient(x, after);
                for (int i = 0; i < x.length; i++) {
                    x[i] -= tau * (after[i] - before[i]) / 2;
                }
            };
        }
    }

    static class HeunTest implements SamplerContract {
        public KernelFactory sampler() {
            return new Heun();
        }

        public String as() {
            return "consistent";
        }
    }
}

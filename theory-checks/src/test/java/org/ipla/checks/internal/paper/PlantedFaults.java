package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.paper.Scenarios.GAUSSIAN;
import static org.ipla.checks.internal.paper.Scenarios.POWER;
import static org.ipla.checks.internal.paper.Scenarios.QUARTIC;
import static org.ipla.checks.internal.paper.Scenarios.STRONGLY_CONVEX_QUARTIC;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Prover;
import org.ipla.checks.internal.audit.AssumptionClaims;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.LawClaims;
import org.ipla.checks.internal.chain.MetropolisClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.literature.Literature;
import org.ipla.checks.internal.proved.ProofClaims;
import org.ipla.checks.internal.suite.PaperSuite;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.scheme.Cells;

/** The suite's checks, each built on a fault that it must catch. */
final class PlantedFaults {
    /** {@code cause} is a part of the message that the check must give. */
    record Planted(String fault, Check check, String cause) {
        String id() {
            return check.description().id();
        }

        @Override
        public String toString() {
            return id() + ": " + fault;
        }
    }

    private final List<Planted> planted = new ArrayList<>();

    private PlantedFaults() {}

    static List<Planted> all() {
        PlantedFaults faults = new PlantedFaults();
        faults.inTheError();
        faults.inTheStep();
        faults.inTheOrders();
        faults.inUla();
        faults.plant(
                "a step that is 5% too long", Literature.onPgla((v, tau) -> ExactLaw.of(Scheme.PGLA, v, 1.05 * tau)));
        faults.inThePapersConstants();
        Catalogue.ALL.forEach(faults::inThePotential);
        faults.inTheSolver();
        faults.inTheKernel();
        faults.inTheOtherSamplers();
        faults.inTheProofs();
        return faults.planted;
    }

    private void inTheError() {
        String fault = "an error beyond delta";
        for (Scenarios kind : List.of(GAUSSIAN, STRONGLY_CONVEX_QUARTIC)) {
            Scenarios faulty = running(kind, 1, kind.equals(GAUSSIAN) ? 100 : 1e6);
            plant(
                    fault,
                    Theorem51.on(faulty),
                    Theorem55.on(faulty),
                    Theorem55.corollary56(faulty),
                    Theorem57.on(faulty));
            plant(fault, Proposition54.on(faulty), Proposition54.withOwnMoments(faulty));
            plant(fault, StepLemmas.lemmaA7(running(kind, 1, 1.5)));
        }
        Scenarios rough = running(Scenarios.PROFILE, 1, 1e3);
        plant(fault, Theorem51.on(rough), Theorem55.on(rough), Proposition54.withOwnMoments(rough));
        plant(
                fault,
                Theorem51.on(running(POWER, 1, 1e6)),
                Theorem51.remark52(running(Scenarios.SHIFTED_GAUSSIAN, 1, 100)));
        Theorem57.corollary58(run -> new Dynamics(run.scheme(), run.tau(), run.error(), 30 * run.tau()))
                .forEach(claim -> plant(fault, claim));
    }

    private void inTheStep() {
        String tooShort = "a step that is too short";
        String tooLong = "a step that is too long";
        for (Scenarios kind : List.of(GAUSSIAN, QUARTIC)) {
            plant(tooShort, MomentLemmas.lemmaA2(running(kind, 0.25, 1)), StepLemmas.lemmaA6ii(running(kind, 0.1, 1)));
            plant(tooLong, StepLemmas.lemmaA6iii(running(kind, 10, 1)));
            Scenarios noisy = running(kind, kind.equals(GAUSSIAN) ? 10 : 1e4, 1);
            plant(
                    tooLong,
                    StepLemmas.lemmaA6i(noisy),
                    StepLemmas.corollaryB1(noisy, PaperConstants::bigK),
                    StepLemmas.halvedB1(noisy));
        }
        plant(tooLong, StepLemmas.halvedB1(running(Scenarios.PROFILE, 100, 1)));
        plant(
                tooShort,
                new OrdersOfLaws(scaling(0.5, 1)).inK(),
                OrdersOfLaws.inKAtLeast(running(STRONGLY_CONVEX_QUARTIC, 0.5, 1)));
    }

    private void inUla() {
        Literature.onUla((scheme, v, tau) ->
                        ExactLaw.ofUla(v, tau).withError(ProxError.CONSTANT, 5 * Math.sqrt(tau * v.dimension())))
                .forEach(check -> planted.add(new Planted("a stray drift", check, "")));
        Literature.onUla((scheme, v, tau) -> ExactLaw.ofUla(v, tau / 10)).stream()
                .filter(check -> check.description().id().endsWith("/gaussian"))
                .forEach(check -> planted.add(new Planted("a step that is too short", check, "")));
    }

    private void inTheOrders() {
        plant(
                "a step of tau^0.9",
                orders(run -> new Dynamics(run.scheme(), Math.pow(run.tau(), 0.9), run.error(), run.delta())),
                "measured order",
                "order-in-tau");
        plant(
                "no error",
                orders(run -> new Dynamics(run.scheme(), run.tau(), ProxError.NONE, 0)),
                "measured order",
                "order-adversarial-error");
        plant(
                "a biased error",
                orders(run -> new Dynamics(run.scheme(), run.tau(), ProxError.OUTWARD, run.delta())),
                "measured order",
                "order-random-error");
    }

    private static List<SearchCheck> orders(UnaryOperator<Dynamics> running) {
        return new OrdersOfLaws(running).inTau().stream().map(SearchCheck::of).toList();
    }

    private void inThePapersConstants() {
        plant(
                "a falsified constant",
                MomentLemmas.lemmaA3(m -> 0.9 * m),
                MomentLemmas.lemmaA4(m -> 0.99 * PaperConstants.noiseConstant(m)),
                MomentLemmas.lemmaA4(m -> 1.01 * PaperConstants.noiseConstant(m)));
        for (Scenarios kind : List.of(GAUSSIAN, STRONGLY_CONVEX_QUARTIC)) {
            plant(
                    "a falsified order",
                    OrdersOfBounds.remark53(kind, c -> c.bigK() * Math.sqrt(c.d())),
                    OrdersOfBounds.corollary56(kind, alpha -> 2),
                    OrdersOfBounds.corollary58(kind, alpha -> 1),
                    OrdersOfBounds.remark59(kind, OrdersOfBounds.W2_FLOOR, OrdersOfBounds.W2_FLOOR),
                    OrdersOfBounds.remark59(kind, OrdersOfBounds.KL_FLOOR, OrdersOfBounds.KL_FLOOR));
        }
    }

    private void inThePotential(Subject kind) {
        Subject steeper = altered(kind, v -> with(v, new SteeperGradient((HasHessian) v.potential()), v.constants()));
        plant("a gradient 1% too large", assumptions(steeper), "does not match", "gradient", "hessian");

        Subject flatter = altered(kind, v -> {
            Constants.Tails tails = v.constants().tails().orElseThrow();
            Constants declared = v.constants()
                    .withCurvature(1.1 * Math.max(v.constants().curvature(), tails.lambda()))
                    .withTails(1.1 * tails.lambda(), tails.radius());
            return with(v, v.potential(), declared);
        });
        plant("an overstated curvature", assumptions(flatter), "overstated", "convexity", "tails");

        Subject faster = altered(kind, v -> {
            Constants.Growth growth = v.constants().growth().orElseThrow();
            return with(
                    v, v.potential(), v.constants().withGrowth(growth.q(), growth.cV() / 10, growth.lipschitz() / 100));
        });
        String fault = "an understated growth";
        plant(fault, assumptions(faster), "understated", "growth", "gradient-growth");
        plant(fault, CommentsOnV.iv(faster));
        plant(fault, StepLemmas.lemmaA8(faster));
        if (kind.equals(Catalogue.GAUSSIANS)) {
            plant(fault, CommentsOnV.iii(faster));
        }
        plant("work like a power of delta", CommentsOnV.remark510(kind, (c, potential) -> new SlowSolver()));
    }

    private void inTheSolver() {
        List<Check> boastful = solving(prox -> (x, tau, delta, out) -> {
            double bound = prox.approximate(x, tau, delta / 100, out);
            out[0] += delta;
            return bound + delta / 2;
        });
        plant("an understated bound", boastful, "bound", "prox-planted", "prox-certificate");

        List<Check> lazy = solving(prox -> (x, tau, delta, out) -> prox.approximate(x, tau, delta, out) + 2 * delta);
        plant("a bound beyond delta", lazy, "stops short", "prox-tolerance");

        List<Check> clobbering = solving(prox -> (x, tau, delta, out) -> {
            double bound = prox.approximate(x, tau, delta, out);
            x[0] += 1;
            return bound;
        });
        plant("a changed input", clobbering, "changed its input", "prox-in-place");

        List<Check> elsewhere = solving(prox -> (x, tau, delta, out) -> {
            double[] other = Vectors.along(Vectors.filled(x.length, 0.1), -2, x);
            return prox.approximate(other, tau, Math.max(delta, 1e-6), out);
        });
        plant(
                "the prox of another point",
                elsewhere,
                "",
                "prox-optimality",
                "prox-descent",
                "prox-fixed-point",
                "prox-lipschitz",
                "prox-firmly-non-expansive",
                "lemma-a.1",
                "lemma-a.1-norm");
    }

    private void inTheKernel() {
        List<Check> halved = stepping(
                (potential, tau) -> Ipla.of(tau / 2, 1e-6 * Math.sqrt(tau)).kernel(potential));
        plant("half the step", halved, "", "chain-follows-law", "innovations", "calibration", "independent-chains");
        List<Check> explicit =
                stepping((potential, tau) -> explicit(tau, slope -> tau).kernel(potential));
        plant("an explicit step", explicit, "explicit gradient step", "coupling");
    }

    private void inTheOtherSamplers() {
        KernelFactory acceptsAll = (potential, tau, delta) -> (x, noise) -> {
            noise.addNormal(x, Math.sqrt(2 * tau));
            double unused = potential.value(x);
        };
        LawClaims ula = LawClaims.of(Scheme.ULA, run -> explicit(run.tau(), slope -> run.tau() / 2));
        plant("half the drift", List.of(ula.onGaussians(), ula.onQuartics()), "x - tau grad V(x)", "ula-follows-law");
        LawClaims tula = LawClaims.of(Scheme.TULA, run -> explicit(run.tau(), slope -> run.tau() / (1 + slope)));
        plant("no tau in the denominator", List.of(tula.onQuartics()), "tau in the denominator", "tula-follows-law");
        List<Check> wrong = MetropolisClaims.builtIn(real -> acceptsAll);
        List<Check> stuck = MetropolisClaims.builtIn(real -> (potential, tau, delta) -> (x, noise) -> {});
        plant("every proposal accepted", wrong, "not invariant", "metropolis-tuned-invariance");
        planted.add(
                new Planted("no Jacobian", MetropolisClaims.jumps(PlantedFaults::cancellingJacobian), "not invariant"));
        for (String sampler : List.of("metropolis-mala", "metropolis-random-walk", "metropolis-hmc")) {
            plant("every proposal accepted", wrong, "not invariant", sampler + "-invariance");
            plant("every proposal accepted", wrong, "accepted a NaN", sampler + "-refuses-nan");
            plant("no proposal accepted", stuck, "hardly moves", sampler + "-moves");
        }
    }

    /** What is proved for a narrower class does not hold for the whole. */
    private void inTheProofs() {
        ProofClaims wrong =
                new ProofClaims((scheme, m, lipschitz) -> Prover.of(scheme, 3 * m, Math.max(3 * m, lipschitz)));
        planted.add(new Planted(
                "the class taken for three times as convex", wrong.all().get(0), ""));
        // A profile need not be flat where its mass is, but it is never as stiff as L throughout.
        ProofClaims stiff = new ProofClaims((scheme, m, lipschitz) -> Prover.of(scheme, lipschitz, lipschitz));
        planted.add(new Planted("L taken for m", stiff.all().get(1), ""));
    }

    /** Adding log |det L| of a point's cell to V cancels the Jacobian in the real kernel's ratio. */
    private static Potential cancellingJacobian(Potential potential, List<Cells.Gaussian> wells) {
        Cells cells = new Cells(wells);
        return new Potential() {
            @Override
            public int dimension() {
                return potential.dimension();
            }

            @Override
            public double value(double[] x) {
                return potential.value(x) + wells.get(cells.of(x)).shape().logVolume();
            }

            @Override
            public void gradient(double[] x, double[] out) {
                potential.gradient(x, out);
            }
        };
    }

    private void plant(String fault, Claim... claims) {
        for (Claim claim : claims) {
            planted.add(new Planted(fault, SearchCheck.of(claim), ""));
        }
    }

    /** Takes the checks of these names, on every kind of potential. */
    private void plant(String fault, List<? extends Check> checks, String cause, String... names) {
        checks.stream()
                .filter(check -> List.of(names).contains(check.description().name()))
                .forEach(check -> planted.add(new Planted(fault, check, cause)));
    }

    private static UnaryOperator<Dynamics> scaling(double tau, double delta) {
        return run -> new Dynamics(run.scheme(), run.tau() * tau, run.error(), run.delta() * delta);
    }

    /** Returns chains whose τ and δ are these multiples of what the statements are told. */
    private static Scenarios running(Scenarios kind, double tau, double delta) {
        UnaryOperator<Scenario> fault = s ->
                new Scenario(s.input(), s.constants(), scaling(tau, delta).apply(s.dynamics()), s.onGrid(), s.laws());
        return new Scenarios(kind.name(), kind.cases(), kind.generator().andThen(fault));
    }

    private static Subject altered(Subject kind, UnaryOperator<TestPotential> fault) {
        return new Subject(kind.name(), kind.cases(), kind.testPotentials().andThen(fault));
    }

    private static TestPotential with(TestPotential v, Potential potential, Constants constants) {
        return new TestPotential(potential, v.minimiser(), v.widths(), constants);
    }

    private static List<? extends Check> assumptions(Subject subject) {
        return new AssumptionClaims(subject).onDeclaredConstants();
    }

    private static List<Check> solving(UnaryOperator<Prox> fault) {
        return PaperSuite.checks(new Implementation(potential -> fault.apply(Prox.of(potential)), null, null));
    }

    private static List<Check> stepping(BiFunction<Potential, Double, Kernel> kernels) {
        return PaperSuite.checks(
                new Implementation(null, (potential, tau, delta) -> kernels.apply(potential, tau), null));
    }

    /** Returns a gradient step whose length is a function of |∇V|, followed by the noise of step size τ. */
    private static Sampler explicit(double tau, UnaryOperator<Double> length) {
        return potential -> (x, noise) -> {
            double[] gradient = new double[x.length];
            potential.gradient(x, gradient);
            Vectors.addScaled(x, -length.apply(Vectors.norm(gradient)), gradient, x);
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
    }

    private record SteeperGradient(HasHessian right) implements HasHessian {
        @Override
        public int dimension() {
            return right.dimension();
        }

        @Override
        public double value(double[] x) {
            return right.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            right.gradient(x, out);
            Vectors.scale(1.01, out, out);
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            right.hessianTimes(x, v, out);
        }
    }

    private static final class SlowSolver implements Prox {
        private int iterations;

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            iterations = (int) Math.pow(delta, -0.25);
            return delta;
        }

        @Override
        public int iterations() {
            return iterations;
        }
    }
}

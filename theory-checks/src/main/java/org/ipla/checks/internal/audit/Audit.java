package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Report.Constant;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.KernelClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Conditional;
import org.ipla.checks.internal.engine.Inapplicable;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.checks.internal.paper.LemmaA1;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.proof.Decision;
import org.ipla.prox.internal.proof.Proof;
import org.ipla.sampler.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Arranges the checks on one potential so that each rests on those before it: its methods, then assumption (V), then the
 * prox, the kernel and the theorem. A fault is thus reported once, by the check that can name its cause.
 */
public final class Audit implements Suite {
    /** Finding the width of every axis takes time in proportion to d². */
    public static final int LARGEST_DIMENSION = 100_000;

    private static final int CASES_FOR_BUILT_IN_SOLVER = 40;
    private static final int CASES_FOR_OWN_SOLVER = 150;
    private static final int SCANNED_LINES = 900;
    private static final int BISECTED_LINES = 300;

    private final Supplier<Potential> instance;
    private final Constants declared;
    private final boolean isOutsideV;
    private final Proofs proofs;
    private final Once<Exploration> explored;
    private final KnownConstants known;
    private final List<Check> checks = new ArrayList<>();
    private final Check minimiser;
    private final Check tails;
    private final Check growth;
    // The checks that the constants of (V) rest on, each after its own prerequisites.
    private final List<Check> grounds;

    /** Constants with tails and growth, and what the weakest of them rests on. */
    public record Completed(Constants constants, Source source) {}

    /** Where constants come from. */
    public enum Source {
        DECLARED,
        PROVED,
        ESTIMATED
    }

    /** With a reason {@code whyOutsideV}, the potential is checked as if it declared that. */
    @SuppressWarnings("ThreadLocalUsage") // One for each audit, on threads that end with it.
    public Audit(
            String name,
            Supplier<? extends Potential> potentials,
            @Nullable String whyOutsideV,
            Implementation code,
            long seed) {
        instance = ThreadLocal.<Potential>withInitial(potentials)::get;
        Potential sample = instance.get();
        if (Require.dimension(sample.dimension()) > LARGEST_DIMENSION) {
            throw new IllegalArgumentException("the checks take up to " + LARGEST_DIMENSION + " dimensions, not "
                    + sample.dimension() + "; check a smaller instance of the potential");
        }
        Constants own = sample.constants();
        proofs = new Proofs(Proof.of(sample), instance);
        declared = proofs.addedTo(
                whyOutsideV == null ? own : own.outsideV(own.whyOutsideV().orElse(whyOutsideV)));
        declared.minimiser().ifPresent(point -> Require.length("the declared minimiser", sample.dimension(), point));
        isOutsideV = declared.whyOutsideV().isPresent();
        explored = new Once<>(() -> Exploration.of(instance.get(), declared));
        known = new KnownConstants(declared, proofs, () -> tested(declared), seed);

        boolean ownSolver = sample instanceof HasProx || code.ownProx() != null;
        // A model with kinks has a prox, but one that ipla built, and that may iterate for long.
        boolean isModelSolver = sample instanceof ModelPotential && code.ownProx() == null;
        Solvers solvers = ownSolver && code.ownProx() == null ? Solvers.best() : code.solvers();
        int cases = ownSolver && !isModelSolver ? CASES_FOR_OWN_SOLVER : CASES_FOR_BUILT_IN_SOLVER;
        Subject subject = new Subject(name, cases, c -> tested(declared));
        SolverClaims solverClaims = new SolverClaims(subject, solvers);
        List<SearchCheck> promised = ownSolver ? solverClaims.aimed() : solverClaims.all();
        ContractClaims contract = new ContractClaims(subject);
        AssumptionClaims assumption = new AssumptionClaims(subject);

        Check finite = add(contract.finite(explored));
        Check pure = add(contract.pure().after(finite));
        Check gradient = add(contract.gradient().after(pure));
        Supplier<List<Pair>> flatPlaces = proofs.proves(Proof::convexity) ? List::of : new Once<>(known::flatPlaces);
        SearchCheck concavity = assumption.convexity(SCANNED_LINES, flatPlaces);
        Check convexity = add(Curvature.judged(concavity, proofs, declared).after(gradient));
        minimiser = add(minimiser(contract, convexity, promised.get(0)));
        int lines = proofs.proves(Proof::growth) ? Proofs.CASES_BESIDE_A_PROOF : BISECTED_LINES;
        Check smoothness = add(insideV(assumption.smoothness(lines).after(gradient)));
        Check hessian = contract.hessian().after(isOutsideV ? gradient : smoothness);
        boolean hasHessian = sample instanceof HasHessian && declared.isDifferentiable();
        add(onlyIf(hasHessian, hessian, "The potential has no Hessian-vector product."));
        List<Check> sound = isOutsideV ? List.of(convexity) : List.of(minimiser, smoothness);

        SearchCheck flatness = assumption.tails(proofs.proves(Proof::tails) ? List::of : known::flattestOnSpheres);
        tails = add(condition(declared.tails(), flatness, known::tailsExist, Proof::tails, sound));
        Check lipschitz = proofs.judged(Proof::growth, assumption.lipschitz()).after(sound);
        String undeclared = "No L is declared, so there is no claim to attack; L is estimated.";
        Check gradientGrowth = add(onlyIf(declared.growth().isPresent(), lipschitz, undeclared));
        growth = add(condition(declared.growth(), assumption.growth(), known::growthExists, Proof::growth, sound));
        grounds = List.of(finite, pure, gradient, convexity, minimiser, smoothness, tails, gradientGrowth, growth);

        List<Check> promises = promised.stream()
                .map(claim -> add(ifSolvable(claim).after(sound)))
                .toList();
        addContraction(new Subject(name, cases, c -> tested(known.withTails())), solvers, sound);

        // A kernel's δ rests on the solver's promises.
        KernelFactory kernels = excusingRefusals(code.kernels());
        add(new KernelClaims(subject, kernels).innovations().after(promises));
        add(new KernelClaims(subject, kernels).coupling().after(promises));
        checks.addAll(code.checksOnNoise());
        Check moments = new SampledMoments(subject, known::withTailsAndGrowth, kernels).claim();
        add(insideV(moments.after(promises).after(tails, growth)));
    }

    /**
     * Returns the declared constants, completed by proofs and then by estimates; nothing if d is too large for those.
     *
     * @param progress is told what share of the checks is done
     * @throws OutsideVException with the reason, if the potential is declared or found to be outside (V)
     */
    public static Optional<Completed> completed(Potential potential, DoubleConsumer progress) {
        Constants declared = potential.constants();
        declared.whyOutsideV().ifPresent(reason -> {
            throw new OutsideVException(reason);
        });
        if (isComplete(declared)) {
            return Optional.of(new Completed(declared, Source.DECLARED));
        }
        if (potential.dimension() > LARGEST_DIMENSION) {
            return Optional.of(new Proofs(Proof.of(potential), () -> potential).addedTo(declared))
                    .filter(Audit::isComplete)
                    .map(proved -> new Completed(proved, Source.PROVED));
        }
        Audit audit = new Audit("potential", () -> potential, null, Implementation.BUILT_IN, 1);
        Session session = new Session(1, 1, audit.checks);
        session.run(audit.grounds, 1, progress);
        for (Check check : audit.grounds) {
            if (session.finding(check).verdict().fails()) {
                throw new OutsideVException(session.finding(check).message());
            }
        }
        Source source = isComplete(audit.declared) ? Source.PROVED : Source.ESTIMATED;
        return Optional.of(new Completed(audit.known.withTailsAndGrowth(), source));
    }

    @Override
    public String variant() {
        return ", d = " + instance.get().dimension() + (isOutsideV ? ", outside (V)" : "");
    }

    @Override
    public Optional<String> whyOutsideV() {
        return declared.whyOutsideV();
    }

    @Override
    public List<Check> checks() {
        return checks;
    }

    @Override
    public List<Constant> constants(Session session) {
        List<Constant> constants = new ArrayList<>();
        if (declared.minimiser().isPresent() || session.hasShown(minimiser)) {
            double[] point =
                    declared.minimiser().orElseGet(() -> explored.get().centre().point());
            List<Double> entries = Arrays.stream(point).boxed().toList();
            constants.add(
                    new Constant("minimiser", entries, declared.minimiser().isEmpty(), false));
        }
        constants.addAll(known.listed(session.hasShown(tails), session.hasShown(growth)));
        return constants;
    }

    private Check add(Check check) {
        checks.add(check);
        return check;
    }

    private TestPotential tested(Constants constants) {
        return explored.get()
                .tested(instance.get(), constants, !constants.tails().equals(declared.tails()));
    }

    private Check minimiser(ContractClaims contract, Check convexity, SearchCheck certificate) {
        Supplier<Optional<String>> failure = () -> explored.get().centre().failure();
        SearchCheck claim = contract.minimiser(failure);
        if (!isOutsideV || declared.minimiser().isPresent()) {
            return claim.after(convexity);
        }
        Check ifFound = Conditional.unless(
                () -> failure.get().map(why -> "V is declared outside (V), and no minimiser was found: " + why + "."),
                claim);
        // At a kink or a wall the potential's own prox finds the minimiser, so a fault there is the prox's.
        Check sound = instance.get() instanceof HasProx ? ifFound.after(certificate.after(convexity)) : ifFound;
        return onlyIf(declared.curvature() >= 0, sound.after(convexity), "V is not convex and declares no minimiser.");
    }

    /** Attacks the constants of a condition of (V), or, if there are none, asks whether any exist. */
    private Check condition(
            Optional<?> constants,
            SearchCheck attack,
            Function<Case, Outcome> exist,
            Function<Proof, Decision<?>> part,
            List<Check> sound) {
        SearchCheck search = constants.isPresent() ? attack : new SearchCheck(attack.description(), 1, exist);
        Check check = proofs.judged(part, search).after(sound);
        return constants.isPresent() ? check : insideV(check);
    }

    private void addContraction(Subject withTails, Solvers solvers, List<Check> sound) {
        ContractionClaims facts = new ContractionClaims(withTails, solvers);
        // An overstated λ is for the check of the tails to report.
        List<Check> soundWithTails = declared.tails().isPresent() ? List.of(tails) : sound;
        facts.whateverLambda().forEach(claim -> add(ifSolvable(claim).after(sound)));
        add(ifSolvable(facts.lipschitz()).after(soundWithTails));
        add(ifConvex(facts.firmlyNonExpansive()).after(sound));
        LemmaA1.on(withTails, solvers)
                .forEach(claim -> add(ifConvex(SearchCheck.of(claim)).after(soundWithTails)));
    }

    /**
     * The checks that run chains choose δ before they know where the noise will take them. On a stiff potential the solver
     * may then refuse it, which is the solver's promise kept and no fault of the potential: such a case is discarded.
     * Whether a solver refuses too much is for {@code prox-tolerance} to say.
     */
    private static KernelFactory excusingRefusals(KernelFactory kernels) {
        return (potential, tau, delta) -> {
            Kernel kernel = kernels.create(potential, tau, delta);
            return (x, noise) -> {
                try {
                    kernel.step(x, noise);
                } catch (UncertifiableDeltaException refusal) {
                    assume(false, "δ can be certified all along the chain (" + refusal.getMessage() + ")");
                }
            };
        };
    }

    private Check ifConvex(SearchCheck claim) {
        return onlyIf(declared.curvature() >= 0 || !isOutsideV, ifSolvable(claim), "V is declared not convex.");
    }

    private Check ifSolvable(SearchCheck claim) {
        Check solvable = instance.get() instanceof HasProx
                ? claim
                : Conditional.unless(() -> explored.get().whyUnsolvable(instance.get()), claim);
        Optional<String> whyNoProx = declared.whyNoProx();
        return onlyIf(whyNoProx.isEmpty(), solvable, whyNoProx.orElse("") + ".");
    }

    private Check insideV(Check check) {
        String whyNot = "V is declared outside (V): " + whyOutsideV().orElse("") + ".";
        return onlyIf(!isOutsideV, check, whyNot);
    }

    private static Check onlyIf(boolean applies, Check check, String whyNot) {
        return applies ? check : new Inapplicable(check.description(), whyNot);
    }

    private static boolean isComplete(Constants constants) {
        return constants.tails().isPresent() && constants.growth().isPresent();
    }
}

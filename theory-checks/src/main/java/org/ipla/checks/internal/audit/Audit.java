package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.ChosenDelta.assumedAttainable;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.Report.Constant;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.KernelClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Conditional;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Inapplicable;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.checks.internal.paper.LemmaA1;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.proof.Proof;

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

    private final String name;
    private final Implementation code;
    private final ThreadLocal<Potential> instance;
    private final Constants declared;
    private final Proofs proofs;
    private final Exploration exploration;
    private final boolean hasProx;
    private final Solvers solvers;
    private final Estimates estimates;
    private final KnownConstants known;
    private final Subject subject;
    private final List<Check> checks;
    private final Check minimiser;
    private final Check tails;
    private final Check growth;
    private final Check gradientGrowth;

    @SuppressWarnings("ThreadLocalUsage") // One for each audit, on threads that end with it.
    public Audit(String name, Supplier<? extends Potential> potentials, Implementation code, long seed) {
        this.name = name;
        this.code = code;
        instance = ThreadLocal.withInitial(potentials);
        Potential sample = instance.get();
        if (Require.dimension(sample.dimension()) > LARGEST_DIMENSION) {
            throw new IllegalArgumentException("the checks take up to " + LARGEST_DIMENSION + " dimensions, not "
                    + sample.dimension() + "; check a smaller instance of the potential");
        }
        Constants own = potentials instanceof OutsideV outside
                        && sample.constants().whyOutsideV().isEmpty()
                ? sample.constants().outsideV(outside.reason())
                : sample.constants();
        proofs = new Proofs(Proof.of(sample));
        declared = proofs.addedTo(own);
        declared.minimiser().ifPresent(point -> Require.length("the declared minimiser", sample.dimension(), point));
        exploration = new Exploration(instance::get, declared);
        estimates = new Estimates(() -> exploration.testPotential(declared, false), seed);
        known = new KnownConstants(declared, proofs, exploration, estimates);
        hasProx = sample instanceof HasProx;
        boolean ownSolver = hasProx || code.ownProx() != null;
        // A model with kinks has a prox, but one that ipla built, and that may iterate for long.
        boolean isModelSolver = sample instanceof ModelPotential && code.ownProx() == null;
        solvers = hasProx && code.ownProx() == null ? Solvers.best() : code.solvers();
        subject = new Subject(
                name,
                ownSolver && !isModelSolver ? CASES_FOR_OWN_SOLVER : CASES_FOR_BUILT_IN_SOLVER,
                c -> exploration.testPotential(declared, false));

        ContractClaims contract = new ContractClaims(subject, exploration);
        ShapeClaims shape = new ShapeClaims(subject);
        SolverClaims solverClaims = new SolverClaims(subject, solvers);
        List<SearchCheck> promised = ownSolver ? solverClaims.aimed() : solverClaims.all();

        Check finite = contract.finite();
        Check pure = contract.pure().after(finite);
        Check gradient = new DerivativeClaims(subject).gradient().after(pure);
        SearchCheck concavity =
                shape.convexity(SCANNED_LINES, proofs.provesConvexity() ? List::of : estimates::flatPlaces);
        Check convexity =
                Curvature.judged(concavity, proofs, subject, sample, declared).after(gradient);
        minimiser = minimiser(contract.minimiser(), convexity, promised.get(0));
        Check smoothness =
                insideV(shape.smoothness(proofs.provesGrowth() ? Proofs.CASES_BESIDE_A_PROOF : BISECTED_LINES)
                        .after(gradient));
        Check hessian = hessian(sample, isOutsideV() ? gradient : smoothness);
        List<Check> sound = isOutsideV() ? List.of(convexity) : List.of(minimiser, smoothness);
        tails = tails(sound);
        growth = growth(sound);
        gradientGrowth = gradientGrowth(sound);
        List<Check> promises =
                promised.stream().map(claim -> ifSolvable(claim).after(sound)).toList();
        checks = Stream.of(
                        List.of(finite, pure, gradient, convexity, minimiser, smoothness, hessian),
                        List.of(tails, gradientGrowth, growth),
                        promises,
                        contraction(sound),
                        kernel(promises),
                        code.checksOnNoise(),
                        List.of(moments(promises)))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String variant() {
        return ", d = " + instance.get().dimension() + (declared.whyOutsideV().isPresent() ? ", outside (V)" : "");
    }

    @Override
    public Optional<String> whyOutsideV() {
        return declared.whyOutsideV();
    }

    @Override
    public List<Check> checks() {
        return checks;
    }

    private Check minimiser(SearchCheck claim, Check convexity, SearchCheck certificate) {
        if (!isOutsideV() || declared.minimiser().isPresent()) {
            return claim.after(convexity);
        }
        if (declared.curvature() < 0) {
            return new Inapplicable(claim.description(), "V is not convex and declares no minimiser.");
        }
        Check ifFound = Conditional.unless(
                () -> exploration
                        .mode()
                        .failure()
                        .map(why -> "V is declared outside (V), and no minimiser was found: " + why + "."),
                claim);
        // At a kink or a wall the potential's own prox finds the minimiser, so a fault there is the prox's.
        return hasProx ? ifFound.after(convexity, certificate.after(convexity)) : ifFound.after(convexity);
    }

    private Check hessian(Potential sample, Check differentiable) {
        HessianClaim hessian = new HessianClaim(subject);
        return sample instanceof HasHessian && declared.isDifferentiable()
                ? hessian.claim().after(differentiable)
                : new Inapplicable(hessian.description(), "The potential has no Hessian-vector product.");
    }

    private Check tails(List<Check> sound) {
        AssumptionClaims claims = new AssumptionClaims(subject);
        return declared.tails().isPresent()
                ? proofs.tails(
                                claims.tails(() -> proofs.provesTails()
                                        ? List.of()
                                        : estimates.tailScan().spheres()),
                                subject)
                        .after(sound)
                : insideV(proofs.tails(new SearchCheck(claims.tailsDescription(), 1, estimates::tailsExist), subject)
                        .after(sound));
    }

    private Check growth(List<Check> sound) {
        AssumptionClaims claims = new AssumptionClaims(subject);
        return declared.growth().isPresent()
                ? proofs.growth(claims.growth(), subject).after(sound)
                : insideV(
                        proofs.growth(new SearchCheck(claims.growthDescription(), 1, estimates::growthExists), subject)
                                .after(sound));
    }

    private Check gradientGrowth(List<Check> sound) {
        SearchCheck claim = new AssumptionClaims(subject).lipschitz();
        return declared.growth().isPresent()
                ? proofs.growth(claim, subject).after(sound)
                : new Inapplicable(
                        claim.description(), "No L is declared, so there is no claim to attack; L is estimated.");
    }

    private List<Check> contraction(List<Check> sound) {
        Subject withTails = new Subject(
                name,
                subject.cases(),
                c -> exploration.testPotential(
                        known.withTails(), declared.tails().isEmpty()));
        ContractionClaims facts = new ContractionClaims(withTails, solvers);
        // An overstated λ is for the check of the tails to report.
        List<Check> soundWithTails = declared.tails().isPresent() ? List.of(tails) : sound;
        Stream<Check> ofAnyProx =
                facts.whateverLambda().stream().map(claim -> ifSolvable(claim).after(sound));
        Stream<Check> withLambda = Stream.of(ifSolvable(facts.lipschitz()).after(soundWithTails));
        Stream<Check> firm = Stream.of(ifConvex(facts.firmlyNonExpansive()).after(sound));
        Stream<Check> lemma = LemmaA1.on(withTails, solvers).stream()
                .map(claim -> ifConvex(SearchCheck.of(claim)).after(soundWithTails));
        return Stream.of(ofAnyProx, withLambda, firm, lemma)
                .flatMap(group -> group)
                .toList();
    }

    private Check ifConvex(SearchCheck claim) {
        return declared.curvature() < 0 && isOutsideV()
                ? new Inapplicable(claim.description(), "V is declared not convex.")
                : ifSolvable(claim);
    }

    private Check ifSolvable(SearchCheck claim) {
        if (declared.whyNoProx().isPresent()) {
            return new Inapplicable(claim.description(), declared.whyNoProx().get() + ".");
        }
        return hasProx
                ? claim
                : Conditional.unless(
                        () -> exploration
                                .wall()
                                .map(edge -> "V stops being finite at " + Vectors.show(edge.inside())
                                        + ", by a wall or an overflow. The built-in solvers read only the gradient and do not stop"
                                        + " at a wall, so to run IPLA, "
                                        + Advice.of(instance.get()).onWall() + "."),
                        claim);
    }

    /** A kernel's δ rests on the solver's promises. */
    private List<Check> kernel(List<Check> promises) {
        KernelClaims kernel = new KernelClaims(subject, code.kernels());
        return List.of(
                assumedAttainable(kernel.innovations()).after(promises),
                assumedAttainable(kernel.coupling()).after(promises));
    }

    private Check moments(List<Check> promises) {
        SampledMoments moments = new SampledMoments(subject, known::withTailsAndGrowth, code.kernels());
        return insideV(assumedAttainable(moments.claim()).after(promises).after(tails, growth));
    }

    @Override
    public List<Constant> constants(Session session) {
        return known.listed(session.hasShown(minimiser), session.hasShown(tails), session.hasShown(growth));
    }

    /** Constants with tails and growth, and what the weakest of them rests on. */
    public record Completed(Constants constants, Source source) {}

    /** Where constants come from. */
    public enum Source {
        DECLARED,
        PROVED,
        ESTIMATED
    }

    /**
     * Returns the declared constants, completed by proofs and then by estimates; nothing if d is too large for those.
     *
     * @throws OutsideVException with the reason, if the potential is declared or found to be outside (V)
     */
    public static Optional<Completed> completed(Potential potential) {
        Constants declared = potential.constants();
        declared.whyOutsideV().ifPresent(reason -> {
            throw new OutsideVException(reason);
        });
        if (isComplete(declared)) {
            return Optional.of(new Completed(declared, Source.DECLARED));
        }
        if (potential.dimension() > LARGEST_DIMENSION) {
            return Optional.of(new Proofs(Proof.of(potential)).addedTo(declared))
                    .filter(Audit::isComplete)
                    .map(proved -> new Completed(proved, Source.PROVED));
        }
        Audit audit = new Audit("potential", () -> potential, Implementation.BUILT_IN, 1);
        Session session = new Session(1, 1, audit.checks);
        List<Check> needed = audit.proofs.provesGrowth()
                ? List.of(audit.tails, audit.growth, audit.gradientGrowth)
                : List.of(audit.tails, audit.growth);
        for (Check check : needed) {
            if (session.finding(check).verdict() != Verdict.HOLDS) {
                throw new OutsideVException(audit.firstFailure(session).message());
            }
        }
        return Optional.of(new Completed(
                audit.known.withTailsAndGrowth(), isComplete(audit.declared) ? Source.PROVED : Source.ESTIMATED));
    }

    private static boolean isComplete(Constants constants) {
        return constants.tails().isPresent() && constants.growth().isPresent();
    }

    /** The checks are listed after those that they rest on, so the first to fail names the cause. */
    private Finding firstFailure(Session session) {
        return checks.stream()
                .map(session::finding)
                .filter(finding -> finding.verdict().fails())
                .findFirst()
                .orElseThrow();
    }

    private boolean isOutsideV() {
        return declared.whyOutsideV().isPresent();
    }

    /** Returns the check, unless V is declared outside (V). */
    private Check insideV(Check check) {
        return declared.whyOutsideV()
                .<Check>map(why -> new Inapplicable(check.description(), "V is declared outside (V): " + why + "."))
                .orElse(check);
    }
}

package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.ChosenDelta.assumedAttainable;
import static org.ipla.checks.internal.prox.ContractionClaims.usesLambda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.Report.Constant;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.KernelClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Inapplicable;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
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

    private final String name;
    private final Implementation code;
    private final ThreadLocal<Potential> instance;
    private final Constants declared;
    private final Exploration exploration;
    private final boolean hasProx;
    private final Solvers solvers;
    private final Estimates estimates;
    private final KnownConstants known;
    private final Subject subject;
    private final List<Check> checks = new ArrayList<>();
    private final Check minimiser;
    private final Check tails;
    private final Check growth;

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
        declared = potentials instanceof OutsideV outside
                        && sample.constants().whyOutsideV().isEmpty()
                ? sample.constants().outsideV(outside.reason())
                : sample.constants();
        declared.minimiser().ifPresent(point -> Require.length("the declared minimiser", sample.dimension(), point));
        exploration = new Exploration(instance::get, declared);
        estimates = new Estimates(() -> exploration.testPotential(declared, false), seed);
        known = new KnownConstants(declared, exploration, estimates);
        hasProx = sample instanceof HasProx;
        boolean ownSolver = hasProx || code.ownProx() != null;
        solvers = hasProx && code.ownProx() == null ? Solvers.best() : code.solvers();
        subject = new Subject(
                name,
                ownSolver ? CASES_FOR_OWN_SOLVER : CASES_FOR_BUILT_IN_SOLVER,
                c -> exploration.testPotential(declared, false));

        ContractClaims contract = new ContractClaims(subject, exploration);
        ShapeClaims shape = new ShapeClaims(subject);
        Check pure = add(contract.pure(), add(contract.finite()));
        Check gradient = add(new DerivativeClaims(subject).gradient(), pure);
        Check convexity = add(
                Curvature.judged(shape.convexity(SCANNED_LINES, estimates::flatPlaces), sample, declared), gradient);
        SolverClaims solverClaims = new SolverClaims(subject, solvers);
        List<SearchCheck> promised = ownSolver ? solverClaims.aimed() : solverClaims.all();
        minimiser = addMinimiser(contract.minimiser(), convexity, promised.get(0));
        Check smoothness = isOutsideV() ? outsideV(shape.smoothnessDescription()) : add(shape.smoothness(), gradient);
        HessianClaim hessian = new HessianClaim(subject);
        if (sample instanceof HasHessian && declared.isDifferentiable()) {
            add(hessian.claim(), isOutsideV() ? gradient : smoothness);
        } else {
            add(new Inapplicable(hessian.description(), "The potential has no Hessian-vector product."));
        }
        Check[] sound = isOutsideV() ? new Check[] {convexity} : new Check[] {minimiser, smoothness};
        tails = addTails(sound);
        growth = addGrowth(sound);
        addSamplerChecks(addProxChecks(promised, sound));
    }

    @Override
    public String variant() {
        return ", d = " + instance.get().dimension() + (declared.whyOutsideV().isPresent() ? ", outside (V)" : "");
    }

    @Override
    public List<Check> checks() {
        return checks;
    }

    private Check addMinimiser(SearchCheck claim, Check convexity, SearchCheck certificate) {
        if (!isOutsideV() || declared.minimiser().isPresent()) {
            return add(claim, convexity);
        }
        if (declared.curvature() < 0) {
            return add(new Inapplicable(claim.description(), "V is not convex and declares no minimiser."));
        }
        Check ifFound = Conditional.unless(
                () -> exploration
                        .location()
                        .failure()
                        .map(why -> "V is declared outside (V), and no minimiser was found: " + why + "."),
                claim);
        // At a kink or a wall the potential's own prox finds the minimiser, so a fault there is the prox's.
        return hasProx ? add(ifFound, convexity, certificate.after(List.of(convexity))) : add(ifFound, convexity);
    }

    private Check addTails(Check[] sound) {
        AssumptionClaims claims = new AssumptionClaims(subject);
        if (declared.tails().isPresent()) {
            return add(claims.tails(() -> estimates.tailSurvey().spheres()), sound);
        }
        return isOutsideV()
                ? outsideV(claims.tailsDescription())
                : add(new SearchCheck(claims.tailsDescription(), 1, estimates::tailsExist), sound);
    }

    private Check addGrowth(Check[] sound) {
        AssumptionClaims claims = new AssumptionClaims(subject);
        if (declared.growth().isPresent()) {
            add(claims.lipschitz(), sound);
            return add(claims.growth(), sound);
        }
        add(new Inapplicable(
                claims.lipschitzDescription(), "No L is declared, so there is no claim to attack; L is estimated."));
        return isOutsideV()
                ? outsideV(claims.growthDescription())
                : add(new SearchCheck(claims.growthDescription(), 1, estimates::growthExists), sound);
    }

    /** Returns the checks that a kernel's δ rests on. */
    private Check[] addProxChecks(List<SearchCheck> promised, Check[] sound) {
        Check[] promises =
                promised.stream().map(claim -> add(ifSolvable(claim), sound)).toArray(Check[]::new);
        Subject withTails = new Subject(
                name,
                subject.cases(),
                c -> exploration.testPotential(
                        known.withTails(), declared.tails().isEmpty()));
        ContractionClaims contraction = new ContractionClaims(withTails, solvers);
        // An overstated λ is for the check of the tails to report.
        Check[] soundWithTails = declared.tails().isPresent() ? new Check[] {tails} : sound;
        contraction
                .forAnyCurvature()
                .forEach(claim -> add(ifSolvable(claim), usesLambda(claim) ? soundWithTails : sound));
        for (SearchCheck claim : contraction.forConvex()) {
            add(
                    declared.curvature() < 0 && isOutsideV()
                            ? new Inapplicable(claim.description(), "V is declared not convex.")
                            : ifSolvable(claim),
                    usesLambda(claim) ? soundWithTails : sound);
        }
        return promises;
    }

    private Check ifSolvable(SearchCheck claim) {
        return hasProx
                ? claim
                : Conditional.unless(
                        () -> exploration
                                .wall()
                                .map(edge -> "V stops being finite at " + Vectors.show(edge.inside())
                                        + ", by a wall or an overflow. The built-in solvers read only the gradient and do not stop"
                                        + " at a wall, so to run IPLA, implement HasProx."),
                        claim);
    }

    private void addSamplerChecks(Check[] promises) {
        KernelClaims kernel = new KernelClaims(subject, code.kernels());
        add(assumedAttainable(kernel.innovations()), promises);
        add(assumedAttainable(kernel.coupling()), promises);
        checks.addAll(code.checksOnNoise());
        SampledMoments moments = new SampledMoments(subject, known::withTailsAndGrowth, code.kernels());
        if (isOutsideV()) {
            outsideV(moments.description());
        } else {
            add(
                    assumedAttainable(moments.claim()),
                    Stream.concat(Stream.of(tails, growth), Arrays.stream(promises))
                            .toArray(Check[]::new));
        }
    }

    @Override
    public List<Constant> constants(Session session) {
        return known.listed(session.hasShown(minimiser), session.hasShown(tails), session.hasShown(growth));
    }

    /**
     * Returns the declared constants, completed by estimates.
     *
     * @throws OutsideVException with the reason, if the potential is declared or found to be outside (V)
     */
    public static Constants completed(Potential potential) {
        Constants declared = potential.constants();
        declared.whyOutsideV().ifPresent(reason -> {
            throw new OutsideVException(reason);
        });
        if (declared.tails().isPresent() && declared.growth().isPresent()) {
            return declared;
        }
        Audit audit = new Audit("potential", () -> potential, Implementation.BUILT_IN, 1);
        Session session = new Session(1, 1, audit.checks);
        for (Check check : List.of(audit.tails, audit.growth)) {
            if (session.finding(check).verdict() != Verdict.HOLDS) {
                throw new OutsideVException(audit.firstFailure(session).message());
            }
        }
        return audit.known.withTailsAndGrowth();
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

    private Check outsideV(Description description) {
        return add(new Inapplicable(
                description,
                "V is declared outside (V): " + declared.whyOutsideV().orElseThrow() + "."));
    }

    private Check add(Check check, Check... prerequisites) {
        Check listed = check.after(List.of(prerequisites));
        checks.add(listed);
        return listed;
    }
}

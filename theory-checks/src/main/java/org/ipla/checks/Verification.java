package org.ipla.checks;

import static java.util.function.Predicate.not;
import static org.ipla.checks.internal.chain.NoiseClaims.CALIBRATION;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.internal.audit.Audit;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.SamplerSuite;
import org.ipla.checks.internal.engine.Budget;
import org.ipla.checks.internal.engine.Budget.Run;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.function.FunctionSuite;
import org.ipla.checks.internal.suite.PaperSuite;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Scheme;

/**
 * Sets up and runs the checks. The report depends on the seed and the effort, and not on the threads.
 *
 * <pre>{@code
 * Report report = Verification.of("mine", MyPotential::new).seed(3).run();
 * }</pre>
 */
public final class Verification {

    private final String subject;
    private final boolean isOfPaper;
    private final BiFunction<Implementation, Long, Suite> suites;
    // The methods that were given code, each with where to turn if a run does not call it.
    private final Map<String, String> supplied = new TreeMap<>();
    private final Set<String> called = ConcurrentHashMap.newKeySet();
    private Implementation code = Implementation.BUILT_IN;
    private long seed = 1;
    private double effort = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private List<String> wanted = List.of();
    private double budget = Double.POSITIVE_INFINITY;
    private DoubleConsumer progress = share -> {};

    private Verification(String subject, boolean isOfPaper, BiFunction<Implementation, Long, Suite> suites) {
        this.subject = subject;
        this.isOfPaper = isOfPaper;
        this.suites = suites;
    }

    /** Begins a check of every statement of the paper, on generated Gaussian and super-quadratic potentials. */
    public static Verification ofPaper() {
        return new Verification("the paper", true, (code, seed) -> () -> PaperSuite.checks(code));
    }

    /** Begins a check of one potential. The supplier must give a new instance each time, as no two threads share one. */
    public static Verification of(String name, Supplier<? extends Potential> potentials) {
        return new Verification(name, false, (code, seed) -> new Audit(name, potentials, null, code, seed));
    }

    /** As {@link #of}, as if the potential declared that it is outside the paper's assumption (V) for this reason. */
    public static Verification ofOutsideV(String name, Supplier<? extends Potential> potentials, String reason) {
        return new Verification(name, false, (code, seed) -> new Audit(name, potentials, reason, code, seed));
    }

    /** Begins a check of one convex function. The supplier must give a new instance each time. */
    public static Verification ofFunction(String name, Supplier<? extends ConvexFunction> functions) {
        return new Verification(name, false, (code, seed) -> new FunctionSuite(name, functions));
    }

    /** Begins a check of these claims. */
    public static Verification ofClaims(List<? extends Claim> claims) {
        if (claims.isEmpty()) {
            throw new IllegalArgumentException("there is no claim to check");
        }
        List<Check> checks = new ArrayList<>();
        for (Claim claim : claims) {
            Check searched = SearchCheck.ofUsers(claim);
            // A claim in text brings its own search.
            checks.add(claim instanceof TextClaim text ? text.check() : searched);
        }
        return ofChecks(claims.size() == 1 ? claims.get(0).id() : "the claims", checks);
    }

    /**
     * Begins a check of a sampler of your own. Each chain gets a new kernel, which may keep state between its steps.
     * The factory is called from several threads.
     *
     * @param as a built-in sampler, such as {@code ula}, whose law the kernel must follow; {@code exact}, if it must
     *     leave the target invariant; or {@code consistent}, if it must tend to the Langevin diffusion as τ → 0
     * @throws IllegalArgumentException if {@code as} is none of these
     */
    public static Verification ofSampler(String name, KernelFactory kernels, String as) {
        return ofChecks(name + " as " + as, SamplerSuite.of(kernels, as));
    }

    /** Begins a check that a sampler of your own follows the law of a scheme, such as the file that describes it. */
    public static Verification ofSampler(String name, KernelFactory kernels, Scheme as) {
        return ofChecks(name + " as " + as.name(), SamplerSuite.of(kernels, as));
    }

    private static Verification ofChecks(String subject, List<Check> checks) {
        return new Verification(subject, false, (code, seed) -> () -> checks);
    }

    /** Puts this prox through the checks, in place of the built-in solvers. It is given the potential of each case. */
    public Verification prox(Function<? super Potential, ? extends Prox> solverFor) {
        supplied.put("prox", "'prox-certificate' run it, where they apply");
        code = new Implementation(v -> calling("prox", solverFor).apply(v), code.ownKernel(), code.ownMetropolis());
        return this;
    }

    /** Puts this IPLA kernel through the checks, in place of the built-in one. */
    public Verification kernel(KernelFactory kernels) {
        supplied.put(
                "kernel", "'innovations' run it, where they apply, and a Metropolis kernel goes to metropolis(...)");
        code = new Implementation(code.ownProx(), watched("kernel", kernels), code.ownMetropolis());
        return this;
    }

    /**
     * Puts this Metropolis kernel through the checks whose ids begin with {@code metropolis}, in place of MALA and the
     * random walk. It must leave the target invariant, move at a small τ, and never accept a NaN. Its proposal is its
     * own affair; δ is 0. The checks change x between steps, so a kernel that caches V must notice that.
     */
    public Verification metropolis(KernelFactory kernels) {
        supplied.put("metropolis", "'metropolis' run it, where they apply");
        code = new Implementation(code.ownProx(), code.ownKernel(), watched("metropolis", kernels));
        return this;
    }

    private KernelFactory watched(String method, KernelFactory kernels) {
        return (potential, tau, delta) -> calling(method, kernels).create(potential, tau, delta);
    }

    private <T> T calling(String method, T given) {
        called.add(method);
        return given;
    }

    /** Sets the seed; the default is 1. */
    public Verification seed(long value) {
        seed = value;
        return this;
    }

    /** Multiplies the number of cases and the sample sizes by this factor, from 0.001 to 1000. The default is 1. */
    public Verification effort(double factor) {
        effort = Budget.requireEffort(factor);
        budget = Double.POSITIVE_INFINITY;
        return this;
    }

    /**
     * Chooses the effort to fit this time, in place of {@link #effort}. The report is that of the largest run to finish, and
     * its {@link Report#effort} replays it. The smallest run always finishes, however long it takes.
     */
    public Verification budget(Duration time) {
        budget = Require.positive("the budget", (double) time.getSeconds() + time.getNano() / 1e9);
        return this;
    }

    /** Tells the listener, one call at a time, what share of the checks or of the budget is behind. */
    public Verification progress(DoubleConsumer listener) {
        progress = listener;
        return this;
    }

    /** Sets the most checks to run at once; the default is the number of processors. */
    public Verification threads(int value) {
        Require.count("the number of threads", 1, value);
        threads = value;
        return this;
    }

    /** Keeps only the checks whose id begins with one of these. Each gives what it would in the whole run. A check that one of them rests on is reported too, if it fails. */
    public Verification only(String... idPrefixes) {
        wanted = List.of(idPrefixes);
        return this;
    }

    /**
     * Runs the checks.
     *
     * @throws IllegalArgumentException if they would pass without having called a prox or a kernel that was given
     */
    public Report run() {
        Budget time = new Budget(budget);
        called.clear();
        Suite suite = suites.apply(code, seed);
        Report report = budget == Double.POSITIVE_INFINITY
                ? run(suite, effort, progress).report()
                : time.spendOn((factor, shares) -> run(suite, factor, shares), progress);
        supplied.forEach((method, advice) -> {
            if (report.passed() && !called.contains(method)) {
                throw new IllegalArgumentException("none of the selected checks ran the code given to " + method
                        + "(...), so they cannot pass on its behalf; the checks " + advice);
            }
        });
        return report;
    }

    private Run run(Suite suite, double factor, DoubleConsumer shares) {
        List<Check> checks = suite.checks();
        List<Check> listed = selected(checks);
        Session session = new Session(seed, factor, checks);
        // The calibration is long, and can run while the other threads wait for the potential's survey.
        Comparator<Check> calibrationFirst =
                Comparator.comparing(check -> !check.description().name().equals(CALIBRATION));
        session.run(listed.stream().sorted(calibrationFirst).toList(), threads, shares);
        List<Check> failed = checks.stream().filter(session::hasFailed).toList();
        // A check that a selected one rests on is reported if it fails, or the run would pass on nothing.
        List<CheckResult> results = Stream.concat(listed.stream(), failed.stream())
                .map(session::result)
                .distinct()
                .toList();
        var sensitivity = sensitivity(session, checks);
        var constants = suite.constants(session);
        Report report = new Report(
                subject, suite.variant(), suite.whyOutsideV(), seed, factor, results, constants, sensitivity);
        Predicate<Check> isViolated = check -> session.finding(check).verdict() == Verdict.VIOLATED;
        return new Run(report, failed.stream().anyMatch(isViolated.and(not(Check::isStatistical))));
    }

    /**
     * The figures come from the calibration of an IPLA kernel on |x|²/2. They speak for a user's potential or prox only
     * if the prox and the kernel have passed on those too, and never for a Metropolis kernel. A user's sampler has
     * calibrations of its own, which count if all its checks hold.
     */
    private Optional<Report.Sensitivity> sensitivity(Session session, List<Check> checks) {
        List<String> restsOn = isOfPaper && code.ownProx() == null
                ? List.of(CALIBRATION)
                : List.of(CALIBRATION, "prox-certificate", "innovations");
        boolean onlyMetropolis = code.ownMetropolis() != null && code.ownKernel() == null;
        List<Check> needed = checks.stream()
                .filter(check -> restsOn.contains(check.description().name())
                        || check.description().name().startsWith(SamplerSuite.PREFIX))
                .toList();
        boolean shown = needed.stream().anyMatch(Check::isStatistical)
                && needed.stream().allMatch(session::hasShown);
        return shown && !onlyMetropolis ? Optional.of(session.sensitivity()) : Optional.empty();
    }

    /** Applies {@code ipla.seed} and {@code ipla.effort}, which Maven passes on to tests from its command line. */
    Verification withSystemProperties() {
        String seedText = System.getProperty("ipla.seed", Long.toString(seed));
        String effortText = System.getProperty("ipla.effort", Double.toString(effort));
        try {
            return seed(Long.parseLong(seedText.strip())).effort(Double.parseDouble(effortText));
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(
                    "ipla.seed must be a whole number and ipla.effort a number, not '" + seedText + "' and '"
                            + effortText + "'",
                    notANumber);
        }
    }

    List<String> ids() {
        return selected(suites.apply(code, seed).checks()).stream()
                .map(check -> check.description().id())
                .toList();
    }

    private List<Check> selected(List<Check> checks) {
        for (String prefix : wanted) {
            if (checks.stream().noneMatch(check -> check.description().id().startsWith(prefix))) {
                throw new IllegalArgumentException("no check has an id that begins with '" + prefix + "'");
            }
        }
        return checks.stream()
                .filter(check -> wanted.isEmpty()
                        || wanted.stream().anyMatch(check.description().id()::startsWith))
                .sorted(Comparator.comparing(check -> check.description().family(), Headings.ORDER))
                .toList();
    }
}

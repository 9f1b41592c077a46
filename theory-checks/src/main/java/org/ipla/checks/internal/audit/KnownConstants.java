package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.Report.Constant;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Broken;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.Search;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.proof.Proof;

/**
 * The constants of (V) that are declared or proved, completed by estimates. An estimate is the worst that a search met, so
 * λ can only be too large, and C_V and L too small.
 */
final class KnownConstants {
    private static final int CASES = 300;
    private static final int DOUBLINGS = 40;
    private static final double STILL_CLIMBING = 1.1;

    private final Constants declared;
    private final Proofs proofs;
    private final Supplier<TestPotential> v;
    private final long seed;
    private final Once<TailScan> tailScan;
    private final Once<GrowthScan> growthScan = new Once<>(this::scanGrowth);
    private final Once<Optional<Tails>> estimatedTails = new Once<>(this::searchTails);

    /**
     * How fast the gradient grows.
     *
     * @param power the power of the radius that its largest norm followed over the last doubling
     * @param steepest where the largest norm was last seen
     * @param estimate empty if it overflowed while that power was still climbing
     */
    private record GrowthScan(double power, double[] steepest, Optional<Growth> estimate) {}

    KnownConstants(Constants declared, Proofs proofs, Supplier<TestPotential> v, long seed) {
        this.declared = declared;
        this.proofs = proofs;
        this.v = v;
        this.seed = seed;
        tailScan = new Once<>(() -> TailScan.of(v.get(), seed));
    }

    /** An estimated λ is halved, since the search may have missed the flattest place. */
    Constants withTails() {
        boolean isWanted = declared.tails().isEmpty() && declared.whyOutsideV().isEmpty();
        Optional<Tails> found = isWanted ? estimatedTails.get() : Optional.empty();
        return found.map(tails -> declared.withTails(tails.lambda() / 2, tails.radius()))
                .orElse(declared);
    }

    Constants withTailsAndGrowth() {
        return withTails().withGrowth(growth().q(), growth().cV(), growth().lipschitz());
    }

    /** Returns those that the potential itself declares, and the others whose checks have been shown to hold. */
    List<Constant> listed(boolean tailsAreShown, boolean growthIsShown) {
        List<Constant> constants = new ArrayList<>();
        boolean proved = proofs.proves(Proof::tails);
        boolean estimated = declared.tails().isEmpty();
        if (tailsAreShown || !(proved || estimated)) {
            Tails tails = declared.tails().or(estimatedTails).orElseThrow();
            constants.add(new Constant("lambda", List.of(tails.lambda()), estimated, proved));
            constants.add(new Constant("R", List.of(tails.radius()), estimated, proved));
        }
        proved = proofs.proves(Proof::growth);
        estimated = declared.growth().isEmpty();
        if (growthIsShown || !(proved || estimated)) {
            constants.add(new Constant("q", List.of(growth().q()), estimated, proved));
            constants.add(new Constant("C_V", List.of(growth().cV()), estimated, proved));
            constants.add(new Constant("L", List.of(growth().lipschitz()), estimated, proved));
        }
        return constants;
    }

    private Growth growth() {
        return declared.growth().or(() -> growthScan.get().estimate()).orElseThrow();
    }

    /** Returns the flattest place on each sphere. */
    List<Pair> flattestOnSpheres() {
        return tailScan.get().spheres().stream().map(Witness::pair).toList();
    }

    /** Returns those and the flattest place on any axis, as far as V can be scanned. */
    List<Pair> flatPlaces() {
        List<Pair> places = new ArrayList<>();
        try {
            if (v.get().constants().isDifferentiable()) {
                places.add(ShapeCase.flattestOnAnAxis(v.get()));
                places.addAll(flattestOnSpheres());
            }
            return places;
        } catch (EarlyOutcome leftToTheCheckOfTheTails) {
            return places;
        }
    }

    /** Judges whether any λ and R exist. */
    Outcome tailsExist(Case c) {
        if (estimatedTails.get().isPresent()) {
            return atMost(0, 0, 0);
        }
        Witness witness = tailScan.get().flattestInTail();
        c.note("y", witness.pair().y());
        c.note("x", witness.pair().x());
        return new Broken(
                "V is not strongly convex in the tails, as far as a search can tell: from y toward x its curvature is at most "
                        + Numbers.rounded(witness.upper(), 2)
                        + ", and at no radius does the least curvature level off above 0."
                        + Advice.of(v.get().potential()).onFlatTails()
                        + " A quadratic term that is far weaker than the rest can escape the search; declare its lambda then.");
    }

    /** Judges whether any q exists. */
    Outcome growthExists(Case c) {
        if (growthScan.get().estimate().isPresent()) {
            return atMost(0, 0, 0);
        }
        c.note("x", growthScan.get().steepest());
        return new Broken("V grows faster than any power: near x its gradient already grows like |x|^"
                + Numbers.rounded(growthScan.get().power(), 3)
                + ", and then it overflows. The paper's theorems do not cover it. If that is intended, "
                + Advice.of(v.get().potential()).sayOutside() + ".");
    }

    private Optional<Tails> searchTails() {
        return tailScan.get().tails().map(local -> {
            // A segment from the tail can cross the ball, where V may be flatter than on any sphere outside it.
            double excess = largestRatio(Sides::right, c -> AssumptionClaims.tails(c, v.get(), local));
            return new Tails(local.lambda() / Math.max(1, excess), local.radius());
        });
    }

    /** Doubles the radius until 1e12 widths, or until the gradient overflows. */
    private GrowthScan scanGrowth() {
        TestPotential v = this.v.get();
        List<double[]> directions = TailScan.directions(v.dimension(), seed);
        double width = Arrays.stream(v.widths()).min().orElseThrow();
        double[] steepest = v.minimiser();
        double previousNorm = Double.NaN;
        double previousPower = Double.NaN;
        double power = Double.NaN;
        for (int doubling = -2; doubling <= DOUBLINGS; doubling++) {
            double largest = 0;
            for (double[] direction : directions) {
                double[] x = Vectors.along(v.minimiser(), Math.scalb(width, doubling), direction);
                Optional<Double> norm = Witness.unlessOverflowing(() -> Vectors.norm(v.gradient(x)));
                if (norm.isEmpty()) {
                    boolean isPolynomial = power <= STILL_CLIMBING * previousPower;
                    return new GrowthScan(power, steepest, isPolynomial ? searchGrowth(power) : Optional.empty());
                }
                steepest = norm.get() > largest ? x : steepest;
                largest = Math.max(largest, norm.get());
            }
            previousPower = power;
            power = Math.log(largest / previousNorm) / Math.log(2);
            previousNorm = largest;
        }
        return new GrowthScan(power, steepest, searchGrowth(power));
    }

    /** Takes for q the power, rounded up to a twentieth, and at least 1. */
    private Optional<Growth> searchGrowth(double power) {
        double q = power > 1 ? Math.ceil(20 * power - 0.02) / 20 : 1;
        return Optional.of(new Growth(
                q,
                largestRatio(Sides::left, c -> AssumptionClaims.growth(c, v.get(), q, 1)),
                largestRatio(Sides::left, c -> AssumptionClaims.lipschitz(c, v.get(), q, 1))));
    }

    /** Counts only ratios whose measured side stands well clear of its rounding. */
    private double largestRatio(ToDoubleFunction<Sides> measured, Function<Case, Outcome> inequality) {
        ToDoubleFunction<Case> ratio = c -> SearchCheck.evaluate(inequality, c) instanceof Sides sides
                        && measured.applyAsDouble(sides) > 100 * sides.rounding()
                ? sides.left() / sides.right()
                : Double.NaN;
        return Math.max(Double.MIN_NORMAL, Search.largest(seed, CASES, ratio));
    }
}

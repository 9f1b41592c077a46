package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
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

/**
 * The constants of (V) that are declared or proved, completed by estimates. An estimate is the worst that a search met, so
 * λ can only be too large, and C_V and L too small.
 */
final class KnownConstants {
    private static final int CASES = 300;

    private final Constants declared;
    private final Supplier<TestPotential> v;
    private final long seed;
    private final Once<TailScan> tailScan;
    private final Once<GrowthScan> growthScan;
    private final Once<Optional<Tails>> estimatedTails = new Once<>(this::searchTails);
    private final Once<Optional<Growth>> estimatedGrowth = new Once<>(this::searchGrowth);

    KnownConstants(Constants declared, Supplier<TestPotential> v, long seed) {
        this.declared = declared;
        this.v = v;
        this.seed = seed;
        tailScan = new Once<>(() -> TailScan.of(v.get(), seed));
        growthScan = new Once<>(() -> GrowthScan.of(v.get(), seed));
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

    Tails tails() {
        return declared.tails().or(estimatedTails).orElseThrow();
    }

    Growth growth() {
        return declared.growth().or(estimatedGrowth).orElseThrow();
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
                places.add(FlattestPoint.onAnAxis(v.get()));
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
        return new Broken("V is not strongly convex in the tails: from y toward x its curvature is at most "
                + Numbers.rounded(witness.upper(), 2) + ", and at no radius does the least curvature level off above 0."
                + Advice.of(v.get().potential()).onFlatTails());
    }

    /** Judges whether any q exists. */
    Outcome growthExists(Case c) {
        if (estimatedGrowth.get().isPresent()) {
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

    private Optional<Growth> searchGrowth() {
        if (!growthScan.get().isPolynomial()) {
            return Optional.empty();
        }
        double q = growthScan.get().q();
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

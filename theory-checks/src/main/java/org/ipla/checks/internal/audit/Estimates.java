package org.ipla.checks.internal.audit;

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
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.Search;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Numbers;

/**
 * The constants of (V) for a potential that declares none. Each is the worst that a search met, so λ can only be too
 * large, and C_V and L too small.
 */
final class Estimates {
    private static final int CASES = 300;

    private final Supplier<TestPotential> testPotential;
    private final long seed;
    private final Once<TailScan> tailScan;
    private final Once<GrowthScan> growthScan;
    private final Once<List<Segment>> flatPlaces = new Once<>(this::scanFlatPlaces);
    private final Once<Optional<Tails>> tails = new Once<>(this::searchTails);
    private final Once<Optional<Growth>> growth = new Once<>(this::searchGrowth);

    Estimates(Supplier<TestPotential> testPotential, long seed) {
        this.testPotential = testPotential;
        this.seed = seed;
        tailScan = new Once<>(() -> TailScan.of(testPotential.get(), seed));
        growthScan = new Once<>(() -> GrowthScan.of(testPotential.get(), seed));
    }

    TailScan tailScan() {
        return tailScan.get();
    }

    /** Returns the flattest place on any axis and on each sphere, as far as V can be scanned. */
    List<Segment> flatPlaces() {
        return flatPlaces.get();
    }

    private List<Segment> scanFlatPlaces() {
        if (!testPotential.get().constants().isDifferentiable()) {
            return List.of();
        }
        List<Segment> places = new ArrayList<>();
        try {
            places.add(Segment.flattestOnAnAxis(testPotential.get()));
            tailScan().spheres().forEach(witness -> places.add(new Segment(witness.y(), witness.x())));
            return places;
        } catch (EarlyOutcome leftToTheCheckOfTheTails) {
            return places;
        }
    }

    Optional<Tails> tails() {
        return tails.get();
    }

    Optional<Growth> growth() {
        return growth.get();
    }

    /** Judges whether any λ and R exist. */
    Outcome tailsExist(Case c) {
        if (tails().isPresent()) {
            return Outcome.atMost(0, 0, 0);
        }
        Witness witness = tailScan().flattestInTail();
        c.note("y", witness.y());
        c.note("x", witness.x());
        return new Outcome.Broken("V is not strongly convex in the tails: from y toward x its curvature is at most "
                + Numbers.rounded(witness.upper(), 2)
                + ", and at no radius does the least curvature level off above 0. The paper's"
                + " theorems do not cover it; adding any quadratic term would mend that. If it is intended, "
                + Advice.of(testPotential.get().potential()).sayOutside() + ".");
    }

    /** Judges whether any q exists. */
    Outcome growthExists(Case c) {
        if (growth().isPresent()) {
            return Outcome.atMost(0, 0, 0);
        }
        c.note("x", growthScan.get().steepest());
        return new Outcome.Broken("V grows faster than any power: near x its gradient already grows like |x|^"
                + Numbers.rounded(growthScan.get().power(), 3)
                + ", and then it overflows. The paper's theorems do not cover it. If that is intended, "
                + Advice.of(testPotential.get().potential()).sayOutside() + ".");
    }

    private Optional<Tails> searchTails() {
        return tailScan().tails().map(local -> {
            // A segment from the tail can cross the ball, where V may be flatter than on any sphere outside it.
            double excess = largestRatio(Sides::right, c -> AssumptionClaims.tails(c, testPotential.get(), local));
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
                largestRatio(Sides::left, c -> AssumptionClaims.growth(c, testPotential.get(), q, 1)),
                largestRatio(Sides::left, c -> AssumptionClaims.lipschitz(c, testPotential.get(), q, 1))));
    }

    /** Counts only ratios whose measured side stands well clear of its rounding. */
    private double largestRatio(ToDoubleFunction<Sides> measured, Function<Case, Outcome> inequality) {
        double largest = Search.largest(
                seed,
                CASES,
                c -> SearchCheck.evaluate(inequality, c) instanceof Sides sides
                                && measured.applyAsDouble(sides) > 100 * sides.rounding()
                        ? sides.left() / sides.right()
                        : Double.NaN);
        return Math.max(Double.MIN_NORMAL, largest);
    }
}

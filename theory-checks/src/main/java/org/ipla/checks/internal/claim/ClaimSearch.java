package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.claim.Judge.Score;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Searches each family in turn, by climbs from random cases and then along every limit, until a case settles the claim. */
final class ClaimSearch {
    private static final int POINTS_OF_A_TREND = 4;
    // A rise that is at least this share of the one before, and of the need, goes on. So a logarithm counts too.
    private static final double MAX_SLOWING = 0.9;
    private static final double MIN_RISE = 0.01;
    private static final double NEGLIGIBLE = 1e-3;
    // In relaxation times, after which no double remembers the start.
    private static final double LONGEST_TIME = 2000;
    // Beside the cost of its law, in the units of a family's budget.
    private static final double COST_OF_A_QUADRATURE_CASE = 0.3;

    final Conjecture claim;
    final Projection projection;
    final LawCost work;
    private final Judge judge;
    private final Coverage coverage;
    private final List<Family> families;
    private final double effort;
    private final double planned;
    // Where each limit levelled off on the closed forms.
    private final Map<String, Double> levels = new HashMap<>();
    private @Nullable Score hardest;
    private Judge.@Nullable Trend trend;

    /** Throws if the claim or an option is wrong. */
    ClaimSearch(Query query, double effort) {
        this.effort = effort;
        claim = new Conjecture(query);
        judge = query.free == null ? new Judge.Plain() : new BestConstant(claim, query.free);
        work = new LawCost(effort, query);
        projection = new Projection(claim, work);
        coverage = new Coverage(claim);
        families = Families.suiting(claim);
        // The limits may take half as much again as a family's climbs.
        planned = 1.5 * effort * families.stream().mapToDouble(Family::budget).sum();
    }

    TextClaim.Result run(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        for (Family family : families) {
            if (hardest == null || !judge.isSettledBy(hardest)) {
                search(family, random);
            }
        }
        if (hardest == null) {
            return coverage.result(new Judge.Ruling(Verdict.HOLDS, "", null, 1, null));
        }
        boolean isShown = hardest.refutes() || (claim.query.free != null && hardest.need() > 0);
        return coverage.result(judge.rule(isShown ? simplified(hardest) : hardest, trend));
    }

    private void search(Family family, Random random) {
        coverage.begin(family);
        double budget = family.budget() * effort;
        List<Score> origins = new Climb(this, family, random).run(budget);
        // The first limits matter most. A quadrature follows the others while its budget lasts.
        double end = family.closedForm() ? Double.POSITIVE_INFINITY : work.spent() + budget / 2;
        for (Score origin : origins) {
            List<Limit> limits = new ArrayList<>(Limit.of(family, claim));
            if (family.closedForm()) {
                Setting from = origin.setting();
                Limit.toward(from).ifPresent(limits::add);
                followContraction(from);
                followContraction(from.with(Parameter.STEP, NEGLIGIBLE * from.get(Parameter.STEP)));
            }
            limits.stream().takeWhile(unused -> goesOn(end)).forEach(limit -> follow(limit, origin));
        }
    }

    boolean isRefuted() {
        return hardest != null && hardest.refutes();
    }

    /** Tells whether the claim still stands, with less than this much work spent. */
    boolean goesOn(double end) {
        return work.spent() < end && !isRefuted();
    }

    /** Scores a case, and enters it in the record of the search. Returns null if it decides nothing. */
    @Nullable
    Score tried(Setting setting) {
        work.spend(setting.family.closedForm() ? 1 : COST_OF_A_QUADRATURE_CASE);
        claim.query.progress.accept(Math.min(1, work.spent() / planned));
        try {
            Score score = roughly(setting).orElseGet(() -> scored(setting, false));
            coverage.count(score);
            if (hardest == null || (!hardest.refutes() && (score.refutes() || score.rank() > hardest.rank()))) {
                hardest = score;
            }
            return score;
        } catch (EarlyOutcome undecided) {
            coverage.count(undecided.outcome(), () -> new Instance(setting, claim, work, false));
            return null;
        }
    }

    /** A rough law serves for a case that it plainly shows to hold, unless the case may decide a best constant. */
    private Optional<Score> roughly(Setting setting) {
        if (setting.family.closedForm() || hardest == null) {
            return Optional.empty();
        }
        try {
            Score score = scored(setting, true);
            boolean mayDecide = claim.query.free != null && score.need() > (1 - MIN_RISE) * hardest.need();
            return !mayDecide && score.sides().holdsPlainly() ? Optional.of(score) : Optional.empty();
        } catch (EarlyOutcome open) {
            return Optional.empty();
        }
    }

    private Score scored(Setting setting, boolean isRough) {
        // A case that is plainly outside needs no law.
        claim.require(setting, null);
        Instance instance = new Instance(setting, claim, work, isRough);
        claim.require(setting, instance);
        return judge.score(instance);
    }

    /**
     * Doubles the time from the farthest start, while the start outweighs the error term. A rate that is a little too fast
     * shows as a tightness that keeps rising, even where a factor in front hides it from every case.
     */
    private void followContraction(Setting origin) {
        Setting far = origin.with(Parameter.DISTANCE, Double.MAX_VALUE)
                .with(Parameter.DEVIATION, 1)
                .with(Parameter.HEADING, 2)
                .with(Parameter.DIMENSION, Math.min(2, origin.dimension()));
        far = projection.apply(far, 1, Parameter.DISTANCE);
        List<Score> path = new ArrayList<>();
        for (double time = 1; far.varies(Parameter.STEPS) && time < LONGEST_TIME && !isRefuted(); time *= 2) {
            Setting later = far.with(Parameter.STEPS, time * Math.ceil(far.relaxation()));
            Score score = tried(later);
            if (score == null || !score.sides().isResolved()) {
                break;
            }
            // An error term that is spelt inside the carried one is what is left of that from the minimiser.
            Score near = tried(later.with(Parameter.DISTANCE, 0));
            double carried = near == null ? 0 : near.sides().carried();
            if (NEGLIGIBLE * score.sides().against() < score.sides().bias() + carried) {
                break;
            }
            double need = claim.query.free == null ? score.sides().tightness().orElse(0) : score.need();
            path.add(new Score(score.instance(), score.sides(), need, score.rank(), score.refutes()));
        }
        if (trend == null && path.size() >= POINTS_OF_A_TREND && keepsPace(Limit.CONTRACTION, path)) {
            trend = new Judge.Trend(Limit.CONTRACTION, path.subList(path.size() - POINTS_OF_A_TREND, path.size()));
        }
    }

    /**
     * Pushes a case toward a limit: a closed form to the end of its range, and a quadrature while the need rises. Tells
     * whether it got to where the laws end, with no less need.
     */
    private boolean follow(Limit limit, Score origin) {
        boolean closedForm = origin.setting().family.closedForm();
        // A quadrature's trend is judged beside the other families, so one alone follows none.
        if (origin.setting().get(limit.lead()) == 0 || (!closedForm && claim.query.family != null)) {
            return false;
        }
        List<Score> path = new ArrayList<>(List.of(origin));
        Score last = origin;
        Score next = origin;
        while (limit.endingAt(last.setting()).isEmpty()) {
            Setting setting = pushed(limit, limit.rates(), last, 1);
            int outside = coverage.outside();
            next = tried(setting);
            boolean isStuck = setting.get(limit.lead()) == last.setting().get(limit.lead());
            if (isRefuted() || coverage.outside() > outside || isStuck) {
                // The claim itself ends here.
                return false;
            }
            if (next == null || !next.sides().isResolved()) {
                break;
            }
            if (!closedForm && !rises(last, next)) {
                return false;
            }
            last = next;
            path.add(last);
        }
        // What is left of a long stride may hold a peak, or before an unknown law the whole of a rise.
        boolean hasPeaked = closedForm && !limit.isShortened() && !follow(limit.shortened(), last);
        if (hasPeaked || (closedForm && !keepsPace(limit, path))) {
            levels.merge(limit.name(), last.need(), Math::max);
        } else if (trend == null
                && (next == null || !limit.isShortened())
                && last.need() > floor(limit, path)
                && keepsPace(limit, path)
                && isCutShort(limit, last)) {
            trend = new Judge.Trend(limit, path.subList(path.size() - POINTS_OF_A_TREND, path.size()));
        }
        return !rises(last, origin) && last.need() > 0;
    }

    /** A path is not cut short by the end of a range whose parameter makes no difference. */
    private boolean isCutShort(Limit limit, Score last) {
        Map<Parameter, Double> ending = limit.endingAt(last.setting());
        Score before = ending.isEmpty() ? null : tried(pushed(limit, ending, last, -1));
        return before == null || !(before.need() > (1 - MIN_RISE) * last.need());
    }

    /** Returns the need below which a rise means nothing: it comes from a far corner, or from a quadrature that ends early. */
    private double floor(Limit limit, List<Score> path) {
        Score last = path.get(path.size() - 1);
        if (last.setting().family.closedForm()) {
            // Over such ranges a power that goes on overtakes every other case, while a logarithm need not.
            boolean isPower = limit.isShortened()
                    || last.need() > 2 * path.get(path.size() - 2).need();
            return (isPower ? 1 - MIN_RISE : NEGLIGIBLE)
                    * Objects.requireNonNull(hardest).need();
        }
        // The claim or its ties may have ended this limit early on the closed forms.
        return levels.getOrDefault(limit.name(), levels.isEmpty() ? 0.0 : Collections.max(levels.values()));
    }

    /** Tells whether the last rises of a path keep their pace. One that is too short is first extended backward. */
    private boolean keepsPace(Limit limit, List<Score> path) {
        double later = Double.POSITIVE_INFINITY;
        for (int back = 1; back < POINTS_OF_A_TREND; back++) {
            if (path.size() == back) {
                Score earlier = tried(pushed(limit, limit.rates(), path.get(0), -1));
                if (earlier == null) {
                    return false;
                }
                path.add(0, earlier);
            }
            Score from = path.get(path.size() - back - 1);
            Score to = path.get(path.size() - back);
            if (!rises(from, to) || later < MAX_SLOWING * (to.need() - from.need())) {
                return false;
            }
            later = to.need() - from.need();
        }
        return true;
    }

    private static boolean rises(Score from, Score to) {
        return from.need() > 0 && to.need() - from.need() > MIN_RISE * to.need();
    }

    /** Takes one of the limit's strides, forward or back, in these of its parameters. */
    private Setting pushed(Limit limit, Map<Parameter, Double> rates, Score from, double sign) {
        Setting moved = from.setting().moved(rates, sign * limit.stride(from.setting().family));
        return projection.apply(moved, 1, limit.lead());
    }

    /** Returns a case with rounder numbers that is as hard. Each parameter tries its boldest change first. */
    private Score simplified(Score from) {
        Score simplest = from;
        for (int digits = 0; digits <= 3; digits++) {
            for (Parameter parameter : from.setting().family.spans().keySet()) {
                for (double value : rounder(parameter, simplest.setting().get(parameter), digits)) {
                    Setting next = simplest.setting().with(parameter, value);
                    try {
                        Score score =
                                next == simplest.setting() ? simplest : scored(projection.apply(next, 1, null), false);
                        if (judge.isAsHard(score, simplest)) {
                            simplest = score;
                            break;
                        }
                    } catch (EarlyOutcome undecided) {
                        // The case before it stands.
                    }
                }
            }
        }
        return simplest;
    }

    private static double[] rounder(Parameter parameter, double value, int digits) {
        if (digits == 0 || value == 0) {
            return new double[] {parameter.simplest()};
        }
        // Powers of ten on the way from 1 come first.
        DoubleStream nearer = DoubleStream.of(0, 1, 2, 3, 4, 6, 9, 12, 18, 24)
                .filter(power -> digits == 1 && power < Math.abs(Math.log10(value)))
                .map(power -> Double.parseDouble("1e" + (int) Math.copySign(power, value - 1)));
        return DoubleStream.concat(nearer, DoubleStream.of(Numbers.toDigits(value, digits)))
                .toArray();
    }
}

package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.HEADING;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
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
import org.ipla.checks.internal.claim.Instance.Cause;
import org.ipla.checks.internal.claim.Instance.Undecided;
import org.ipla.checks.internal.claim.Judge.Ruling;
import org.ipla.checks.internal.claim.Judge.Score;
import org.ipla.checks.internal.claim.Judge.Trend;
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

    private final Query query;
    private final Conjecture claim;
    private final Judge judge;
    private final Random random;
    private final double effort;
    private final Projection projection;
    private final LawCost work;
    private final Coverage coverage;
    // Where each limit levelled off on the closed forms.
    private final Map<String, Double> levels = new HashMap<>();
    private double planned;
    private @Nullable Score hardest;
    private @Nullable Trend trend;

    ClaimSearch(Query query, Conjecture claim, Judge judge, long seed, double effort) {
        this.query = query;
        this.claim = claim;
        this.judge = judge;
        this.effort = effort;
        random = new Random(new SplittableRandom(seed).nextLong());
        work = new LawCost(effort, query);
        projection = new Projection(claim, setting -> new Instance(setting, query, claim, work));
        coverage = new Coverage(query, claim);
    }

    TextClaim.Result run() {
        List<Family> families = Families.suiting(query, claim);
        // The limits may take half as much again as a family's climbs.
        planned = 1.5 * effort * families.stream().mapToDouble(Family::budget).sum();
        for (Family family : families) {
            if (hardest == null || !judge.isSettledBy(hardest)) {
                search(family);
            }
        }
        if (hardest == null) {
            return coverage.result(new Ruling(Verdict.HOLDS, "", Optional.empty(), 1, Optional.empty()));
        }
        boolean isShown = hardest.refutes() || (query.free != null && hardest.need() > 0);
        return coverage.result(judge.rule(isShown ? simplified(hardest) : hardest, Optional.ofNullable(trend)));
    }

    private void search(Family family) {
        coverage.begin(family);
        double budget = family.budget() * effort;
        List<Score> origins =
                new Climb(family, claim, projection, work, random, this::tried, this::isRefuted).run(budget);
        double end = work.spent() + budget / 2;
        for (Score origin : origins) {
            List<Limit> limits = new ArrayList<>(Limit.of(family, claim));
            if (family.closedForm()) {
                Limit.toward(origin.setting()).ifPresent(limits::add);
                followContraction(origin.setting());
                followContraction(origin.setting()
                        .with(STEP, NEGLIGIBLE * origin.setting().get(STEP)));
            }
            // The first limits matter most. A quadrature follows the others while its budget lasts.
            limits.stream()
                    .takeWhile(unused -> family.closedForm() || work.spent() < end)
                    .forEach(limit -> follow(limit, origin));
        }
    }

    /**
     * Doubles the time from the farthest start, while the start outweighs the error term. A rate that is a little too fast
     * shows as a tightness that keeps rising, even where a factor in front hides it from every case.
     */
    private void followContraction(Setting origin) {
        Setting far = origin.with(DISTANCE, Double.MAX_VALUE)
                .with(DEVIATION, 1)
                .with(HEADING, 2)
                .with(DIMENSION, Math.min(2, origin.dimension()));
        far = projection.apply(far, 1, DISTANCE);
        List<Score> path = new ArrayList<>();
        for (double time = 1; far.varies(STEPS) && time < LONGEST_TIME && !isRefuted(); time *= 2) {
            Score score =
                    tried(far.with(STEPS, time * Math.ceil(far.relaxation()))).orElse(null);
            if (score == null
                    || !score.sides().isResolved()
                    || NEGLIGIBLE * score.sides().against() < score.sides().bias()) {
                break;
            }
            double need = query.free == null ? score.sides().tightness().orElse(0) : score.need();
            path.add(new Score(score.instance(), score.sides(), need, score.rank(), score.refutes()));
        }
        if (trend == null && path.size() >= POINTS_OF_A_TREND && goesOn(Limit.CONTRACTION, path)) {
            trend = new Trend(Limit.CONTRACTION, path.subList(path.size() - POINTS_OF_A_TREND, path.size()));
        }
    }

    private boolean isRefuted() {
        return hardest != null && hardest.refutes();
    }

    /** Scores a case, and enters it in the record of the search. */
    private Optional<Score> tried(Setting setting) {
        work.spend(setting.family().closedForm() ? 1 : COST_OF_A_QUADRATURE_CASE);
        query.progress.accept(Math.min(1, work.spent() / planned));
        try {
            Score score = scored(setting);
            coverage.count(score);
            if (hardest == null || (!hardest.refutes() && (score.refutes() || score.rank() > hardest.rank()))) {
                hardest = score;
            }
            return Optional.of(score);
        } catch (Undecided undecided) {
            coverage.count(undecided, setting, () -> new Instance(setting, query, claim, work));
            return Optional.empty();
        }
    }

    private Score scored(Setting setting) {
        Optional<Assumption> unmet = projection.unmet(setting);
        if (unmet.isPresent()) {
            throw new Undecided(Cause.OUTSIDE, unmet.get().text());
        }
        Instance instance = new Instance(setting, query, claim, work);
        for (Assumption assumption : claim.fixedAssumptions()) {
            if (assumption.usesLaw() && !assumption.isMet(instance, Double.NaN)) {
                throw new Undecided(Cause.OUTSIDE, assumption.text());
            }
        }
        return judge.score(instance);
    }

    /** Pushes a case toward a limit: a closed form to the end of its range, and a quadrature while the need rises. */
    private void follow(Limit limit, Score origin) {
        boolean closedForm = origin.setting().family().closedForm();
        // A quadrature's trend is judged beside the other families, so one alone follows none.
        if (isRefuted() || origin.setting().get(limit.lead()) == 0 || (!closedForm && query.family != null)) {
            return;
        }
        List<Score> path = new ArrayList<>(List.of(origin));
        for (Score last = origin; limit.endingAt(last.setting()).isEmpty(); last = path.get(path.size() - 1)) {
            Setting setting = pushed(limit, last.setting(), 1);
            int outside = coverage.outside();
            Optional<Score> next = tried(setting);
            if (isRefuted()
                    || coverage.outside() > outside
                    || setting.get(limit.lead()) == last.setting().get(limit.lead())) {
                // The claim itself ends here.
                return;
            }
            if (next.isEmpty() || !next.get().sides().isResolved()) {
                break;
            }
            if (!closedForm && !rises(last, next.get())) {
                return;
            }
            path.add(next.get());
        }
        double need = path.get(path.size() - 1).need();
        if (closedForm && !goesOn(limit, path)) {
            levels.merge(limit.name(), need, Math::max);
        } else if (trend == null
                && need > floor(limit, path)
                && goesOn(limit, path)
                && isCutShort(limit, path.get(path.size() - 1))) {
            trend = new Trend(limit, path.subList(path.size() - POINTS_OF_A_TREND, path.size()));
        }
    }

    /** A path is not cut short by the end of a range whose parameter makes no difference. */
    private boolean isCutShort(Limit limit, Score last) {
        Map<Parameter, Double> ending = limit.endingAt(last.setting());
        Setting back = last.setting().moved(ending, -limit.stride(last.setting().family()));
        return ending.isEmpty()
                || tried(projection.apply(back, 1, limit.lead()))
                        .filter(before -> before.need() > (1 - MIN_RISE) * last.need())
                        .isEmpty();
    }

    /** Returns the need below which a rise means nothing: it comes from a far corner, or from a quadrature that ends early. */
    private double floor(Limit limit, List<Score> path) {
        Score last = path.get(path.size() - 1);
        if (last.setting().family().closedForm()) {
            // Over such ranges a power that goes on overtakes every other case, while a logarithm need not.
            boolean isPower = path.size() == 1
                    || last.need() > 2 * path.get(path.size() - 2).need();
            return (isPower ? 1 - MIN_RISE : NEGLIGIBLE)
                    * Objects.requireNonNull(hardest).need();
        }
        // The claim or its ties may have ended this limit early on the closed forms.
        return levels.getOrDefault(
                limit.name(),
                levels.values().stream().mapToDouble(need -> need).max().orElse(0));
    }

    /** Tells whether the last rises of a path keep their pace. One that is too short is first extended backward. */
    private boolean goesOn(Limit limit, List<Score> path) {
        double later = Double.POSITIVE_INFINITY;
        for (int back = 1; back < POINTS_OF_A_TREND; back++) {
            if (path.size() == back) {
                tried(pushed(limit, path.get(0).setting(), -1)).ifPresent(score -> path.add(0, score));
            }
            int i = path.size() - back;
            if (i == 0
                    || !rises(path.get(i - 1), path.get(i))
                    || later
                            < MAX_SLOWING
                                    * (path.get(i).need() - path.get(i - 1).need())) {
                return false;
            }
            later = path.get(i).need() - path.get(i - 1).need();
        }
        return true;
    }

    private static boolean rises(Score from, Score to) {
        return from.need() > 0 && to.need() - from.need() > MIN_RISE * to.need();
    }

    private Setting pushed(Limit limit, Setting from, double sign) {
        return projection.apply(from.moved(limit.rates(), sign * limit.stride(from.family())), 1, limit.lead());
    }

    /** Returns a case with rounder numbers that is as hard. Each parameter tries its boldest change first. */
    private Score simplified(Score from) {
        Score simplest = from;
        for (int digits = 0; digits <= 3; digits++) {
            for (Parameter parameter : from.setting().family().spans().keySet()) {
                for (double value : rounder(parameter, simplest.setting().get(parameter), digits)) {
                    Setting next = simplest.setting().with(parameter, value);
                    try {
                        Score score = next == simplest.setting() ? simplest : scored(projection.apply(next, 1, null));
                        if (judge.isAsHard(score, simplest)) {
                            simplest = score;
                            break;
                        }
                    } catch (Undecided undecided) {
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
        return DoubleStream.concat(nearer, DoubleStream.of(Double.parseDouble(Numbers.rounded(value, digits))))
                .toArray();
    }
}

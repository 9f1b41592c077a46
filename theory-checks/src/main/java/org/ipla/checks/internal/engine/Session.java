package org.ipla.checks.internal.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;

/** One run of a list of checks: its seed, its effort, its false-alarm budget, and what it has found so far. */
public final class Session {
    public static final double FALSE_ALARM_PROBABILITY = 1e-6;

    // Fewer cases or draws than this say too little to be worth their set-up.
    private static final int MIN_COUNT = 4;

    private final long seed;
    private final double effort;
    private final double levelPerCheck;
    private final ObjDoubleConsumer<Description> progress;
    private final ConcurrentMap<String, Once<Finding>> findings = new ConcurrentHashMap<>();

    /** The budget is split over all the checks, whichever are then run, so that one check alone replays exactly. */
    public Session(long seed, double effort, List<? extends Check> checks) {
        this(seed, effort, checks, (check, share) -> {});
    }

    /** {@code progress} hears, from any thread, what share of a check's cases is done. It may throw to end the run. */
    public Session(long seed, double effort, List<? extends Check> checks, ObjDoubleConsumer<Description> progress) {
        this.progress = progress;
        Set<String> ids = new HashSet<>();
        for (Check check : checks) {
            if (!ids.add(check.description().id())) {
                throw new IllegalArgumentException(
                        "two checks have the id '" + check.description().id() + "'");
            }
        }
        this.seed = seed;
        this.effort = effort;
        levelPerCheck = FALSE_ALARM_PROBABILITY
                / (double)
                        Math.max(1, checks.stream().filter(Check::isStatistical).count());
    }

    /** Runs the check, unless it has been run already. */
    public Finding finding(Check check) {
        return findings.computeIfAbsent(check.description().id(), id -> new Once<>(() -> check.run(this)))
                .get();
    }

    /** Returns whether the check has been run, and holds. */
    public boolean hasShown(Check check) {
        return findings.containsKey(check.description().id()) && finding(check).verdict() == Verdict.HOLDS;
    }

    /** Returns whether the check has been run, and fails. */
    public boolean hasFailed(Check check) {
        return findings.containsKey(check.description().id())
                && finding(check).verdict().fails();
    }

    Trial trial(Description description, Function<Case, Outcome> function, int cases, boolean deterministic) {
        return new Trial(
                function, seedFor(description), cases, deterministic, share -> progress.accept(description, share));
    }

    /** Returns a seed for this check alone. It leaves out the potential's name, so that a renamed file replays. */
    public long seedFor(Description description) {
        return SearchCase.mix(seed, description.name());
    }

    public double effort() {
        return effort;
    }

    public int scaled(int count) {
        return (int) Math.max(Math.min(count, MIN_COUNT), Math.ceil(count * effort));
    }

    public double levelPerCheck() {
        return levelPerCheck;
    }
}

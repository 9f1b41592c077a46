package org.ipla.checks.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report.Sensitivity;
import org.ipla.checks.Verdict;
import org.ipla.sampler.internal.Parallel;

/** One run of a list of checks: its seed, its effort, its false-alarm budget, and what it has found so far. */
public final class Session {
    public static final double FALSE_ALARM_PROBABILITY = 1e-6;

    // Fewer cases or draws than this say too little to be worth their set-up.
    private static final int MIN_COUNT = 4;

    private final long seed;
    private final double effort;
    private final double levelPerCheck;
    private final Map<String, Once<Timed>> findings = new ConcurrentHashMap<>();
    private final Map<Description, Double> shares = new HashMap<>();
    private DoubleConsumer progress = share -> {};
    private double sumOfShares;
    private Sensitivity sensitivity = new Sensitivity(0, 0);

    private record Timed(Finding finding, double seconds) {}

    /** The budget is split over all the checks, whichever are then run, so that one check alone replays exactly. */
    public Session(long seed, double effort, List<? extends Check> checks) {
        Set<String> ids = new HashSet<>();
        int statistical = 0;
        for (Check check : checks) {
            String id = check.description().id();
            if (!ids.add(id)) {
                throw new IllegalArgumentException("two checks have the id '" + id + "'");
            }
            statistical += check.isStatistical() ? 1 : 0;
        }
        this.seed = seed;
        this.effort = effort;
        levelPerCheck = FALSE_ALARM_PROBABILITY / Math.max(1, statistical);
    }

    /** Runs these checks, which count alike in the share that the listener is told is done. It may throw to end the run. */
    public void run(List<Check> checks, int threads, DoubleConsumer listener) {
        progress = listener;
        List<Callable<Finding>> tasks = new ArrayList<>();
        for (Check check : checks) {
            shares.put(check.description(), 0.0);
            tasks.add(() -> finding(check));
        }
        Parallel.run(tasks, threads);
    }

    /** Runs the check, unless it has been run already. */
    public Finding finding(Check check) {
        return timed(check).finding();
    }

    /** Returns the check's finding as a report has it. */
    public CheckResult result(Check check) {
        Description description = check.description();
        Finding found = finding(check);
        return new CheckResult(
                description.id(),
                description.family(),
                description.source(),
                description.statement(),
                description.potential(),
                found.verdict(),
                found.proved(),
                found.tightness(),
                found.share(),
                found.message(),
                found.counterexample(),
                seed,
                found.counts().tried(),
                found.counts().met(),
                found.counts().undecided(),
                timed(check).seconds(),
                found.derivation());
    }

    private Timed timed(Check check) {
        Once<Timed> run = new Once<>(() -> {
            long began = System.nanoTime();
            reach(check.description(), 0);
            Finding finding = check.run(this);
            reach(check.description(), 1);
            return new Timed(finding, (double) (System.nanoTime() - began) / 1e9);
        });
        return findings.computeIfAbsent(check.description().id(), id -> run).get();
    }

    /** A check that was not asked for counts for nothing, and none goes backward. */
    synchronized void reach(Description check, double share) {
        double gain = share - shares.getOrDefault(check, 1.0);
        if (gain > 0) {
            shares.put(check, share);
            sumOfShares += gain;
        }
        progress.accept(Math.min(1, sumOfShares / shares.size()));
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

    /** Takes the least relative errors in a kernel that a sample would show. Of several for one error, the weakest counts. */
    public synchronized void detects(double noiseScale, double drift) {
        sensitivity =
                new Sensitivity(Math.max(sensitivity.noiseScale(), noiseScale), Math.max(sensitivity.drift(), drift));
    }

    /** Returns what the samples could detect. It counts only if the checks that it rests on hold. */
    public synchronized Sensitivity sensitivity() {
        return sensitivity;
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

    double levelPerCheck() {
        return levelPerCheck;
    }
}

package org.ipla.experiments.benchmark;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The three ways of timing: the Python baseline, JMH, and the shipped jar. Times are in microseconds a step. Each is the
 * least of several, since other work on the machine can only add to it.
 */
final class Measurements {
    private static final int ROUNDS = 4;
    private static final int JMH_ITERATIONS = 5;

    private Measurements() {}

    record Micro(double time, double bytes) {}

    static Properties baseline(String python, Path scratch) throws IOException, InterruptedException {
        System.err.println("benchmark: SciPy and NumPy");
        Timed run = Timed.run(List.of(python, "experiments/src/test/python/baseline.py"), scratch);
        Properties results = new Properties();
        results.load(new StringReader(run.output()));
        return results;
    }

    /** Returns JMH's results by the name of the method. */
    static Map<String, Micro> micro() throws RunnerException {
        System.err.println("benchmark: JMH");
        Options options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(2)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(JMH_ITERATIONS)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        Map<String, Micro> results = new HashMap<>();
        for (RunResult run : new Runner(options).run()) {
            double bytes = run.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
            results.put(
                    run.getPrimaryResult().getLabel(),
                    new Micro(run.getPrimaryResult().getStatistics().getMin(), bytes));
        }
        return results;
    }

    /** Returns each workload's least time. They take turns, so that a slow spell of the machine falls on them all. */
    static Map<Workload, Double> commands(String jar, Path scratch) throws IOException, InterruptedException {
        Map<Workload, Double> times = new EnumMap<>(Workload.class);
        for (int round = 1; round <= ROUNDS; round++) {
            System.err.println("benchmark: the command, round " + round + " of " + ROUNDS);
            for (Workload workload : Workload.values()) {
                times.merge(workload, time(jar, workload, scratch), Math::min);
            }
        }
        return times;
    }

    private static double time(String jar, Workload workload, Path scratch) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("-jar", jar));
        command.addAll(workload.arguments(scratch));
        command.addAll(List.of(
                "--json",
                "--overwrite",
                "--out",
                scratch.resolve(workload.name()).toString()));
        return 1e6
                / Timed.java(command, scratch)
                        .json()
                        .required("steps_per_second")
                        .asDouble();
    }
}

package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.ipla.experiments.benchmark.Target.atLeast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.sampler.Sample;
import org.ipla.sampler.Tuner;

/** Effective draws for a gradient and for a second, of the tuned sampler and of Stan, warm-up included. */
final class PosteriorBenchmark {
    private static final int SEEDS = 3;
    private static final int WARM_RUNS = 20;

    /** One run: its least bulk ESS, its gradients and its CPU seconds. */
    private record Cost(double ess, double gradients, double seconds) {
        static Cost parse(String line) {
            double[] numbers = Arrays.stream(line.strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Cost(numbers[0], numbers[1], numbers[2]);
        }

        double perGradients() {
            return 1000 * ess / gradients;
        }

        double perSecond() {
            return ess / seconds;
        }
    }

    private PosteriorBenchmark() {}

    /** Samples one posterior with one seed, in a JVM of its own, and prints the cost. Some runs may go before it, uncounted. */
    static final class OneRun {
        private OneRun() {}

        public static void main(String[] args) {
            Posterior posterior = Posterior.valueOf(args[0]);
            double before = 0;
            for (int run = 1; run <= Integer.parseInt(args[2]); run++) {
                sample(posterior, -run, new LongAdder());
                before = cpuSeconds();
            }
            LongAdder gradients = new LongAdder();
            Sample sample = sample(posterior, Long.parseLong(args[1]), gradients);
            if (!sample.warnings().isEmpty()) {
                throw new IllegalStateException(String.join("\n", sample.warnings()));
            }
            double ess = IntStream.range(0, posterior.dimension())
                    .mapToDouble(i -> sample.diagnostics(i).essBulk().value().orElseThrow())
                    .min()
                    .orElseThrow();
            System.out.println(ess + " " + gradients + " " + (cpuSeconds() - before));
        }

        private static Sample sample(Posterior posterior, long seed, LongAdder gradients) {
            return Tuner.of(() -> posterior.potential(gradients::increment))
                    .seed(seed)
                    .threads(1)
                    .sample();
        }

        private static double cpuSeconds() {
            return (double) ProcessHandle.current()
                            .info()
                            .totalCpuDuration()
                            .orElseThrow()
                            .toMillis()
                    / 1000;
        }
    }

    /** Takes the jar, beside which it keeps its files; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException {

        Path scratch = Files.createDirectories(Path.of(args[0]).resolveSibling("runs"));
        List<Cost> stan = stan(scratch);
        Table table = new Table("least bulk ESS");
        for (Posterior posterior : Posterior.values()) {
            List<Cost> ours = ipla(posterior, 0, scratch);
            String name = posterior.name().toLowerCase(Locale.ROOT);
            String byGradients = name + ": for 1000 gradients";
            String byTime = name + ": for a CPU second ÷ Stan's";
            Target ofGradients = posterior == Posterior.SCHOOLS
                    ? atLeast(20).withGoal(50)
                    : atLeast(100).withGoal(400);
            Target ofTime = posterior == Posterior.SCHOOLS
                    ? atLeast(1).withGoal(3)
                    : atLeast(2).withGoal(10);
            double perGradients = median(ours, Cost::perGradients);
            if (stan.isEmpty()) {
                table.row(byGradients, "", perGradients, ofGradients);
                table.skipped(byTime, "no rstan", ofTime);
            } else {
                int first = SEEDS * List.of(Posterior.values()).indexOf(posterior);
                List<Cost> theirs = stan.subList(first, first + SEEDS);
                table.row(
                        byGradients,
                        "Stan has " + Table.shown(median(theirs, Cost::perGradients)),
                        perGradients,
                        ofGradients);
                table.ratio(byTime, median(ours, Cost::perSecond), median(theirs, Cost::perSecond), "a second", ofTime);
                // This run is so short that the JVM's start and its compiler take most of the time.
                if (posterior == Posterior.SCHOOLS) {
                    double warm = median(ipla(posterior, WARM_RUNS, scratch), Cost::perSecond);
                    table.ratio(
                            "the same, after " + WARM_RUNS + " runs in one JVM",
                            warm,
                            median(theirs, Cost::perSecond),
                            "a second",
                            Target.NONE);
                }
            }
        }
    }

    private static List<Cost> ipla(Posterior posterior, int earlierRuns, Path scratch)
            throws IOException, InterruptedException {
        System.err.println("benchmark: " + posterior);
        List<Cost> costs = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            List<String> arguments = List.of(
                    "-cp",
                    System.getProperty("java.class.path"),
                    OneRun.class.getName(),
                    posterior.name(),
                    Integer.toString(seed),
                    Integer.toString(earlierRuns));
            costs.add(Cost.parse(Timed.java(arguments, scratch).output()));
        }
        return costs;
    }

    /** Returns the costs by posterior and then by seed, or none if R or its packages are missing. */
    private static List<Cost> stan(Path scratch) throws IOException, InterruptedException {
        try {
            Timed.run(List.of("Rscript", "-e", "library(rstan); library(posterior)"), scratch);
        } catch (IOException missing) {
            System.err.println("benchmark: Rscript cannot load rstan and posterior, so Stan is left out");
            return List.of();
        }
        System.err.println("benchmark: Stan");
        Path data = scratch.resolve("posteriors.R");
        String lists = Arrays.stream(Posterior.values()).map(Posterior::inR).collect(Collectors.joining(",\n"));
        Files.writeString(data, "list(" + lists + ")\n", UTF_8);
        List<String> command =
                List.of("Rscript", "experiments/src/test/r/baseline.R", data.toString(), Integer.toString(SEEDS));
        return Timed.run(command, scratch)
                .output()
                .lines()
                .filter(line -> line.startsWith("cost "))
                .map(line -> Cost.parse(line.substring("cost ".length())))
                .toList();
    }

    private static double median(List<Cost> costs, ToDoubleFunction<Cost> figure) {
        return figure.applyAsDouble(costs.stream()
                .sorted(Comparator.comparingDouble(figure))
                .toList()
                .get(costs.size() / 2));
    }
}

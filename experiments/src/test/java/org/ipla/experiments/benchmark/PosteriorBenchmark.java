package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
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
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Sample;
import org.ipla.sampler.Tuner;

/** Effective draws for a gradient and for a second, of the tuned sampler and of Stan, warm-up included. */
final class PosteriorBenchmark {
    private static final int SEEDS = 5;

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

    /** Samples one posterior with one seed, in a JVM of its own, and prints the cost. */
    static final class OneRun {
        private OneRun() {}

        public static void main(String[] args) {
            Posterior posterior = Posterior.valueOf(args[0]);
            LongAdder gradients = new LongAdder();
            Sample sample = Tuner.of(() -> posterior.potential(gradients::increment))
                    .seed(Long.parseLong(args[1]))
                    .threads(1)
                    .sample();
            if (!sample.warnings().isEmpty()) {
                throw new IllegalStateException(String.join("\n", sample.warnings()));
            }
            double ess = IntStream.range(0, posterior.dimension())
                    .mapToDouble(i -> sample.diagnostics(i).essBulk().value().orElseThrow())
                    .min()
                    .orElseThrow();
            double seconds = (double) ProcessHandle.current()
                            .info()
                            .totalCpuDuration()
                            .orElseThrow()
                            .toMillis()
                    / 1000;
            System.out.println(ess + " " + gradients + " " + seconds);
        }
    }

    /** Takes the jar, beside which it keeps its files; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException {
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        Path scratch = Files.createDirectories(Path.of(args[0]).resolveSibling("runs"));
        List<Cost> stan = stan(scratch);
        out.println(
                "| posterior | ESS for 1000 gradients | Stan's | floor, goal | ESS a CPU second ÷ Stan's | floor, goal |");
        out.println("|---|---|---|---|---|---|");
        for (Posterior posterior : Posterior.values()) {
            List<Cost> ours = ipla(posterior, scratch);
            double perGradients = median(ours, Cost::perGradients);
            double perSecond = median(ours, Cost::perSecond);
            String floor =
                    posterior == Posterior.SCHOOLS ? verdict(perGradients, 20, 50) : verdict(perGradients, 100, 400);
            List<Object> cells =
                    new ArrayList<>(List.of(posterior.name().toLowerCase(Locale.ROOT), shown(perGradients)));
            if (stan.isEmpty()) {
                cells.addAll(List.of("no rstan", floor, shown(perSecond) + " ÷ no rstan", "not measured"));
            } else {
                int first = SEEDS * List.of(Posterior.values()).indexOf(posterior);
                List<Cost> theirs = stan.subList(first, first + SEEDS);
                double peer = median(theirs, Cost::perSecond);
                cells.addAll(List.of(
                        shown(median(theirs, Cost::perGradients)),
                        floor,
                        shown(perSecond) + " ÷ " + shown(peer) + " = " + shown(perSecond / peer),
                        verdict(perSecond / peer, 2, 10)));
            }
            out.println(cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
        }
    }

    private static List<Cost> ipla(Posterior posterior, Path scratch) throws IOException, InterruptedException {
        System.err.println("benchmark: " + posterior);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<Cost> costs = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            ProcessBuilder process = new ProcessBuilder(
                    java,
                    "-cp",
                    System.getProperty("java.class.path"),
                    OneRun.class.getName(),
                    posterior.name(),
                    Integer.toString(seed));
            costs.add(Cost.parse(Measurements.output(process, scratch)));
        }
        return costs;
    }

    /** Returns the costs by posterior and then by seed, or none if R or its packages are missing. */
    private static List<Cost> stan(Path scratch) throws IOException, InterruptedException {
        try {
            Measurements.output(new ProcessBuilder("Rscript", "-e", "library(rstan); library(posterior)"), scratch);
        } catch (IOException missing) {
            System.err.println("benchmark: Rscript cannot load rstan and posterior, so Stan is left out");
            return List.of();
        }
        System.err.println("benchmark: Stan");
        Path data = scratch.resolve("posteriors.R");
        String lists = Arrays.stream(Posterior.values()).map(Posterior::inR).collect(Collectors.joining(",\n"));
        Files.writeString(data, "list(" + lists + ")\n", UTF_8);
        ProcessBuilder process = new ProcessBuilder(
                "Rscript", "experiments/src/test/r/baseline.R", data.toString(), Integer.toString(SEEDS));
        return Measurements.output(process, scratch)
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

    private static String verdict(double figure, int floor, int goal) {
        return floor + ", " + goal + ": "
                + (figure >= goal ? "both met" : figure >= floor ? "floor met" : "**missed**");
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 3);
    }
}

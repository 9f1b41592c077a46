package org.ipla.experiments.benchmark;

import static org.ipla.experiments.benchmark.Checkout.RELEASE;
import static org.ipla.experiments.benchmark.Target.atMost;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Times what people wait for, through the launcher, beside the last release. */
final class GateBenchmark {
    private static final String LAUNCHER = "./ipla";
    private static final int ROWS = 10_000;
    private static final int MAX_ROUNDS = 7;
    private static final double SECONDS_A_ROW = 15;

    private final Path scratch;
    private final String released;
    private final Table table = new Table("by the clock");

    private GateBenchmark(Path scratch, String released) {
        this.scratch = scratch;
        this.released = released;
    }

    /** Takes the jar, beside which it keeps its files; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Files.createDirectories(Path.of(args[0]).resolveSibling("runs"));
        Timed.run(List.of(LAUNCHER, "--version"), scratch);
        try (Checkout release = Checkout.of(RELEASE, scratch)) {
            GateBenchmark gate = new GateBenchmark(scratch, release.launcher(scratch));
            gate.shortCommands();
            gate.checks();
            gate.build(release);
        }
    }

    private void shortCommands() throws IOException, InterruptedException {
        Target start = atMost(0.6).withGoal(0.35);
        againstRelease("a trivial `law`", start, "law --potential gaussian --dim 3 --tau 0.1");
        againstRelease("a trivial `prox`", start, "prox --potential quartic --tau 0.1 --at 1,2,3");
        againstRelease("`law`, 10,000 rows", atMost(0.25).withGoal(0.05), "law --tau 1e-4", logistic(1));
        againstRelease(
                "`claim`",
                atMost(2),
                "claim W2(k)<=(1-m*tau)^k*W2(0)+1.65*L/m*sqrt(tau*d) --sampler ula --assume tau<=2/(m+L)");
        List<String> prove = command(LAUNCHER, "prove --sampler baoab --set gamma=7 --m 1 --L 10 --tau 0.1");
        table.row(
                "seconds for `prove`", "BAOAB", quickest(List.of(prove)).get(0).seconds(), atMost(2));
    }

    private void checks() throws IOException, InterruptedException {
        Timed paper = againstRelease("`verify`", atMost(0.7).withGoal(0.4), "verify");
        table.row(
                "the least noise error that it catches, in %",
                "its report",
                100 * paper.json().requiredAt("/sensitivity/noise_scale").asDouble(),
                atMost(0.2).withGoal(0.1));
        againstRelease("`verify`, 10,000 rows", atMost(0.5).withGoal(0.2), "verify", logistic(3));
        compare("`verify`, in mixed units ÷ at unit scale", atMost(3).withGoal(1.5), inUnits(1e3), inUnits(1));
    }

    private void build(Checkout release) throws IOException, InterruptedException {
        String name = "`mvn verify` ÷ " + RELEASE + "'s";
        Target target = atMost(0.6).withGoal(0.35);
        if (Boolean.getBoolean("benchmark.noMvnVerify")) {
            table.skipped(name, "left out by `--no-mvn-verify`", target);
            return;
        }
        try (Checkout head = Checkout.of("HEAD", scratch)) {
            List<Timed> runs = quickest(List.of(maven(head), maven(head, "-Plint"), maven(release)));
            double before = runs.get(2).seconds();
            table.ratio(name, runs.get(0).seconds(), before, "s", target);
            table.ratio(
                    "the same with `-Plint`, as " + RELEASE + " always ran its linters",
                    runs.get(1).seconds(),
                    before,
                    "s",
                    Target.NONE);
        }
    }

    private static List<String> maven(Checkout project, String... options) {
        return Stream.concat(
                        Stream.of("mvn", "-B", "-q", "-f", project.folder().toString(), "verify"), Stream.of(options))
                .toList();
    }

    /** Returns the options for a logistic regression with this many coefficients. */
    private String[] logistic(int columns) throws IOException {
        Random random = new Random(1);
        double[][] x = new double[ROWS][];
        Arrays.setAll(x, i -> random.doubles(columns, -2, 2).toArray());
        int[] y = Arrays.stream(x)
                .mapToInt(row -> random.nextDouble() * (1 + Math.exp(-row[0])) < 1 ? 1 : 0)
                .toArray();
        Path data = scratch.resolve("logistic.json");
        new ObjectMapper().writeValue(data.toFile(), Map.of("X", x, "y", y));
        Path model = Files.writeString(scratch.resolve("logistic.model"), ModelBenchmark.MODEL);
        return new String[] {"--potential", model.toString(), "--data", data.toString()};
    }

    /** Returns the check of a coupled quartic whose coordinates are this many times apart in size. */
    private List<String> inUnits(double ratio) throws IOException {
        String source = """
                public class Units implements org.ipla.prox.Potential {
                    final double[] unit = {1 / RATIO, 1, RATIO};
                    public int dimension() { return 3; }
                    double square(double[] x) {
                        double sum = 0;
                        for (int i = 0; i < 3; i++) sum += x[i] * x[i] / (unit[i] * unit[i]);
                        return sum;
                    }
                    public double value(double[] x) { return square(x) * (square(x) / 4 + 0.5); }
                    public void gradient(double[] x, double[] out) {
                        for (int i = 0; i < 3; i++) out[i] = (square(x) + 1) * x[i] / (unit[i] * unit[i]);
                    }
                }
                """;
        Path file = Files.createTempFile(scratch, "Units", ".java");
        Files.writeString(file, source.replace("RATIO", Double.toString(ratio)));
        return command(LAUNCHER, "verify --potential", file.toString());
    }

    private Timed againstRelease(String name, Target target, String line, String... more)
            throws IOException, InterruptedException {
        return compare(
                name + " ÷ " + RELEASE + "'s", target, command(LAUNCHER, line, more), command(released, line, more));
    }

    /** Prints the ratio of two commands' times, and returns the first's quickest run. */
    private Timed compare(String name, Target target, List<String> first, List<String> second)
            throws IOException, InterruptedException {
        List<Timed> runs = quickest(List.of(first, second));
        table.ratio(name, runs.get(0).seconds(), runs.get(1).seconds(), "s", target);
        return runs.get(0);
    }

    private List<String> command(String launcher, String line, String... more) {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(line.split(" ")));
        command.addAll(List.of(more));
        command.add("--json");
        if (line.startsWith("verify")) {
            command.addAll(List.of("--out", scratch.resolve("report").toString()));
        }
        return command;
    }

    /** Runs the commands in turn, so that a busy spell slows them alike, and returns the quickest run of each. */
    private List<Timed> quickest(List<List<String>> commands) throws IOException, InterruptedException {
        Timed[] best = new Timed[commands.size()];
        double spent = 0;
        for (int round = 0; round < MAX_ROUNDS && spent < SECONDS_A_ROW; round++) {
            for (int i = 0; i < best.length; i++) {
                Timed run = Timed.run(commands.get(i), scratch);
                spent += run.seconds();
                best[i] = round == 0 || run.seconds() < best[i].seconds() ? run : best[i];
            }
        }
        return List.of(best);
    }
}

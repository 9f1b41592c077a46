package org.ipla.experiments.benchmark;

import static org.ipla.experiments.benchmark.Target.atLeast;
import static org.ipla.experiments.benchmark.Target.atMost;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.ipla.experiments.benchmark.Measurements.Micro;
import org.openjdk.jmh.runner.RunnerException;

/** Times a step beside SciPy's and at other sizes, and names the machine. */
final class Benchmarks {

    private final Properties baseline;
    private final Map<String, Micro> micro;
    private final Map<Workload, Double> commands;

    private Benchmarks(Properties baseline, Map<String, Micro> micro, Map<Workload, Double> commands) {
        this.baseline = baseline;
        this.micro = micro;
        this.commands = commands;
    }

    /** Takes the jar and the Python to run; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        Path scratch = Files.createDirectories(Path.of(args[0]).resolveSibling("runs"));
        Benchmarks results = new Benchmarks(
                Measurements.baseline(args[1], scratch), Measurements.micro(), Measurements.commands(args[0], scratch));
        results.printRatios();
        results.printKernels();

        results.printMachine();
    }

    private void printRatios() {
        double quartic = commands.get(Workload.QUARTIC);
        double lattice = commands.get(Workload.LATTICE);
        double noise = micro.get("noise").time();
        Table table = new Table("a step's time");
        table.ratio(
                "SciPy ÷ ipla: quartic, d = 1000, τ = 5e-5",
                python("quartic"),
                quartic,
                "µs",
                atLeast(100).withGoal(200));
        table.ratio(
                "SciPy ÷ ipla: that quartic as a `.java` file",
                python("quartic"),
                commands.get(Workload.JAVA_FILE),
                "µs",
                atLeast(35).withGoal(60));
        table.ratio(
                "SciPy ÷ ipla: Ginzburg–Landau, τ = 1e-3",
                python("lattice"),
                lattice,
                "µs",
                atLeast(400).withGoal(1000));
        table.ratio("ipla on the quartic ÷ its noise alone", quartic, noise, "µs", atMost(1.5));
        table.ratio(
                "one chain ÷ two chains on two threads",
                quartic,
                commands.get(Workload.TWO_THREADS),
                "µs",
                atLeast(1.8));
        table.ratio("d = 10000 ÷ d = 1000", commands.get(Workload.TEN_TIMES_D), quartic, "µs", atMost(12));
        table.ratio(
                "all of 2e6 steps ÷ 2e5 steps",
                2 * quartic,
                0.2 * commands.get(Workload.TENTH_OF_THE_STEPS),
                "s",
                atMost(12));
        table.ratio(
                "360 × 400 pixels ÷ 120 × 120",
                commands.get(Workload.LARGE_PICTURE),
                commands.get(Workload.SMALL_PICTURE),
                "µs",
                atMost(12));
        table.ratio(
                "SciPy with a dense matrix ÷ ipla: Ginzburg–Landau",
                python("dense-lattice"),
                lattice,
                "µs",
                Target.NONE);
        table.ratio(
                "ULA as a scheme file ÷ built in",
                micro.get("ulaFile").time(),
                micro.get("ula").time(),
                "µs",
                atMost(1.5));
        table.ratio("NumPy's ULA ÷ ipla's IPLA: quartic", python("ula"), quartic, "µs", Target.NONE);
        table.ratio(
                "Commons RNG's ziggurat ÷ ipla's: 1000 normals",
                micro.get("commonsRng").time(),
                noise,
                "µs",
                Target.NONE);
    }

    private void printKernels() {
        Table table = new Table("bytes that a kernel alone allocates in a step");
        kernel(table, "IPLA, quartic", "quartic");
        kernel(table, "IPLA, quartic with a gradient only", "plain");
        kernel(table, "IPLA, Ginzburg–Landau", "lattice");
        kernel(table, "ULA, quartic", "ula");
        kernel(table, "ULA as a scheme file", "ulaFile");
    }

    private void printMachine() throws IOException {
        Table.paragraph(String.format(
                Locale.ROOT,
                "%s, %d processors, %s; %s %s; %s.",
                processor().orElse(System.getProperty("os.arch")),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                baseline.getProperty("versions")));
    }

    private static Optional<String> processor() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        if (!Files.isReadable(description)) {
            return Optional.empty();
        }
        return Files.readAllLines(description).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst();
    }

    private double python(String name) {
        return Double.parseDouble(baseline.getProperty(name));
    }

    private void kernel(Table table, String name, String method) {
        Micro result = micro.get(method);
        table.row(name, Table.shown(result.time()) + " µs a step", result.bytes(), atMost(1));
    }
}

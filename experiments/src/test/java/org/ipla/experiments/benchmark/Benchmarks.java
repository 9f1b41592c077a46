package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.ipla.experiments.benchmark.Measurements.Micro;
import org.ipla.prox.internal.Numbers;
import org.openjdk.jmh.runner.RunnerException;

/** Takes every measurement and prints the ratios, with their targets, as Markdown. */
final class Benchmarks {
    private final PrintStream out = new PrintStream(System.out, true, UTF_8);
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
        FunctionScaling.print(results.out);
        results.printMachine();
    }

    private void printRatios() {
        double quartic = commands.get(Workload.QUARTIC);
        double lattice = commands.get(Workload.LATTICE);
        double noise = micro.get("noise").time();
        out.println("| ratio of times | µs ÷ µs | measured | target |\n|---|---|---|---|");
        atLeast("SciPy ÷ ipla: quartic, d = 1000, τ = 5e-5", python("quartic"), quartic, 40);
        atMost("ipla on that quartic ÷ its noise alone", quartic, noise, 1.5);
        atLeast(
                "SciPy ÷ ipla: that quartic as a `.java` file",
                python("quartic"),
                commands.get(Workload.JAVA_FILE),
                18);
        atLeast("SciPy ÷ ipla: Ginzburg–Landau, τ = 1e-3", python("lattice"), lattice, 300);
        atLeast("one chain ÷ two chains on two threads, a step", quartic, commands.get(Workload.TWO_THREADS), 1.8);
        atMost("d = 10000 ÷ d = 1000", commands.get(Workload.TEN_TIMES_D), quartic, 12);
        atMost("2e6 steps ÷ 2e5 steps", 2e6 * quartic, 2e5 * commands.get(Workload.TENTH_OF_THE_STEPS), 12);
        atMost(
                "360 × 400 pixels ÷ 120 × 120",
                commands.get(Workload.LARGE_PICTURE),
                commands.get(Workload.SMALL_PICTURE),
                12);
        row("SciPy with a dense matrix ÷ ipla: Ginzburg–Landau", python("dense-lattice"), lattice, "none");
        row("NumPy's ULA ÷ ipla's IPLA: quartic", python("ula"), quartic, "none");
        row(
                "Commons RNG's ziggurat ÷ ipla's: 1000 normals",
                micro.get("commonsRng").time(),
                noise,
                "none");
    }

    private void printKernels() {
        out.println("\n| kernel alone | µs a step | bytes allocated a step |\n|---|---|---|");
        kernel("IPLA, quartic", "quartic");
        kernel("IPLA, quartic with a gradient only", "plain");
        kernel("IPLA, Ginzburg–Landau", "lattice");
        kernel("ULA, quartic", "ula");
    }

    private void printMachine() throws IOException {
        out.printf(
                Locale.ROOT,
                "%n%s, %d processors, %s; %s %s; %s.%n",
                processor().orElse(System.getProperty("os.arch")),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                baseline.getProperty("versions"));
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

    private void atLeast(String name, double above, double below, double target) {
        row(name, above, below, "≥ " + Numbers.exact(target) + (above / below >= target ? ": met" : ": **missed**"));
    }

    private void atMost(String name, double above, double below, double target) {
        row(name, above, below, "≤ " + Numbers.exact(target) + (above / below <= target ? ": met" : ": **missed**"));
    }

    private void row(String name, double above, double below, String target) {
        out.printf("| %s | %s ÷ %s | %s | %s |%n", name, shown(above), shown(below), shown(above / below), target);
    }

    private void kernel(String name, String method) {
        Micro result = micro.get(method);
        out.printf(Locale.ROOT, "| %s | %s | %.2f |%n", name, shown(result.time()), result.bytes());
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 3);
    }
}

package org.ipla.experiments.benchmark;

import static org.ipla.experiments.benchmark.Table.shown;
import static org.ipla.experiments.benchmark.Target.atMost;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Times what a CI gate runs, beside the first release, which it builds from the git history. */
final class GateBenchmark {
    private static final String RELEASE = "1f18643";
    private static final String INPUTS = "experiments/src/test/resources/benchmark/";

    private final Path scratch;

    private GateBenchmark(Path scratch) {
        this.scratch = scratch;
    }

    /** Takes the jar; the working folder is the project's root. */
    public static void main(String[] args) throws IOException, InterruptedException {
        // Outside the project, so that neither build can see the other's files.
        Path scratch = Files.createTempDirectory("ipla-gate");
        try {
            new GateBenchmark(scratch).print(args[0], Boolean.getBoolean("benchmark.noMvnVerify"));
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private void print(String jar, boolean noMvnVerify) throws IOException, InterruptedException {
        Path release = export(RELEASE);
        maven(release, "-Dquick", "-Dmaven.test.skip=true", "package");
        String oldJar = release.resolve("experiments/target/quick/ipla.jar").toString();

        Table table = new Table("the gate");
        // The first call builds the launcher's own jar.
        Timed.run(List.of("./ipla", "--version"), scratch);
        List<Timed> paper = quickest(3, List.of(verify(jar), List.of("./ipla", "verify"), verify(oldJar)));
        Target whole = atMost(1.25).withGoal(0.5);
        compare(table, "`ipla verify`", paper.get(0), paper.get(2), whole);
        compare(table, "`./ipla verify`, with the launcher's JIT options,", paper.get(1), paper.get(2), whole);

        Target potential = atMost(1).withGoal(0.5);
        List<Timed> well = quickest(7, List.of(verify(jar, "Well.java"), verify(oldJar, "Well.java")));
        compare(table, "`verify --potential Well.java`", well.get(0), well.get(1), potential);
        List<String> model = with(verify(jar, "dose.model"), "--data", INPUTS + "dose.csv");
        List<Timed> dose = quickest(7, List.of(verify(jar, "Dose.java"), model, verify(oldJar, "Dose.java")));
        compare(table, "`verify --potential Dose.java`", dose.get(0), dose.get(2), potential);
        compare(
                table,
                "`verify --potential dose.model` (the old jar has `Dose.java`)",
                dose.get(1),
                dose.get(2),
                potential);

        table.row(
                "the smallest noise error that `ipla verify` would catch, in %",
                "its report",
                100 * paper.get(0).json().requiredAt("/sensitivity/noise_scale").asDouble(),
                atMost(0.2).withGoal(0.1));

        String build = "`mvn verify` ÷ " + RELEASE + "'s";
        Target target = atMost(2).withGoal(0.7);
        if (noMvnVerify) {
            table.skipped(build, "left out by `--no-mvn-verify`", target);
        } else {
            table.ratio(build, maven(export("HEAD"), "verify"), maven(export(RELEASE), "verify"), "s", target);
        }
    }

    private static void compare(Table table, String name, Timed now, Timed then, Target target) {
        String from = shown(now.seconds()) + " ÷ " + shown(then.seconds()) + " s; of CPU, " + shown(now.cpuSeconds())
                + " ÷ " + shown(then.cpuSeconds()) + " s";
        table.row(name + " ÷ " + RELEASE + "'s", from, now.seconds() / then.seconds(), target);
    }

    /** Returns a new folder with the files of a commit. */
    private Path export(String commit) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, commit);
        String archive = scratch.resolve("commit.tar").toString();
        try {
            Timed.run(List.of("git", "archive", "--output", archive, commit), scratch);
        } catch (IOException failure) {
            throw new IOException("the gate needs git, and a clone whose history has " + commit, failure);
        }
        Timed.run(List.of("tar", "-xf", archive, "-C", folder.toString()), scratch);
        return folder;
    }

    /** Returns the seconds that the build took. */
    private double maven(Path project, String... arguments) throws IOException, InterruptedException {
        System.err.println("benchmark: mvn " + String.join(" ", arguments));
        List<String> command = new ArrayList<>(List.of("mvn", "-B", "-q", "-f", project.toString()));
        command.addAll(List.of(arguments));
        return Timed.run(command, scratch).seconds();
    }

    /** Runs the commands in turn, so that a busy spell slows them alike, and returns the quickest run of each. */
    private List<Timed> quickest(int rounds, List<List<String>> commands) throws IOException, InterruptedException {
        Timed[] best = new Timed[commands.size()];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < best.length; i++) {
                String report = Files.createTempDirectory(scratch, "report").toString();
                Timed run = Timed.run(with(commands.get(i), "--json", "--out", report), scratch);
                best[i] = round == 0 || run.seconds() < best[i].seconds() ? run : best[i];
            }
        }
        return List.of(best);
    }

    private static List<String> verify(String jar) {
        return List.of(Timed.JAVA, "-jar", jar, "verify");
    }

    private static List<String> verify(String jar, String potential) {
        return with(verify(jar), "--potential", INPUTS + potential);
    }

    private static List<String> with(List<String> command, String... more) {
        return Stream.concat(command.stream(), Stream.of(more)).toList();
    }
}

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
        Timed paper = verify(jar);
        Timed oldPaper = verify(oldJar);
        Target whole = atMost(1.25).withGoal(0.5);
        compare(table, "`ipla verify`", paper, oldPaper, whole);
        // The first call builds the launcher's own jar.
        Timed.run(List.of("./ipla", "--version"), scratch);
        String report = Files.createTempDirectory(scratch, "report").toString();
        table.ratio(
                "`./ipla verify`, with the launcher's JIT options, ÷ " + RELEASE + "'s",
                Timed.run(List.of("./ipla", "verify", "--out", report), scratch).seconds(),
                oldPaper.seconds(),
                "s",
                whole);
        Target potential = atMost(1).withGoal(0.5);
        String well = INPUTS + "Well.java";
        compare(
                table,
                "`verify --potential Well.java`",
                verify(jar, "--potential", well),
                verify(oldJar, "--potential", well),
                potential);
        String dose = INPUTS + "Dose.java";
        Timed oldDose = verify(oldJar, "--potential", dose);
        compare(table, "`verify --potential Dose.java`", verify(jar, "--potential", dose), oldDose, potential);
        Timed model = verify(jar, "--potential", INPUTS + "dose.model", "--data", INPUTS + "dose.csv");
        compare(table, "`verify --potential dose.model` (the old jar has `Dose.java`)", model, oldDose, potential);
        table.row(
                "the smallest noise error that `ipla verify` would catch, in %",
                "its report",
                100 * paper.json().requiredAt("/sensitivity/noise_scale").asDouble(),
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

    private Timed verify(String jar, String... options) throws IOException, InterruptedException {
        String report = Files.createTempDirectory(scratch, "report").toString();
        List<String> arguments = new ArrayList<>(List.of("-jar", jar, "verify", "--json", "--out", report));
        arguments.addAll(List.of(options));
        return Timed.java(arguments, scratch);
    }
}

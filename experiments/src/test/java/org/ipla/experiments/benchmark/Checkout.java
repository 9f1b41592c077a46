package org.ipla.experiments.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** The files of one commit, in a folder outside the project, so that neither build can see the other's. */
record Checkout(Path folder) implements AutoCloseable {
    /** The release that times are compared with. */
    static final String RELEASE = "1ac6b4a";

    static Checkout of(String commit, Path scratch) throws IOException, InterruptedException {
        String archive = scratch.resolve("commit.tar").toString();
        try {
            Timed.run(List.of("git", "archive", "--output", archive, commit), scratch);
        } catch (IOException failure) {
            throw new IOException("this part needs git, and a clone whose history has " + commit, failure);
        }
        Path folder = Files.createTempDirectory("ipla-" + commit);
        Timed.run(List.of("tar", "-xf", archive, "-C", folder.toString()), scratch);
        return new Checkout(folder);
    }

    /** Returns its launcher, having had it build the jar. */
    String launcher(Path scratch) throws IOException, InterruptedException {
        String launcher = folder.resolve("ipla").toString();
        Timed.run(List.of(launcher, "--version"), scratch);
        return launcher;
    }

    String jar(Path scratch) throws IOException, InterruptedException {
        return Path.of(launcher(scratch))
                .resolveSibling("experiments/target/ipla.jar")
                .toString();
    }

    @Override
    public void close() throws IOException {
        PathUtils.deleteDirectory(folder);
    }
}

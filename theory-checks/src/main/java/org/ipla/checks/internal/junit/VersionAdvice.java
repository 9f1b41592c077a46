package org.ipla.checks.internal.junit;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Names the remedy when a user's build mixes two releases of JUnit, which would otherwise end in a bare {@link
 * NoSuchMethodError}. It only advises, since some mixtures work. JUnit finds it as a service.
 */
public final class VersionAdvice implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        advice(Stream.of(
                                "org.junit.jupiter.api.Test",
                                "org.junit.jupiter.engine.JupiterTestEngine",
                                "org.junit.platform.commons.JUnitException",
                                "org.junit.platform.engine.TestEngine",
                                "org.junit.platform.launcher.Launcher")
                        .flatMap(name -> version(name).stream()))
                .ifPresent(System.err::println);
    }

    static Optional<String> advice(Stream<String> versions) {
        // Platform 1.x belongs to Jupiter 5.x.
        var releases = versions.map(version -> version.replaceFirst("^1\\.", "5."))
                .map(version -> version.replaceFirst("^(\\d+\\.\\d+).*", "$1"))
                .distinct()
                .toList();
        return releases.size() < 2
                ? Optional.empty()
                : Optional.of("[WARNING] ipla: this build mixes JUnit " + String.join(" and ", releases)
                        + ", so tests may fail with NoSuchMethodError. Import org.junit:junit-bom in your pom's"
                        + " <dependencyManagement> (type pom, scope import), and give no JUnit dependency a version.");
    }

    private static Optional<String> version(String className) {
        try {
            Class<?> type = Class.forName(className, false, VersionAdvice.class.getClassLoader());
            return Optional.ofNullable(type.getModule().getDescriptor())
                    .flatMap(module -> module.rawVersion())
                    .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }
}

package org.ipla.checks.internal.engine;

import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.engine.JqwikTestEngine;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The one jqwik property, which every claim runs as. jqwik makes the instance, so the trial reaches it by thread. */
final class CheckProperty {
    private static final ThreadLocal<Trial> CURRENT = new ThreadLocal<>();
    // Held here because a logger that nobody holds forgets its level;
    // it would note for every claim that no file is kept.
    private static final Logger CONFIGURATION_LOG = Logger.getLogger("net.jqwik.engine");

    // jqwik's stores are not thread-safe. A thread holds this while jqwik runs, and lets go to evaluate its claim.
    private static final Lock JQWIK = new ReentrantLock();

    private static final Launcher LAUNCHER = LauncherFactory.create(LauncherConfig.builder()
            .enableTestEngineAutoRegistration(false)
            .enableTestExecutionListenerAutoRegistration(false)
            .enableLauncherSessionListenerAutoRegistration(false)
            .enableLauncherDiscoveryListenerAutoRegistration(false)
            .enablePostDiscoveryFilterAutoRegistration(false)
            .addTestEngines(new JqwikTestEngine())
            .build());
    private static final LauncherDiscoveryRequest REQUEST = LauncherDiscoveryRequestBuilder.request()
            .selectors(DiscoverySelectors.selectClass(CheckProperty.class))
            .enableImplicitConfigurationParameters(false)
            .configurationParameter("jqwik.database", "")
            .configurationParameter("jqwik.reporting.onlyfailures", "true")
            .configurationParameter("jqwik.reporting.usejunitplatform", "true")
            .build();

    /** Gives jqwik the trial's seed, for which it has no global setting, and its number of tries. */
    static final class Settings implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setSeed(Long.toString(trial().seed()));
            context.attributes().setTries(trial().tries());
            return property.execute();
        }
    }

    @Property(edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.FULL)
    @AddLifecycleHook(Settings.class)
    boolean holds(@ForAll("tries") BooleanSupplier attempt) {
        JQWIK.unlock();
        try {
            return attempt.getAsBoolean();
        } finally {
            JQWIK.lock();
        }
    }

    @Provide
    Arbitrary<BooleanSupplier> tries() {
        return Arbitraries.fromGenerator(trial()::generate);
    }

    /** Runs the trial. jqwik keeps its state by thread, so this thread must not be inside another property. */
    static void execute(Trial trial) {
        CONFIGURATION_LOG.setLevel(Level.WARNING);
        CURRENT.set(trial);
        try {
            for (var failure : exclusively(CheckProperty::launch).getFailures()) {
                Throwable thrown = failure.getException();
                // That is how jqwik reports a counterexample, which the trial has kept.
                if (!(thrown instanceof AssertionError)) {
                    throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
                }
            }
        } finally {
            CURRENT.remove();
        }
    }

    /** Calls jqwik under its lock. */
    static <T> T exclusively(Supplier<T> call) {
        JQWIK.lock();
        try {
            return call.get();
        } finally {
            JQWIK.unlock();
        }
    }

    private static TestExecutionSummary launch() {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LAUNCHER.execute(REQUEST, listener);
        return listener.getSummary();
    }

    private static Trial trial() {
        return Objects.requireNonNull(CURRENT.get(), "this property runs only through a Trial");
    }
}

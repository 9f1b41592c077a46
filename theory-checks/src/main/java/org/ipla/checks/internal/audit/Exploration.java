package org.ipla.checks.internal.audit;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.testpotential.Rounding;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.function.Traits;

/** What is found out about a potential before any check: where it lives, where it is finite, and how it rounds. */
final class Exploration {
    private final Supplier<Potential> instance;
    private final Constants declared;
    private final Once<Centre> mode;
    private final Once<DomainScan> domain;
    private final Once<Rounding> rounding = new Once<>(this::measureRounding);

    /** {@code instance} gives the calling thread's own. */
    Exploration(Supplier<Potential> instance, Constants declared) {
        this.instance = instance;
        this.declared = declared;
        mode = new Once<>(() -> Centre.of(instance.get(), declared.whyOutsideV().isPresent()));
        domain = new Once<>(() -> DomainScan.of(instance.get(), mode.get()));
    }

    Centre mode() {
        return mode.get();
    }

    DomainScan domain() {
        return domain.get();
    }

    /** Returns a point of the wall. Only a potential outside (V) may have one. */
    Optional<Edge> wall() {
        if (declared.whyOutsideV().isEmpty()) {
            return Optional.empty();
        }
        // A constraint is a wall however far out it lies, though as at an overflow the gradient goes on.
        boolean isConstrained = instance.get() instanceof HasSplit split
                && split.nonsmooth().traits().domain() != Traits.Domain.EVERYWHERE;
        return isConstrained ? domain().edge() : domain().wall();
    }

    TestPotential testPotential(Constants constants, boolean tailsAreEstimated) {
        return testPotential(constants, tailsAreEstimated, rounding.get());
    }

    private TestPotential testPotential(Constants constants, boolean tailsAreEstimated, Rounding measured) {
        // At a wall the gradient no longer determines the prox, just as at a kink.
        return new TestPotential(
                instance.get(),
                mode().centre(),
                mode().widths(),
                wall().isPresent() ? constants.notDifferentiable() : constants,
                tailsAreEstimated,
                measured,
                wall().map(edge -> domain().interior()));
    }

    private Rounding measureRounding() {
        Rounding plain = Rounding.plain(mode().centre().length);
        try {
            return Rounding.measure(testPotential(declared, false, plain));
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError leftToTheChecks) {
            return plain;
        }
    }
}

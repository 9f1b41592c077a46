package org.ipla.experiments.internal.potential;

import java.util.Objects;
import java.util.function.Supplier;
import org.ipla.experiments.internal.source.JavaSource;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;

/**
 * A user's potential whose exceptions come out with their line and the point. Solvers are chosen by {@code instanceof},
 * so there is a subclass for each set of optional interfaces.
 */
class GuardedPotential implements Potential {
    private final Potential user;
    private final JavaSource origin;

    private GuardedPotential(Potential user, JavaSource origin) {
        this.user = user;
        this.origin = origin;
    }

    static Potential of(Potential user, JavaSource origin) {
        if (user instanceof HasSplit) {
            return user instanceof HasHessian ? new WithAll(user, origin) : new WithSplit(user, origin);
        }
        if (user instanceof HasHessian) {
            return user instanceof HasProx ? new WithBoth(user, origin) : new WithHessian(user, origin);
        }
        return user instanceof HasProx ? new WithProx(user, origin) : new GuardedPotential(user, origin);
    }

    @Override
    public int dimension() {
        return ask("dimension", user::dimension);
    }

    @Override
    public Constants constants() {
        return ask("constants", user::constants);
    }

    @Override
    public double value(double[] x) {
        try {
            return user.value(x);
        } catch (Throwable failure) {
            throw blame("value", failure, x);
        }
    }

    @Override
    public void gradient(double[] x, double[] out) {
        try {
            user.gradient(x, out);
        } catch (Throwable failure) {
            throw blame("gradient", failure, x);
        }
    }

    final void guardedHessianTimes(double[] x, double[] v, double[] out) {
        try {
            ((HasHessian) user).hessianTimes(x, v, out);
        } catch (Throwable failure) {
            throw blame("hessianTimes", failure, x);
        }
    }

    final Potential guardedSmooth() {
        return of(ask("smooth", ((HasSplit) user)::smooth), origin);
    }

    final ConvexFunction guardedNonsmooth() {
        return new GuardedFunction(ask("nonsmooth", ((HasSplit) user)::nonsmooth), this);
    }

    final Prox guardedProx() {
        Prox own = ask("prox", ((HasProx) user)::prox);
        return new Prox() {
            @Override
            public double approximate(double[] x, double tau, double delta, double[] out) {
                try {
                    return own.approximate(x, tau, delta, out);
                } catch (Throwable failure) {
                    throw blame("the prox", failure, x);
                }
            }

            @Override
            public int iterations() {
                return ask("iterations", own::iterations);
            }
        };
    }

    final <T> T ask(String method, Supplier<T> call) {
        try {
            return Objects.requireNonNull(call.get(), "it returned null");
        } catch (Throwable failure) {
            throw origin.blame(method, failure, "");
        }
    }

    final RuntimeException blame(String method, Throwable failure, double[] x) {
        return failure instanceof NumericalException numerical
                ? numerical
                : origin.blame(method, failure, " at x = " + Vectors.show(x));
    }

    private static class WithHessian extends GuardedPotential implements HasHessian {
        WithHessian(Potential user, JavaSource origin) {
            super(user, origin);
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            guardedHessianTimes(x, v, out);
        }
    }

    private static class WithProx extends GuardedPotential implements HasProx {
        WithProx(Potential user, JavaSource origin) {
            super(user, origin);
        }

        @Override
        public Prox prox() {
            return guardedProx();
        }
    }

    private static final class WithBoth extends WithHessian implements HasProx {
        WithBoth(Potential user, JavaSource origin) {
            super(user, origin);
        }

        @Override
        public Prox prox() {
            return guardedProx();
        }
    }

    private static class WithSplit extends WithProx implements HasSplit {
        WithSplit(Potential user, JavaSource origin) {
            super(user, origin);
        }

        @Override
        public Potential smooth() {
            return guardedSmooth();
        }

        @Override
        public ConvexFunction nonsmooth() {
            return guardedNonsmooth();
        }
    }

    private static final class WithAll extends WithSplit implements HasHessian {
        WithAll(Potential user, JavaSource origin) {
            super(user, origin);
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            guardedHessianTimes(x, v, out);
        }
    }
}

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
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.Vectors;

/** Wraps a user's potential, so that its exceptions come out with their line and the point. */
record Guard(Potential user, JavaSource origin) {
    /** Solvers are chosen by {@code instanceof}, so the result has the same optional interfaces as the user's. */
    Potential potential() {
        if (user instanceof HasSplit) {
            return user instanceof HasHessian ? new WithAll() : new WithSplit();
        }
        if (user instanceof HasHessian) {
            return user instanceof HasProx ? new WithBoth() : new WithHessian();
        }
        return user instanceof HasProx ? new WithProx() : new Plain();
    }

    private <T> T ask(String method, Supplier<T> call) {
        try {
            return Objects.requireNonNull(call.get(), "it returned null");
        } catch (Throwable failure) {
            throw origin.blame(method, failure, "");
        }
    }

    private RuntimeException blame(String method, Throwable failure, double[] x) {
        return failure instanceof NumericalException numerical
                ? numerical
                : origin.blame(method, failure, " at x = " + Vectors.show(x));
    }

    class Plain implements Potential {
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

        /** Serves the subclasses that declare {@link HasHessian}. */
        public void hessianTimes(double[] x, double[] v, double[] out) {
            try {
                ((HasHessian) user).hessianTimes(x, v, out);
            } catch (Throwable failure) {
                throw blame("hessianTimes", failure, x);
            }
        }
    }

    private class WithProx extends Plain implements HasProx {
        @Override
        public Prox prox() {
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
    }

    private class WithSplit extends WithProx implements HasSplit {
        @Override
        public Potential smooth() {
            return new Guard(ask("smooth", ((HasSplit) user)::smooth), origin).potential();
        }

        @Override
        public ConvexFunction nonsmooth() {
            ConvexFunction own = ask("nonsmooth", ((HasSplit) user)::nonsmooth);
            return new ConvexFunction() {
                @Override
                public int dimension() {
                    return ask("dimension", own::dimension);
                }

                @Override
                public Traits traits() {
                    return ask("traits", own::traits);
                }

                @Override
                public double value(double[] x) {
                    try {
                        return own.value(x);
                    } catch (Throwable failure) {
                        throw blame("value", failure, x);
                    }
                }

                @Override
                public void subgradient(double[] x, double[] out) {
                    try {
                        own.subgradient(x, out);
                    } catch (Throwable failure) {
                        throw blame("subgradient", failure, x);
                    }
                }

                @Override
                public double prox(double[] x, double tau, double delta, double[] out) {
                    try {
                        return own.prox(x, tau, delta, out);
                    } catch (Throwable failure) {
                        throw blame("the prox", failure, x);
                    }
                }
            };
        }
    }

    private final class WithHessian extends Plain implements HasHessian {}

    private final class WithBoth extends WithProx implements HasHessian {}

    private final class WithAll extends WithSplit implements HasHessian {}
}

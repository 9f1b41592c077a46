package org.ipla.checks.internal.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ipla.sampler.Scheme;

/**
 * The deterministic half of a scheme's step, as the exact law reads it. It shares no code with the kernel, which the law
 * judges. Every trait defaults to what promises least, and a scheme that is not listed here has no exact law.
 */
public abstract class SchemeMap {
    private static final Map<Scheme, SchemeMap> MAPS = Map.of(
            Scheme.IPLA,
            new Proximal(),
            Scheme.ULA,
            new Explicit(),
            Scheme.TULA,
            new Tamed(),
            Scheme.TRAPEZOID,
            new Reflected(),
            Scheme.PGLA,
            new ProximalGradient(),
            Scheme.MYULA,
            new Smoothed());

    /** The scheme on a·x²/2, if it is linear there. */
    @FunctionalInterface
    interface Linear {
        Multiplier at(double tau, double precision);
    }

    /**
     * The factor g of x, in forms that each keep their relative accuracy.
     *
     * @param logSize log |g|
     * @param gap 1 − g
     * @param stationaryExcess a·variance − 1 in the limit, which is 2τa/(1 − g²) − 1
     * @param readout the draw over the state; 1 unless {@link #drawsProx}
     */
    record Multiplier(double factor, double logSize, double gap, double stationaryExcess, double readout) {}

    /** Returns the schemes that have a map, in the catalogue's order. */
    public static List<Scheme> schemes() {
        return Scheme.all().stream().filter(MAPS::containsKey).toList();
    }

    static SchemeMap of(Scheme scheme) {
        SchemeMap map = MAPS.get(scheme);
        if (map == null) {
            throw new NoExactLawException(scheme + " has none here"
                    + (scheme.isMetropolis() ? ", though its stationary law is the target itself" : "")
                    + "; the samplers that have one are "
                    + schemes().stream().map(Scheme::name).collect(Collectors.joining(", ")));
        }
        return map;
    }

    /** Returns the image of a signed coordinate or a radius. */
    abstract double apply(Drift v, double x);

    Optional<Linear> linear() {
        return Optional.empty();
    }

    /** Returns the τa from which on the chain diverges on a Gaussian. */
    double stabilityLimit() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether it moves each coordinate of a separable potential by itself. */
    boolean isCoordinatewise() {
        return false;
    }

    /** Returns whether it needs ∇V only after the move, so that it is defined beyond a wall and never diverges. */
    boolean isImplicit() {
        return false;
    }

    /** Returns the step of its prox. */
    double proxStep(Dynamics dynamics) {
        return dynamics.tau();
    }

    /** Returns the map of the first step, from a start that is a draw and no hidden state. */
    SchemeMap first() {
        return this;
    }

    /**
     * Returns whether the map moves a hidden state, whose inexact prox is the draw. Unless there is a {@link #first} map, the
     * first state is then the start plus noise. The map counts a prox error twice.
     */
    boolean drawsProx() {
        return false;
    }

    /** 2 prox(u) − u, with half the step in the prox. */
    private static final class Reflected extends SchemeMap {
        @Override
        double apply(Drift v, double u) {
            return 2 * v.prox(u) - u;
        }

        @Override
        Optional<Linear> linear() {
            return Optional.of((tau, a) -> {
                double s = tau * a;
                double c = 2 / (2 + s);
                double g = Math.fma(-tau, a, 2) / (2 + s);
                double logSize = s < 1 ? Math.log1p(-s * c) : s < 4 ? Math.log(Math.abs(g)) : Math.log1p(-2 * c);
                return new Multiplier(g, logSize, s * c, 0, c);
            });
        }

        @Override
        boolean isCoordinatewise() {
            return true;
        }

        @Override
        boolean isImplicit() {
            return true;
        }

        @Override
        double proxStep(Dynamics dynamics) {
            return dynamics.tau() / 2;
        }

        @Override
        boolean drawsProx() {
            return true;
        }
    }

    /** prox(x). */
    private static final class Proximal extends SchemeMap {
        @Override
        double apply(Drift v, double x) {
            return v.prox(x);
        }

        @Override
        Optional<Linear> linear() {
            return Optional.of((tau, a) -> {
                double s = tau * a;
                return new Multiplier(1 / (1 + s), -Math.log1p(s), s / (1 + s), s * (3 + 2 * s) / (2 + s), 1);
            });
        }

        @Override
        boolean isCoordinatewise() {
            return true;
        }

        @Override
        boolean isImplicit() {
            return true;
        }
    }

    /** x − τ∇V(x). */
    private static final class Explicit extends SchemeMap {
        @Override
        double apply(Drift v, double x) {
            return x - v.explicitMove(x);
        }

        @Override
        Optional<Linear> linear() {
            return Optional.of((tau, a) -> {
                // Fused, since 1 − τa and 2 − τa cancel at the step sizes on which hypotheses end.
                double s = tau * a;
                double g = Math.fma(-tau, a, 1);
                double room = Math.fma(-tau, a, 2);
                double logSize = s < 0.5 ? Math.log1p(-s) : s < 1.5 ? Math.log(Math.abs(g)) : Math.log1p(-room);
                return new Multiplier(g, logSize, s, s / room, 1);
            });
        }

        @Override
        double stabilityLimit() {
            return 2;
        }

        @Override
        boolean isCoordinatewise() {
            return true;
        }
    }

    /** x − τ∇V(x)/(1 + τ|∇V(x)|). */
    private static final class Tamed extends SchemeMap {
        @Override
        double apply(Drift v, double x) {
            double move = v.explicitMove(x);
            return x - move / (1 + Math.abs(move));
        }
    }

    /** x − τF′(x). */
    private static class Descent extends SchemeMap {
        @Override
        double apply(Drift v, double x) {
            return x - v.smoothMove(x);
        }

        @Override
        boolean isCoordinatewise() {
            return true;
        }
    }

    /** From one point before PGLA's prox to the next: the prox of τG, and then a step down F. */
    private static final class ProximalGradient extends Descent {
        @Override
        double apply(Drift v, double y) {
            return super.apply(v, v.prox(y));
        }

        @Override
        SchemeMap first() {
            return new Descent();
        }

        @Override
        boolean drawsProx() {
            return true;
        }
    }

    /** A step down F, and down the envelope of G, whose slope is (x − prox(x))/s. */
    private static final class Smoothed extends Descent {
        @Override
        double apply(Drift v, double x) {
            return super.apply(v, x)
                    - v.dynamics().tau() * (x - v.prox(x)) / v.dynamics().smoothing();
        }

        @Override
        double proxStep(Dynamics dynamics) {
            return dynamics.smoothing();
        }
    }
}

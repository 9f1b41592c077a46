package org.ipla.checks.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Program;

/**
 * A scheme's step on one coordinate, as the quadrature reads it. It shares no code with the kernel, which the law judges. It
 * comes from the scheme's {@link FileMap file}, but for those whose chain is a hidden state or needs a split of V. Every trait
 * defaults to what promises least.
 */
public abstract class SchemeMap {
    private static final Map<Scheme, SchemeMap> MAPS = Map.of(
            Scheme.TRAPEZOID, new Reflected(), Scheme.PGLA, new ProximalGradient(), Scheme.MYULA, new Smoothed());
    private static final Map<Scheme, FileMap.Shape> SHAPES = Collections.synchronizedMap(new WeakHashMap<>());

    /** Returns the built-in schemes that have a law, on Gaussians at least. */
    public static List<Scheme> schemes() {
        return Scheme.all().stream().filter(scheme -> !scheme.isMetropolis()).toList();
    }

    /** Returns the scheme's file, compiled; nothing if it has none. */
    public static Optional<Program> program(Scheme scheme) {
        return scheme.isMetropolis() || scheme.usesSplit()
                ? Optional.empty()
                : Optional.of(shape(scheme).program());
    }

    /** Says why the scheme has no law by quadrature, if it has none. */
    public static Optional<String> whyNoGrid(Scheme scheme) {
        return MAPS.containsKey(scheme) ? Optional.empty() : shape(scheme).whyNoGrid();
    }

    static SchemeMap of(Scheme scheme, double tau) {
        SchemeMap map = MAPS.get(scheme);
        return map != null ? map : new FileMap(shape(scheme), tau);
    }

    private static FileMap.Shape shape(Scheme scheme) {
        return SHAPES.computeIfAbsent(
                scheme, unused -> FileMap.Shape.of(Program.compile(scheme.text().orElseThrow(), scheme.constants())));
    }

    /** Returns the image of a signed coordinate or a radius. */
    abstract double apply(Drift v, double x);

    /** Returns the sd of a step where V is flat. */
    double noiseScale(double tau) {
        return Math.sqrt(2 * tau);
    }

    /** Returns whether the step is this map plus noise. */
    boolean addsNoise() {
        return true;
    }

    /** Returns whether an error only moves the map's image, so that a random one can be averaged over. */
    boolean takesRandomError() {
        return false;
    }

    /** Returns whether it asks for ∇V at a point that no prox has given, which may lie beyond a wall. */
    boolean needsGradient() {
        return !isImplicit();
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

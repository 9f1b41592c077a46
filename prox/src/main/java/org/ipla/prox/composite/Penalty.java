package org.ipla.prox.composite;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ipla.prox.HasProx;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** A convex term that {@link Composite} adds to a smooth potential: one of {@link ConvexFunctions}, in any dimension. Immutable. */
public final class Penalty {
    // Within this range the squares of total variation's dual variable neither overflow nor underflow.
    private static final double MIN_WEIGHT = 1e-60;
    private static final double MAX_WEIGHT = 1e60;

    /** Gives the same term as a new function of any dimension. */
    final IntFunction<ConvexFunction> functions;
    /** Gives the sum with a data term, if that has a solver of its own. */
    final Function<Deblurring, Optional<HasProx>> withData;

    private Penalty(IntFunction<ConvexFunction> functions) {
        this(functions, data -> Optional.empty());
    }

    private Penalty(IntFunction<ConvexFunction> functions, Function<Deblurring, Optional<HasProx>> withData) {
        this.functions = functions;
        this.withData = withData;
    }

    /** Returns weight · Σ|x_i|. */
    public static Penalty l1(double weight) {
        Require.atLeast("the weight", 0, weight);
        return new Penalty(d -> ConvexFunctions.scale(ConvexFunctions.l1(d), weight));
    }

    /** Returns weight · Σ h(x_i), where h(x) = x²/2 up to |x| = t, and t(|x| − t/2) beyond. */
    public static Penalty huber(double weight, double t) {
        Require.atLeast("the weight", 0, weight);
        Require.positive("t", t);
        return new Penalty(d -> ConvexFunctions.scale(ConvexFunctions.huber(d, t), weight));
    }

    /**
     * Returns 0 where every coordinate lies between the limits, and +∞ elsewhere; a limit may be infinite. IPLA adds its
     * noise after the prox, so its draws stray outside by about √(2τ).
     */
    public static Penalty box(double low, double high) {
        if (!(low < high)) {
            throw new IllegalArgumentException(
                    "a box needs low < high, not " + Numbers.exact(low) + " and " + Numbers.exact(high));
        }
        return new Penalty(d -> ConvexFunctions.box(Vectors.filled(d, low), Vectors.filled(d, high)));
    }

    /**
     * Returns weight · Σ|∇x|, the isotropic total variation of a picture that is stored row by row. The differences are
     * forward ones, and none is taken across the border.
     */
    public static Penalty totalVariation(double weight, int rows, int columns) {
        if (Require.atLeast("the weight", 0, weight) != 0 && (weight < MIN_WEIGHT || weight > MAX_WEIGHT)) {
            throw new IllegalArgumentException(
                    "the weight must be 0, or between 1e-60 and 1e60, not " + Numbers.exact(weight));
        }
        int pixels = Blur.pixels(rows, columns);
        return new Penalty(
                d -> {
                    if (d != pixels) {
                        throw new IllegalArgumentException("the total variation is of " + rows + " rows of " + columns
                                + " pixels, but the dimension is " + d);
                    }
                    return ConvexFunctions.scale(ConvexFunctions.totalVariation(rows, columns), weight);
                },
                data -> data.blur.rows == rows && data.blur.columns == columns
                        ? Optional.of(new TvDeblurring(data, weight))
                        : Optional.empty());
    }
}

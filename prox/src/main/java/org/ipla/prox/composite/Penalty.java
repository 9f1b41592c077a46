package org.ipla.prox.composite;

import java.util.Optional;
import java.util.function.IntFunction;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** A convex term that {@link Composite} adds to a smooth potential: one of {@link ConvexFunctions}, in any dimension. Immutable. */
public final class Penalty {
    private final IntFunction<ConvexFunction> functions;

    private Penalty(IntFunction<ConvexFunction> functions) {
        this.functions = functions;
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
        return new Penalty(new TotalVariation(weight, rows, columns));
    }

    /** Returns the same term as a new function of this dimension. */
    ConvexFunction inDimension(int dimension) {
        return functions.apply(dimension);
    }

    /** Returns the term if it is the total variation of this blur's pictures. */
    Optional<TotalVariation> asVariationOf(Blur blur) {
        return functions instanceof TotalVariation variation && variation.fits(blur)
                ? Optional.of(variation)
                : Optional.empty();
    }
}

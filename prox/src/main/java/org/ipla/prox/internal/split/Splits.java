package org.ipla.prox.internal.split;

import java.util.Map;
import java.util.Optional;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.formula.Formula;
import org.ipla.prox.internal.model.Graph;
import org.ipla.prox.internal.model.Kinks;
import org.ipla.prox.internal.model.ModelCompiler;
import org.ipla.prox.internal.model.ModelPotential;

/** Decides what F and G are in V = F + G. The kernels and the exact laws must agree on that. */
public final class Splits {
    private Splits() {}

    /**
     * Returns the split that V shows, or that of a separable formula read as a model. It is empty if V is smooth, so G = 0.
     *
     * @throws IllegalArgumentException if V is known to have a kink, and has no split
     */
    public static Optional<HasSplit> of(Potential v) {
        if (v instanceof HasSplit split) {
            return Optional.of(split);
        }
        v.constants().whyNoProx().ifPresent(refusal -> {
            throw new IllegalArgumentException(refusal);
        });
        if (v instanceof Separable separable && separable.profile() instanceof Formula formula) {
            return Kinks.first(sum(formula, 1)).map(kink -> split(formula, v.dimension()));
        }
        if (v instanceof Radial radial && hasKink(radial)) {
            throw unsplit("a radial one shows none. Write it as a model, with norm2(x) for r");
        }
        if (!v.constants().isDifferentiable()) {
            throw unsplit("this one is not differentiable and shows none; a prox of its own is that of all of V."
                    + " Let it extend SplitPotential or implement HasSplit");
        }
        return Optional.empty();
    }

    private static boolean hasKink(Radial radial) {
        double slope = radial.profile().slope(0);
        return (Double.isFinite(slope) && slope != 0)
                || (radial.profile() instanceof Formula formula
                        && Kinks.first(sum(formula, 1)).isPresent());
    }

    private static HasSplit split(Formula formula, int dimension) {
        if (ModelPotential.factory(sum(formula, dimension), smooth -> Constants.none())
                        .get()
                instanceof HasSplit split) {
            return split;
        }
        // The model's own refusal has its place in the text that was made here, which the user has not seen.
        throw unsplit("a kink of this formula is concave, or stands inside another"
                + " function. Write each as a term of its own, such as 2*abs(x - 1)");
    }

    private static Graph sum(Formula formula, int dimension) {
        return ModelCompiler.compile(
                "parameter " + formula.variable() + "[" + dimension + "]\nV = sum(" + formula.text() + ")", Map.of());
    }

    private static IllegalArgumentException unsplit(String why) {
        return new IllegalArgumentException("PGLA and MYULA need a potential with kinks to be split into a smooth part"
                + " and a convex one, but " + why + ", or use ipla or trapezoid, which need no split");
    }
}

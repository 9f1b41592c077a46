package org.ipla.prox.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.prox.Potential;
import org.jspecify.annotations.Nullable;

/**
 * Walls that a potential declares, from which a sampler can reflect. It may have others too.
 *
 * @param halfSpaces each is at most 0 inside
 * @param balls the norm of each vector is at most 1 inside
 * @param interior a point clear of all the potential's constraints, if one is known
 */
public record Region(List<AffineForm> halfSpaces, List<List<AffineForm>> balls, double @Nullable [] interior) {
    public static final Region EVERYWHERE = new Region(List.of(), List.of(), null);

    /** A potential that knows its walls. */
    public interface Source {
        Region region();
    }

    public static Region of(Potential potential) {
        return potential instanceof Source source ? source.region() : EVERYWHERE;
    }

    public boolean hasWalls() {
        return !halfSpaces.isEmpty() || !balls.isEmpty();
    }

    /** Returns the walls in other coordinates. */
    public Region map(UnaryOperator<AffineForm> change) {
        return new Region(
                halfSpaces.stream().map(change).toList(),
                balls.stream().map(ball -> ball.stream().map(change).toList()).toList(),
                null);
    }
}

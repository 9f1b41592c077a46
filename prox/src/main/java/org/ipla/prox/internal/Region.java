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
 * @param l1Balls the ℓ₁ norm of each vector is at most 1 inside
 * @param interior a point clear of all the potential's constraints, if one is known
 */
public record Region(
        List<AffineForm> halfSpaces,
        List<List<AffineForm>> balls,
        List<List<AffineForm>> l1Balls,
        double @Nullable [] interior) {
    public static final Region EVERYWHERE = new Region(List.of(), List.of(), null);

    /** A potential that knows its walls. */
    public interface Source {
        Region region();
    }

    public Region(List<AffineForm> halfSpaces, List<List<AffineForm>> balls, double @Nullable [] interior) {
        this(halfSpaces, balls, List.of(), interior);
    }

    public static Region of(Potential potential) {
        return potential instanceof Source source ? source.region() : EVERYWHERE;
    }

    public boolean hasWalls() {
        return !halfSpaces.isEmpty() || !balls.isEmpty() || !l1Balls.isEmpty();
    }

    /** Returns the same balls with only these half-spaces. */
    public Region withHalfSpaces(List<AffineForm> kept) {
        return new Region(kept, balls, l1Balls, interior);
    }

    public Region withInterior(double @Nullable [] point) {
        return new Region(halfSpaces, balls, l1Balls, point);
    }

    /** Returns the walls in other coordinates. */
    public Region map(UnaryOperator<AffineForm> change) {
        return new Region(
                halfSpaces.stream().map(change).toList(),
                balls.stream().map(ball -> ball.stream().map(change).toList()).toList(),
                l1Balls.stream().map(ball -> ball.stream().map(change).toList()).toList(),
                null);
    }
}

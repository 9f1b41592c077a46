package org.ipla.prox.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;

/**
 * What a solver's error bound rests on. With no premise it is proven.
 *
 * @param premises what is taken for true, in the order of their declaration
 */
public record BoundBasis(List<Premise> premises) {
    public static final BoundBasis PROVEN = new BoundBasis(List.of());

    /** A solver that knows what its bound rests on. Any other is taken to be a user's. */
    public interface Source {
        BoundBasis basis();
    }

    /** A solver whose bound has no premise. */
    public interface Proven extends Source {
        @Override
        default BoundBasis basis() {
            return PROVEN;
        }
    }

    public BoundBasis {
        premises = premises.stream().distinct().sorted().toList();
    }

    public static BoundBasis of(Prox solver) {
        return statedBy(solver);
    }

    /** Returns the basis of a solver or of a convex function. One that states none is the user's own. */
    public static BoundBasis statedBy(Object owner) {
        return owner instanceof Source known ? known.basis() : PROVEN.and(Premise.OWN_SOLVER);
    }

    /** Returns the basis of the solver that {@link Prox#of} picks. */
    public static BoundBasis of(Potential potential) {
        return of(Prox.of(potential));
    }

    /** Returns where the potential's curvature comes from: a scan, a declaration, an assumption or, with no premise, a proof. */
    public static BoundBasis ofCurvature(Potential potential) {
        if (potential.constants().whyNoProx().isPresent()) {
            return PROVEN.and(
                    potential.constants().curvature() == 0 ? Premise.ASSUMED_CONVEXITY : Premise.DECLARED_CURVATURE);
        }
        return new BoundBasis(of(Prox.gradientOnly(potential)).premises.stream()
                .filter(premise -> premise != Premise.MEASURED_ROUNDING)
                .toList());
    }

    /** Says if V is proved convex, with its kinks and walls. A declaration, a scan or an assumption is no proof. */
    public static boolean isProvedConvex(Potential potential) {
        return potential.constants().curvature() >= 0 && ofCurvature(potential).isProven();
    }

    public BoundBasis and(BoundBasis other) {
        return new BoundBasis(
                Stream.concat(premises.stream(), other.premises.stream()).toList());
    }

    public BoundBasis and(Premise premise) {
        return and(new BoundBasis(List.of(premise)));
    }

    public boolean isProven() {
        return premises.isEmpty();
    }

    /** Returns the premises' names for JSON, such as {@code curvature-scan}. */
    public List<String> labels() {
        return premises.stream().map(Premise::label).toList();
    }

    /** Returns "proven", or "not proven: it rests on …", to follow "the bound is". */
    public String sentence() {
        return isProven()
                ? "proven"
                : premises.stream()
                        .map(premise -> premise.phrase)
                        .collect(Collectors.joining(", and on ", "not proven: it rests on ", ""));
    }
}

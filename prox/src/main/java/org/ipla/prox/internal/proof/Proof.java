package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.profile.Formula;

/**
 * What has been decided of assumption (V) for one potential. The constants hold for norms centred at the true minimiser.
 *
 * @param convexity with a c ≥ 0 for which V − c|x|²/2 is convex
 */
public record Proof(Decision<Double> convexity, Decision<Tails> tails, Decision<Growth> growth) {
    /** Returns nothing for a potential that is code, or whose constants are its author's. */
    public static Optional<Proof> of(Potential potential) {
        if (potential instanceof ModelPotential model) {
            return Optional.of(
                    model.graph().hasWall()
                            ? constrained(model)
                            : ModelProof.of(model.graph()).decide());
        }
        return Formula.of(potential)
                .filter(formula -> isAttempted(potential))
                .map(formula -> FormulaProof.of(formula.node(), potential instanceof Radial, potential.dimension()));
    }

    /** Says if {@link #of} returns anything, without doing the work. */
    public static boolean isAttempted(Potential potential) {
        return potential instanceof ModelPotential
                || (Formula.of(potential).isPresent()
                        && List.of(Premise.CURVATURE_SCAN)
                                .containsAll(BoundBasis.ofCurvature(potential).premises()));
    }

    /** Returns a c for which V − c|x|²/2 is proved convex, if one is found. */
    public static Optional<Double> curvatureOf(Graph model) {
        return ModelProof.of(model).curvature();
    }

    /** Returns a proved bound on |f″| over a range, if V is a formula with no kink and no wall. */
    public static Optional<Double> smoothnessOf(Potential potential, Interval range) {
        return Formula.of(potential)
                .flatMap(formula -> Ridges.Profile.of(formula.node(), potential instanceof Radial))
                .filter(profile -> profile.g().isSmooth())
                .map(f -> Text.up(Math.max(-f.curvature().low(), f.g().greatestCurvature(range, Symbolic.ONE))));
    }

    /** A witness against the smooth part may lie outside the constraints, so none is sought. */
    private static Proof constrained(ModelPotential model) {
        if (!(model instanceof HasSplit split)) {
            return undecided("V has a wall, and cannot be split");
        }
        Decision<Double> convexity = ModelProof.of(((ModelPotential) split.smooth()).graph()).convexity;
        if (convexity instanceof Decision.Proved<Double> proved) {
            List<String> steps = new ArrayList<>(proved.derivation());
            steps.add(
                    0,
                    "Every constraint and kink is a convex function of the catalogue, at a linear argument. So they can be left out of V.");
            convexity = new Decision.Proved<>(proved.constants(), steps);
        }
        return ofConvexity(convexity, "V has a wall");
    }

    static Decision<Tails> tailsOf(double curvature) {
        return new Decision.Proved<>(
                new Tails(curvature, 0),
                List.of("By the proof of convexity, ∇²V ≥ " + Text.of(curvature) + " everywhere. So λ = "
                        + Text.of(curvature) + " and R = 0."));
    }

    static Proof undecided(String reason) {
        return ofConvexity(new Decision.Undecided<>(reason), reason);
    }

    static Proof ofConvexity(Decision<Double> convexity, String whyNoMore) {
        return new Proof(convexity, new Decision.Undecided<>(whyNoMore), new Decision.Undecided<>(whyNoMore));
    }

    /** Returns the constants with the tails and the growth that are proved. */
    public Constants addedTo(Constants constants) {
        Constants withTails = tails.proved()
                .map(found -> constants.withTails(found.lambda(), found.radius()))
                .orElse(constants);
        return growth.proved()
                .map(found -> withTails.withGrowth(found.q(), found.cV(), found.lipschitz()))
                .orElse(withTails);
    }
}

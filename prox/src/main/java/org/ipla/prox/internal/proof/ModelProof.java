package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.HessianBounds.Curved;
import org.jspecify.annotations.Nullable;

/** Decides (V) for a model, from bounds on the Hessian of each of its terms and from the rules of composition. */
final class ModelProof {
    private static final int MAX_TERMS_OF_FORMULA = 8;

    /** It is proved, or left undecided. */
    final Decision<Double> convexity;

    /** A proved c of either sign for which V − c|x|²/2 is convex. It may be far too low, or −∞. */
    double lowerBound = -Interval.INFINITY;

    private final Graph graph;

    /** Null if the model is too large for it. */
    private @Nullable HessianBounds hessian;

    private @Nullable Proof decided;

    /** f(|x|) or Σ f(x_i). */
    private record AsFormula(Node function, boolean radial) {}

    private ModelProof(Graph graph) {
        this.graph = graph;
        Composition composition = new Composition(graph.nodes());
        Decision<Double> byTerms = Decision.of(() -> byTerms(composition));
        convexity = byTerms.proved().isPresent() || !composition.isConvex(graph.potential())
                ? byTerms
                : proved(
                        0,
                        Text.shortened(composition.derivation(graph.potential())),
                        "The rest of V is sums, and weights of the right sign. So V is convex.");
    }

    /** Returns the graph's one proof, which parsing, the prox and the checks share. */
    static ModelProof of(Graph graph) {
        return graph.analysis(ModelProof.class, ModelProof::new);
    }

    synchronized Proof decide() {
        if (decided == null) {
            decided = asFormula()
                    .map(f -> FormulaProof.of(f.function, f.radial, graph.dimension()))
                    .filter(proof -> !(proof.convexity() instanceof Decision.Undecided<Double>))
                    .orElseGet(() -> asModel(hessian));
        }
        return decided;
    }

    private Proof asModel(@Nullable HessianBounds bounds) {
        if (!(convexity instanceof Decision.Proved<Double> proved)) {
            Decision<Double> refutation = bounds == null
                    ? convexity
                    : Decision.of(() ->
                            new Counterexample(graph).search(bounds.curved).orElse(convexity));
            return Proof.ofConvexity(refutation, "V is not proved convex");
        }
        boolean hasKink = graph.firstKink().isPresent();
        if (hasKink || bounds == null) {
            return Proof.ofConvexity(convexity, hasKink ? "V has a kink" : Work.TOO_LARGE);
        }
        double curvature = proved.constants();
        Decision<Tails> tails = curvature > 0
                ? Proof.tailsOf(curvature)
                : new Decision.Undecided<>("no bound above 0 was found on the Hessian's eigenvalues");
        return new Proof(convexity, tails, Decision.of(() -> new ModelGrowth(graph, bounds).decide(curvature)));
    }

    /** Returns a proved c for which V − c|x|²/2 is convex. It is negative only as a formula's would be, and so is sharp. */
    synchronized Optional<Double> curvature() {
        return convexity
                .proved()
                .or(() -> asFormula()
                        .map(f -> CurvatureBound.of(f.function, f.radial))
                        .filter(CurvatureBound::proved)
                        .map(CurvatureBound::value));
    }

    private Decision<Double> byTerms(Composition composition) {
        hessian = new HessianBounds(graph, composition);
        lowerBound = hessian.least();
        if (lowerBound < 0) {
            throw new Undecidable("with each term at its least curvature, the bound on the Hessian's eigenvalues is "
                    + Text.of(Text.down(lowerBound)));
        }
        double curvature = lowerBound >= Double.MIN_NORMAL ? Text.down(lowerBound) : 0;
        String last = curvature == 0 && hessian.areAllConvex()
                ? "So V is a sum of convex terms."
                : "With each f″ at its lower bound, the Hessian Aᵀ diag(f″) A has no eigenvalue below "
                        + Text.of(curvature) + ". So V is convex.";
        return proved(curvature, hessian.derivation(), "The rest of V is affine. " + last);
    }

    private Decision<Double> proved(double curvature, List<String> ofTerms, String last) {
        List<String> transformed = graph.parameters().stream()
                .filter(parameter -> !parameter.coordinates().equals(parameter.name()))
                .map(Graph.Variable::coordinates)
                .toList();
        List<String> steps = new ArrayList<>(ofTerms);
        if (!transformed.isEmpty()) {
            steps.add(0, "The point x holds " + String.join(", ", transformed) + ", and V includes the Jacobian.");
        }
        steps.add(last);
        return new Decision.Proved<>(curvature, steps);
    }

    /** A model that is f(|x|) or Σ f(x_i) has the sharper proofs of a formula. */
    private Optional<AsFormula> asFormula() {
        if (hessian == null) {
            return Optional.empty();
        }
        Ridges ridges = hessian.ridges;
        int d = graph.dimension();
        Element potential = new Element(graph.potential(), 0);
        Ridges.Ridge whole = ridges.of(potential);
        Element only = whole == null ? potential : whole.argument();
        if (only.node().isCoordinates() && only.node().size() == d && (only.isVector() || d == 1)) {
            return Optional.of(new AsFormula(ridges.function(potential, only::equals), only.isVector()));
        }
        Node[] sums = new Node[d];
        int[] counts = new int[d];
        for (Curved term : hessian.areAllCurved() ? hessian.curved : List.<Curved>of()) {
            Element x = term.argument();
            int i = x.node().isCoordinates() && !x.isVector() ? x.node().offset() + x.index() : -1;
            if (i < 0 || term.isLogSumExp() || !term.weight().isPoint() || ++counts[i] > MAX_TERMS_OF_FORMULA) {
                return Optional.empty();
            }
            Node weight = ridges.builder.scalar(term.weight().low());
            Node f = ridges.builder.times(ridges.function(term.f(), x::equals), weight);
            sums[i] = counts[i] == 1 ? f : ridges.builder.plus(sums[i], f);
        }
        boolean areAlike = counts[0] > 0 && Arrays.stream(sums).allMatch(sums[0]::equals);
        return areAlike ? Optional.of(new AsFormula(sums[0], false)) : Optional.empty();
    }
}

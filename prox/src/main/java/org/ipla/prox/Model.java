package org.ipla.prox;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelParser;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Tape;
import org.ipla.prox.internal.proof.Proof;
import org.ipla.prox.internal.split.Splits;

/**
 * A potential written in the language of model files, with its data. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Model model = Model.parse("""
 *         data y
 *         parameter mu, sigma > 0
 *         V = sum((y - mu)^2)/(2*sigma^2) + length(y)*log(sigma)
 *         """, Map.of("y", new double[] {1.2, 0.7, 2.1, 1.6}));
 * double[] muAndSigma = model.variables(Minimiser.of(model.potential()));
 * }</pre>
 *
 * <p>The potential is a function of the unconstrained point x: the parameters in their order, a bounded one through a
 * logarithm or a logit. It includes the Jacobian, so {@link #variables} turns its draws into draws of the parameters.
 */
public final class Model {
    private final Supplier<ModelPotential> potentials;
    private final List<Graph.Variable> variables;
    private final int count;
    private final Tape ownScale;

    private Model(Graph graph) {
        potentials = Splits.potentials(graph, Model::constants);
        variables = Stream.concat(graph.parameters().stream(), graph.reports().stream())
                .toList();
        count = variables.stream().mapToInt(variable -> variable.value().size()).sum();
        ownScale = new Tape(
                graph.dimension(), variables.stream().map(Graph.Variable::value).toList());
    }

    /**
     * Compiles a model. It is parsed, never run as code.
     *
     * @param text the model's lines
     * @param data for each name on a {@code data} line a number, an array or list of numbers, or an array or list of a
     *     matrix's rows. They are copied. Other entries may hold anything.
     * @return the model
     * @throws IllegalArgumentException with the line and column of the first error
     */
    public static Model parse(String text, Map<String, ?> data) {
        return new Model(ModelParser.compile(text, data));
    }

    private static Constants constants(Graph smooth) {
        return Proof.curvatureOf(smooth)
                .map(c -> Constants.none().withCurvature(c, c, BoundBasis.PROVEN))
                .orElse(Constants.none());
    }

    /** Returns a new instance of V, for one thread. It is +∞ where the model is undefined. With a kink or a constraint it is also a {@link org.ipla.prox.function.HasSplit}, or else declared {@link Constants#withoutProx}. */
    public HasHessian potential() {
        return potentials.get();
    }

    /** Returns the names of the parameters and then the reports, as CmdStan gives them: {@code sigma}, {@code beta.2}. */
    public List<String> names() {
        return variables.stream()
                .flatMap(variable -> IntStream.range(0, variable.value().size())
                        .mapToObj(i -> variable.value().shape().elementName(variable.name(), i)))
                .toList();
    }

    /** Returns the values at x of what {@link #names} lists, each on its own scale. */
    public synchronized double[] variables(double[] x) {
        double[] values = new double[count];
        ownScale.values(x, values);
        return values;
    }
}

package org.ipla.prox.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Model;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelParser;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.RandomModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelProofTest {
    private static final double[][] X = {{1, -0.5, 0.25}, {0, 2, -1}, {0.75, 0.5, 1.5}, {1, 1, 1}};
    private static final Map<String, Object> DATA = Map.of(
            "X", X,
            "y", new double[] {1, 0, 1, 1},
            "w", new double[] {1, -1, 2, 0.5},
            "A", new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}});

    private static final String OPENING = "data X, y, w, A\nparameter b[3]\neta = X@b\nV = ";

    private static Model model(String potential) {
        return Model.parse(OPENING + potential, DATA);
    }

    private static Proof proof(String potential) {
        return Proof.of(RandomModel.unsplit(OPENING + potential, DATA)).orElseThrow();
    }

    /** Returns the Hessian's least and greatest eigenvalues, by Hipparchus. */
    private static double[] spectrum(HasHessian potential, double[] x) {
        double[][] hessian = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            double[] axis = new double[x.length];
            axis[i] = 1;
            potential.hessianTimes(x, axis, hessian[i]);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(hessian);
        // Once shifted it has no negative eigenvalue, so its singular values are its eigenvalues.
        double shift = matrix.getFrobeniusNorm();
        double[] values = new SingularValueDecomposition(matrix.add(
                        MatrixUtils.createRealIdentityMatrix(x.length).scalarMultiply(shift)))
                .getSingularValues();
        return new double[] {values[x.length - 1] - shift, values[0] - shift};
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sum(softplus(eta) - y*eta) + sum(b^2)/50; 1",
                "sum(log(1 + exp(-w*eta))) + b@b; 1",
                "-sum(y*log(sigmoid(eta)) + (1-y)*log(1 - sigmoid(eta))) + sum((b-1e6)^2); 1",
                "sum(huber(y - eta, 0.3)) + 1e-8*sum(b^2); 1",
                "logsumexp(eta) - log(exp(b[1]) + exp(b[2])) + sum(b^2); 1",
                "sum(log1p((y - eta)^2)) + sum(b^2); 1",
                "sum(max(0, 1 - w*eta)^2) + sqrt(1 + sum(b^2)) + b@(A@b); 1",
                "sum(eta^2 + sin(eta)); 1",
                "sum((y - 3*eta)^4) + sum(b^2); 3",
                "sum(eta^4 + eta^3 + eta^2) + sum((b-50)^6); 5",
                "norm2(eta - y)^3 + sum(b^2); 2",
                "norm2(b)^4/4 + norm2(b)^2/2; 3"
            })
    void provedConstantsHoldForTheRunningHessian(String text, double q) {
        HasHessian potential = model(text).potential();
        Proof proof = Proof.of(potential).orElseThrow();
        assertThat(proof.growth().proved()).as("%s", proof).isPresent();
        double lambda = proof.tails().proved().orElseThrow().lambda();
        Growth growth = proof.growth().proved().orElseThrow();
        assertThat(growth.q()).isEqualTo(q);
        double[] centre = Minimiser.of(potential);
        Random random = new Random(14);
        for (int i = 0; i < 200; i++) {
            double[] x = random.doubles(3, -1, 1).toArray();
            for (int k = 0; k < 3; k++) {
                x[k] = Math.scalb(x[k], i % 12 - 4) + (i % 5 == 0 ? 0 : centre[k]);
            }
            double[] spectrum = spectrum(potential, x);
            double rounding = 1e-12 * spectrum[1];
            assertThat(spectrum[0]).isGreaterThan(lambda - rounding);
            assertThat(spectrum[1])
                    .isLessThan(growth.lipschitz() * (1 + 2 * Math.pow(Vectors.distance(x, centre), q - 1)) + rounding);
        }
    }

    /** The second-difference matrix of order 3 has the eigenvalues 2 and 2 ± √2. Three digits are kept. */
    @Test
    void aGaussianHasItsEigenvalues() {
        for (String text : List.of("b@(A@b)/2", "sum(b*(A@b))/2", "(sum(diff(b)^2) + b[1]^2 + b[3]^2)/2")) {
            Proof proof = proof(text);
            assertThat(proof.tails().proved()).contains(new Tails(0.585, 0));
            assertThat(proof.growth().proved()).contains(new Growth(1, 0.571, 1.15));
        }
    }

    /** The matrix [[1, 1], [1, 1 − 2⁻⁵²]] has a negative determinant, which is within a solver's rounding of 0. */
    @Test
    void anEigenvalueJustBelowZeroIsNotRoundedAway() {
        assertThat(proof("(b[1] + b[2])^2 - 2^-52*b[2]^2 + b[3]^2").convexity().proved())
                .isEmpty();
    }

    @Test
    void aModelsInstancesShareOneProof() {
        Model model = model("sum(softplus(eta)) + sum(b^2)");
        assertThat(Proof.of(model.potential()))
                .containsSame(Proof.of(model.potential()).orElseThrow());
    }

    @Test
    void aLargeDimensionNeedsNoMatrix() {
        Model chain = Model.parse("parameter x[5000]\nV = sum(logcosh(diff(x))) + sum(x^2)/2", Map.of());
        Proof proof = Proof.of(chain.potential()).orElseThrow();
        assertThat(proof.tails().proved()).contains(new Tails(1, 0));
        // The Hessian at 0 has eigenvalues up to nearly 5.
        assertThat(proof.growth().proved().orElseThrow().lipschitz()).isBetween(5 / 3.0, 1.7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(exp(eta) - y*eta)",
                "norm1(eta - y) + 2*norm2(b)",
                "sum(max(eta, 1 - eta[1])) - sum(min(b, 1))",
                "logsumexp(abs(eta))^2",
                "norm2(max(0, eta - w))",
                "huber(norm1(b), 1) + abs(norm2(eta))",
                "sum(1/sqrt(b)) - log(1 - sum(b^2))",
                "sum(lgamma(b)) - sum(log(1 - exp(eta)))",
                "exp(sum(cosh(eta)))"
            })
    void compositionProvesConvexity(String text) {
        Graph graph = ModelParser.compile(OPENING + text, DATA);
        assertThat(new Composition(graph.nodes()).isConvex(graph.potential())).isTrue();
        assertThat(proof(text).convexity().proved()).isPresent();
        assertThat(Proof.curvatureOf(graph)).isPresent();
    }

    /** The trouble is at a kink, a pole or a hole in the domain, where no Hessian shows it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(b^2) - 1e-9*norm2(b)",
                "sum(w*abs(eta))",
                "abs(norm1(b) - 1)",
                "huber(norm1(b) - 1, 1)",
                "norm2(abs(eta) - 1)",
                "sum(min(eta, 1))",
                "sum(eta^-2)",
                "(norm1(b) - 1)^1.5",
                "sum(b^2) + 0*log(norm1(b) - 1)"
            })
    void neverProvesWhatIsFalse(String text) {
        assertThat(proof(text).convexity().proved()).isEmpty();
        assertThat(Proof.curvatureOf(ModelParser.compile(OPENING + text, DATA))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum((y - b[1] - b[2]*w)^2)*exp(-2*b[3]) + 4*b[3]",
                "sum(log1p((y - eta)^2)) + sum(b^2)/1000",
                "sum(w*softplus(eta))",
                "b[1]*b[2]*1e-9 + b[3]^2",
                "sum(b^2)/2 + b[2]*b[3]/2 + exp(-1e30*(b[1] - 3.217)^2)/1e29"
            })
    void refutesWithAWitness(String text) {
        Decision.Refuted<Double> witness =
                (Decision.Refuted<Double>) proof(text).convexity();
        double[] product = new double[3];
        model(text).potential().hessianTimes(witness.point(), witness.direction(), product);
        assertThat(witness.curvature()).isNegative();
        assertThat(Vectors.dot(product, witness.direction()))
                .isCloseTo(witness.curvature(), within(-1e-9 * witness.curvature()));
    }

    @Test
    void randomModelsLieInsideTheirIntervals() {
        int compared = 0;
        int convex = 0;
        for (int seed = 0; seed < 300; seed++) {
            RandomModel sample = new RandomModel(seed);
            if (sample.magnitude > 1e6) {
                continue;
            }
            Graph graph = ModelParser.compile(sample.text, RandomModel.DATA);
            // The oracle's rounding, with room for the cancellation that its plain forms have.
            double rounding = 1e-9 * sample.magnitude;
            int axis = seed % RandomModel.DIMENSION;
            int[] orders = new int[RandomModel.DIMENSION];
            Jet jet = Jet.along(
                    graph,
                    sample.point,
                    IntStream.range(0, orders.length)
                            .mapToDouble(i -> i == axis ? 1 : 0)
                            .toArray());
            for (Interval derivative : List.of(jet.value(), jet.slope(), jet.curvature())) {
                assertThat(sample.potential.getPartialDerivative(orders))
                        .as(sample.text)
                        .isBetween(derivative.low() - rounding, derivative.high() + rounding);
                orders[axis]++;
            }
            compared++;
            convex += compareCurvatures(sample, rounding);
        }
        assertThat(compared).isGreaterThan(150);
        assertThat(convex).isGreaterThan(25);
    }

    /** Without the bounds on p, V is convex often enough to test the rules. */
    private static int compareCurvatures(RandomModel sample, double rounding) {
        String text = sample.text.replace("p in (-1, 2)", "p");
        HasHessian potential = RandomModel.unsplit(text, RandomModel.DATA);
        if (Proof.curvatureOf(((ModelPotential) potential).graph()).isEmpty()) {
            return 0;
        }
        Random random = new Random(14);
        for (int i = 0; i < 10; i++) {
            double[] x = random.doubles(RandomModel.DIMENSION, -2, 2).toArray();
            if (Math.abs(potential.value(x)) < 1e6) {
                double[] spectrum = spectrum(potential, x);
                assertThat(spectrum[0]).as(text).isGreaterThan(-rounding - 1e-12 * spectrum[1]);
            }
        }
        return 1;
    }

    @Test
    void constraintsKeepAProofOfConvexityAndGiveNoFalseWitness() {
        assertThat(BoundBasis.ofCurvature(model("sum(exp(eta)) + norm1(b)").potential())
                        .isProven())
                .isTrue();
        assertThat(Proof.of(model("sum(b^2) + norm1(b)\nsubject to eta <= y").potential())
                        .orElseThrow()
                        .convexity()
                        .proved())
                .hasValueSatisfying(curvature -> assertThat(curvature).isBetween(1.0, 2.0));
        // The cube is concave only outside the constraint.
        assertThat(Proof.of(model("sum(b^3)\nsubject to b >= 0").potential())
                        .orElseThrow()
                        .convexity())
                .isInstanceOf(Decision.Undecided.class);
    }
}

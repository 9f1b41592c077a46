package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.special.Gamma;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;

/** A random model's text, and its V at a random point with two derivatives, by Hipparchus's forward mode on the plain forms. */
public final class RandomModel {
    public static final int DIMENSION = 12;
    static final double[] Y = {0.5, -1.25, 2};
    static final double[][] X = {{1, -0.5, 0.25}, {0, 2, -1}, {0.75, 0.5, 1.5}};
    public static final Map<String, Object> DATA = Map.of("y", Y, "X", X, "g", new int[] {3, 1, 3});

    /** Nearer to a pole, a kink or an end of the domain, the plain forms lose their digits. */
    private static final double MARGIN = 0.05;

    private static final DSFactory FACTORY = new DSFactory(DIMENSION, 2);

    public final double[] point;
    public final String text;
    public final DerivativeStructure potential;
    /** The largest value or derivative of any part, or +∞ if a part is ill-conditioned. */
    public double magnitude = 1;

    private final Random random;
    private final DerivativeStructure[] x;

    private record Part(String text, DerivativeStructure... elements) {
        DerivativeStructure get(int i) {
            return elements[elements.length == 1 ? 0 : i];
        }

        DerivativeStructure sum() {
            return Arrays.stream(elements).reduce(DerivativeStructure::add).orElseThrow();
        }
    }

    public RandomModel(long seed) {
        random = new Random(seed);
        point = random.doubles(DIMENSION, -1, 1).toArray();
        x = IntStream.range(0, DIMENSION)
                .mapToObj(i -> FACTORY.variable(i, point[i]))
                .toArray(DerivativeStructure[]::new);
        Part part = any(1 + random.nextInt(4));
        text = "data y, X, g\nparameter a, b[3], s > 0, p in (-1, 2), M[3, 2]\nV = sum(" + part.text()
                + ") +\n  a + sum(b) + s + p + sum(M)\n";
        DerivativeStructure logJacobian =
                x[4].add(p().add(1).multiply(p().negate().add(2)).divide(3).log());
        DerivativeStructure total = part.sum().add(x[4].exp()).add(p()).subtract(logJacobian);
        for (int i : new int[] {0, 1, 2, 3, 6, 7, 8, 9, 10, 11}) {
            total = total.add(x[i]);
        }
        potential = total;
    }

    private DerivativeStructure p() {
        return sigmoid(x[5]).multiply(3).subtract(1);
    }

    private static DerivativeStructure sigmoid(DerivativeStructure u) {
        return u.negate().exp().add(1).reciprocal();
    }

    private Part any(int depth) {
        Part part = depth == 0
                ? leaf()
                : random.nextInt(3) == 0 ? binary(depth) : random.nextInt(3) == 0 ? array(depth) : unary(depth);
        for (DerivativeStructure element : part.elements()) {
            for (double derivative : element.getAllDerivatives()) {
                magnitude =
                        Math.max(magnitude, Double.isNaN(derivative) ? Double.POSITIVE_INFINITY : Math.abs(derivative));
            }
        }
        return part;
    }

    private Part leaf() {
        return switch (random.nextInt(9)) {
            case 0 -> new Part("a", x[0]);
            case 1, 2 -> vector("b", i -> x[1 + i]);
            case 3 -> new Part("s", x[4].exp());
            case 4 -> new Part("p", p());
            case 5 -> vector("y", i -> FACTORY.constant(Y[i]));
            case 6 -> vector("M[:, 2]", i -> x[9 + i]);
            case 7 -> new Part("1", FACTORY.constant(1));
            default -> new Part("0.7", FACTORY.constant(0.7));
        };
    }

    private Part unary(int depth) {
        Part u = any(depth - 1);
        List<Map.Entry<String, UnaryOperator<DerivativeStructure>>> forms = List.of(
                Map.entry("-#", DerivativeStructure::negate),
                Map.entry("exp(#)", DerivativeStructure::exp),
                Map.entry("exp(-#)", t -> t.negate().exp()),
                Map.entry("log(#)", t -> positive(t).log()),
                Map.entry("log1p(#)", t -> positive(t.add(1)).log()),
                Map.entry("log(1 - #)", t -> positive(t.negate().add(1)).log()),
                Map.entry("log(# - 1)", t -> positive(t.subtract(1)).log()),
                Map.entry("log(sinh(#))", t -> positive(t.sinh()).log()),
                Map.entry("sqrt(#)", t -> positive(t).sqrt()),
                Map.entry("abs(#)", t -> apart(t).abs()),
                Map.entry("cosh(#)", DerivativeStructure::cosh),
                Map.entry("sinh(#)", DerivativeStructure::sinh),
                Map.entry("tanh(#)", DerivativeStructure::tanh),
                Map.entry("sin(#)", DerivativeStructure::sin),
                Map.entry("cos(#)", DerivativeStructure::cos),
                Map.entry("atan(#)", DerivativeStructure::atan),
                Map.entry("expm1(#)", DerivativeStructure::expm1),
                Map.entry("logcosh(#)", t -> t.cosh().log()),
                Map.entry("softplus(#)", t -> t.exp().log1p()),
                Map.entry("sigmoid(#)", RandomModel::sigmoid),
                Map.entry("lgamma(#)", t -> Gamma.logGamma(positive(t))),
                Map.entry("huber(#, 0.5)", this::huber),
                Map.entry("1/(1 + #)", t -> apart(t.add(1)).reciprocal()),
                Map.entry("#/(# + 1)", t -> t.divide(apart(t.add(1)))),
                Map.entry("#*#", t -> t.multiply(t)),
                Map.entry("#^3", t -> t.pow(3)),
                Map.entry("#^-1", t -> apart(t).reciprocal()),
                Map.entry("#^1.5", t -> positive(t).pow(1.5)));
        var form = forms.get(random.nextInt(forms.size()));
        return new Part(
                "(" + form.getKey().replace("#", u.text()) + ")",
                Arrays.stream(u.elements()).map(form.getValue()).toArray(DerivativeStructure[]::new));
    }

    private Part binary(int depth) {
        Part u = any(depth - 1);
        Part w = any(depth - 1);
        List<Map.Entry<String, BinaryOperator<DerivativeStructure>>> forms = List.of(
                Map.entry("%s + %s", DerivativeStructure::add),
                Map.entry("%s - %s", DerivativeStructure::subtract),
                Map.entry("%s * %s", DerivativeStructure::multiply),
                Map.entry("%s / %s", (s, t) -> s.divide(apart(t))),
                Map.entry("%s ^ %s", (s, t) -> positive(s).pow(t)),
                Map.entry("max(%s, %s)", (s, t) -> apart(s.subtract(t)).getValue() > 0 ? s : t),
                Map.entry("min(%s, %s)", (s, t) -> apart(s.subtract(t)).getValue() < 0 ? s : t),
                Map.entry(
                        "log(exp(%s) + 3*exp(%s))",
                        (s, t) -> s.exp().add(t.exp().multiply(3)).log()),
                Map.entry(
                        "log(exp(%s) - exp(%s))",
                        (s, t) -> positive(s.exp().subtract(t.exp())).log()),
                Map.entry(
                        "log(%s / cosh(%s)^2)",
                        (s, t) -> positive(s).divide(t.cosh().pow(2)).log()),
                Map.entry("%s / (1 + exp(%s))", (s, t) -> s.divide(t.exp().add(1))));
        var form = forms.get(random.nextInt(forms.size()));
        return new Part(
                "(" + form.getKey().formatted(u.text(), w.text()) + ")",
                IntStream.range(0, Math.max(u.elements().length, w.elements().length))
                        .mapToObj(i -> form.getValue().apply(u.get(i), w.get(i)))
                        .toArray(DerivativeStructure[]::new));
    }

    private Part array(int depth) {
        Part inner = any(depth - 1);
        Part u = inner.elements().length == 3
                ? inner
                : vector("(y*" + inner.text() + ")", i -> inner.get(0).multiply(Y[i]));
        String t = u.text();
        DerivativeStructure exponentials = total(i -> u.get(i).exp());
        return switch (random.nextInt(13)) {
            case 0 -> new Part("sum(" + t + ")", u.sum());
            case 1 -> new Part("logsumexp(" + t + ")", exponentials.log());
            case 2 ->
                new Part("log(mean(exp(" + t + ")))", exponentials.divide(3).log());
            case 3 ->
                new Part(
                        "norm2(" + t + ")",
                        positive(total(i -> u.get(i).pow(2))).sqrt());
            case 4 -> new Part("norm1(" + t + ")", total(i -> apart(u.get(i)).abs()));
            case 5 -> new Part("(b@" + t + ")", total(i -> u.get(i).multiply(x[1 + i])));
            case 6 -> new Part("diff(" + t + ")[2]", u.get(2).subtract(u.get(1)));
            case 7 -> vector("(X@" + t + ")", i -> total(k -> u.get(k).multiply(X[i][k])));
            case 8 -> vector("(" + t + "@X)", j -> total(k -> u.get(k).multiply(X[k][j])));
            case 9 -> vector(t + "[g]", i -> u.get(i == 1 ? 0 : 2));
            case 10 ->
                vector("(M@" + t + "[2:3])", i -> x[6 + i].multiply(u.get(1)).add(x[9 + i].multiply(u.get(2))));
            case 11 ->
                new Part("(" + t + "@(X@M))[2]", total(i -> u.get(i).multiply(total(k -> x[9 + k].multiply(X[i][k])))));
            default ->
                vector(
                        "(exp(" + t + ")/sum(exp(" + t + ")))",
                        i -> u.get(i).exp().divide(exponentials));
        };
    }

    private static Part vector(String text, IntFunction<DerivativeStructure> element) {
        return new Part(text, element.apply(0), element.apply(1), element.apply(2));
    }

    private static DerivativeStructure total(IntFunction<DerivativeStructure> term) {
        return vector("", term).sum();
    }

    private DerivativeStructure huber(DerivativeStructure t) {
        return apart(t.abs().subtract(0.5)).getValue() < 0
                ? t.pow(2).divide(2)
                : t.abs().subtract(0.25).multiply(0.5);
    }

    private DerivativeStructure positive(DerivativeStructure t) {
        magnitude = t.getValue() > MARGIN ? magnitude : Double.POSITIVE_INFINITY;
        return t;
    }

    private DerivativeStructure apart(DerivativeStructure t) {
        positive(t.abs());
        return t;
    }

    /** Returns V whatever its kinks, of which {@code Model.parse} takes only those that it can split off. */
    public static HasHessian unsplit(String text, Map<String, ?> data) {
        return new ModelPotential(ModelParser.compile(text, data), Constants.none());
    }
}

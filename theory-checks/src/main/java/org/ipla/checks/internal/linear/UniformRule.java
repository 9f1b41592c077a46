package org.ipla.checks.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.ipla.checks.internal.ball.Ball;

/** Gauss–Legendre rules for a step's uniforms, in the t of u = t²(3 − 2t), in which √u and √(1 − u) are smooth. */
final class UniformRule {
    private static final Map<Integer, List<Node>> LINES = new ConcurrentHashMap<>();

    private UniformRule() {}

    /** A value for each uniform, and their weight. */
    record Node(List<Ball> values, Ball weight) {}

    /** The nodes are mirrored and the weights scaled in balls, so that what is linear in u has no error at all. */
    static List<Node> of(int uniforms, int size) {
        if (uniforms == 0) {
            return List.of(new Node(List.of(), Ball.ONE));
        }
        List<Node> product = new ArrayList<>();
        for (Node a : of(uniforms - 1, size)) {
            for (Node b : LINES.computeIfAbsent(size, UniformRule::line)) {
                Stream<Ball> values = Stream.concat(a.values.stream(), b.values.stream());
                product.add(new Node(values.toList(), a.weight.times(b.weight)));
            }
        }
        return product;
    }

    private static List<Node> line(int size) {
        GaussIntegrator rule = new GaussIntegrator(new LegendreRuleFactory().getRule(size));
        List<Node> nodes = new ArrayList<>();
        for (int j = 0; j < size / 2; j++) {
            double t = (1 + rule.getPoint(j)) / 2;
            Ball u = Ball.of(t * t * (3 - 2 * t));
            Ball weight = Ball.of(rule.getWeight(j) * t * (1 - t));
            nodes.add(new Node(List.of(u), weight));
            nodes.add(new Node(List.of(Ball.ONE.minus(u)), weight));
        }
        Ball total = nodes.stream().map(Node::weight).reduce(Ball.ZERO, Ball::plus);
        nodes.replaceAll(node -> new Node(node.values, node.weight.over(total)));
        return nodes;
    }
}

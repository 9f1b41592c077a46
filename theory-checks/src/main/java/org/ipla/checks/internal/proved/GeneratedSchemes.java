package org.ipla.checks.internal.proved;

import java.util.List;
import java.util.Map;
import org.ipla.checks.Case;
import org.ipla.sampler.Scheme;

/** Schemes with random coefficients, most of which nobody would choose, and a step at which they are likely to contract. */
public final class GeneratedSchemes {
    private static final Scheme TWO_STAGE = Scheme.parse("two-stage", """
            constant theta = 0.5
            constant early = 0.5
            constant heat = 1
            z = sqrt(2*heat*tau)*normal()
            x = prox(x - (1 - theta)*tau*grad(x) + early*z, theta*tau) + (1 - early)*z
            """);
    private static final Scheme MOMENTUM = Scheme.parse("momentum", """
            constant beta = 0.2
            state before = x
            y = x + beta*(x - before)
            before = x
            x = y - tau*grad(y) + sqrt(2*(1 - beta)*tau)*normal()
            """);
    private static final List<String> SPLITTINGS = List.of("BAOAB", "OBABO", "ABOBA", "OABAO", "BAO", "AOB");

    private GeneratedSchemes() {}

    /** A scheme with its step size. */
    public record Stepped(Scheme scheme, double tau) {}

    /** Draws one whose only state is x, and whose noise is added last. */
    public static Stepped additive(Case c, double lipschitz) {
        Scheme scheme = twoStage(c.uniform("theta", 0.1, 1), 0, c.uniform("heat", 0.8, 1.2));
        return new Stepped(scheme, c.logUniform("tau", 0.05 / lipschitz, 1 / lipschitz));
    }

    public static Stepped any(Case c, double lipschitz) {
        String kind = c.choice("scheme", List.of("two-stage", "momentum", "splitting"));
        double share = c.logUniform("step", 1e-3, 1);
        if (kind.equals("splitting")) {
            double root = Math.sqrt(lipschitz);
            Scheme scheme = splitting(c.choice("order", SPLITTINGS)).with("gamma", c.uniform("friction", 1, 4) * root);
            return new Stepped(scheme, c.note("tau", 0.7 * share / root));
        }
        Scheme scheme = kind.equals("momentum")
                ? MOMENTUM.with("beta", c.uniform("beta", -0.3, 0.4))
                : twoStage(c.uniform("theta", 0.1, 1), c.uniform("early", 0, 1), c.uniform("heat", 0.9, 1.1));
        return new Stepped(scheme, c.note("tau", 1.5 * share / lipschitz));
    }

    private static Scheme twoStage(double theta, double early, double heat) {
        return TWO_STAGE.with(Map.of("theta", theta, "early", early, "heat", heat));
    }

    /** A drifts, B kicks, and O is the friction with its noise. A substep that comes twice takes half the time. */
    private static Scheme splitting(String order) {
        StringBuilder text = new StringBuilder("constant gamma = 2\nfriction gamma\nstate v = normal()\n");
        for (int i = 0; i < order.length(); i++) {
            char substep = order.charAt(i);
            String h = order.indexOf(substep) == order.lastIndexOf(substep) ? "tau" : "tau/2";
            text.append(
                    switch (substep) {
                        case 'A' -> "x = x + " + h + "*v\n";
                        case 'B' -> "v = v - " + h + "*grad(x)\n";
                        default -> "v = exp(-gamma*" + h + ")*v + sqrt(-expm1(-2*gamma*" + h + "))*normal()\n";
                    });
        }
        return Scheme.parse(order, text.toString());
    }
}

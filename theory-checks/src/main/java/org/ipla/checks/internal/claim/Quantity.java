package org.ipla.checks.internal.claim;

import java.util.Locale;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.internal.Numbers;

/** The figures of a law that a claim can name, spelt as it spells them. */
enum Quantity {
    W2,
    KL,
    TV,
    Fisher,
    Renyi,
    moment;

    boolean hasOrder() {
        return this == Renyi || this == moment;
    }

    ExactLaw.Value of(ExactLaw.Figures law, double order) {
        return switch (this) {
            case W2 -> law.w2();
            case KL -> law.kl();
            case TV -> law.totalVariation();
            case Fisher -> law.fisher();
            case Renyi -> law.renyi(order);
            case moment -> law.centredMoment(order);
        };
    }

    /** Returns what makes {@code ipla law} print it. */
    String option(double order) {
        return this == W2 || this == KL
                ? ""
                : " --" + name().toLowerCase(Locale.ROOT) + (hasOrder() ? " " + Numbers.exact(order) : "");
    }
}

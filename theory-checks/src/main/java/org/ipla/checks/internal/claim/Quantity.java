package org.ipla.checks.internal.claim;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.internal.Numbers;

/** The figures of a law that a claim can name. */
enum Quantity {
    W2("W2"),
    KL("KL"),
    TV("TV"),
    FISHER("Fisher"),
    RENYI("Renyi"),
    MOMENT("moment");

    private final String spelling;

    Quantity(String spelling) {
        this.spelling = spelling;
    }

    static Optional<Quantity> named(String name) {
        return Arrays.stream(values()).filter(one -> one.spelling.equals(name)).findAny();
    }

    String spelling() {
        return spelling;
    }

    boolean hasOrder() {
        return this == RENYI || this == MOMENT;
    }

    ExactLaw.Value of(ExactLaw.Figures law, double order) {
        return switch (this) {
            case W2 -> law.w2();
            case KL -> law.kl();
            case TV -> law.totalVariation();
            case FISHER -> law.fisher();
            case RENYI -> law.renyi(order);
            case MOMENT -> law.centredMoment(order);
        };
    }

    /** Returns what makes {@code ipla law} print it. */
    String option(double order) {
        return this == W2 || this == KL
                ? ""
                : " --" + spelling.toLowerCase(Locale.ROOT) + (hasOrder() ? " " + Numbers.exact(order) : "");
    }
}

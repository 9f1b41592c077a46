package org.ipla.experiments.internal.prove;

import java.util.List;
import java.util.Locale;
import org.ipla.checks.Theorem;
import org.ipla.prox.internal.Numbers;

/** The four figures of a theorem, as the output names them. */
enum ProvedFigure {
    RATE,
    ERROR_GAIN,
    SECOND_MOMENT,
    BIAS;

    static final List<ProvedFigure> ALL = List.of(values());

    Theorem.Figure of(Theorem theorem) {
        return switch (this) {
            case RATE -> theorem.rate();
            case ERROR_GAIN -> theorem.errorGain();
            case SECOND_MOMENT -> theorem.secondMoment();
            case BIAS -> theorem.bias();
        };
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String title() {
        return key().replace('_', ' ');
    }

    /** Returns the bound; infinite if none is proved. */
    double bound(Theorem theorem) {
        return of(theorem).proved().orElse(Double.POSITIVE_INFINITY);
    }

    /** A bound is rounded up, and a rate keeps all its digits. */
    String proved(Theorem theorem) {
        double bound = bound(theorem);
        return Double.isInfinite(bound) ? "-" : this == RATE ? Numbers.exact(bound) : Numbers.roundedUp(bound, 5);
    }

    /** Returns the bound, with the worst case in brackets. */
    String beside(Theorem theorem) {
        return proved(theorem) + " (" + attained(theorem) + ")";
    }

    String attained(Theorem theorem) {
        double value = of(theorem).attained();
        int nines = this == RATE && value < 1 ? (int) -Math.log10(1 - value) : 0;
        return Double.isFinite(value) ? Numbers.rounded(value, Math.min(17, 5 + nines)) : "infinite";
    }
}

package org.ipla.prox.internal.formula;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The functions that a formula may call, each with its first two derivatives. */
public enum Elementary implements Curve {
    EXP,
    LOG,
    SQRT,
    ABS,
    COSH,
    SINH,
    TANH,
    SIN,
    COS,
    ATAN,
    LOG1P,
    EXPM1,
    /** log(cosh u), which does not overflow. */
    LOGCOSH,
    /** log(1 + exp u), which does not overflow. */
    SOFTPLUS;

    public static Optional<Elementary> named(String name) {
        String meant = name.equals("ln") ? "log" : name;
        return Arrays.stream(values())
                .filter(function -> function.label().equals(meant))
                .findAny();
    }

    public static String names() {
        return Arrays.stream(values()).map(Elementary::label).collect(Collectors.joining(", "));
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public double value(double u) {
        return switch (this) {
            case EXP -> Math.exp(u);
            case LOG -> Math.log(u);
            case SQRT -> Math.sqrt(u);
            case ABS -> Math.abs(u);
            case COSH -> StrictMath.cosh(u);
            case SINH -> StrictMath.sinh(u);
            case TANH -> StrictMath.tanh(u);
            case SIN -> Math.sin(u);
            case COS -> Math.cos(u);
            case ATAN -> StrictMath.atan(u);
            case LOG1P -> StrictMath.log1p(u);
            case EXPM1 -> StrictMath.expm1(u);
            case LOGCOSH ->
                Math.abs(u) < 20
                        ? StrictMath.log1p(2 * Math.pow(StrictMath.sinh(u / 2), 2))
                        : Math.abs(u) - Math.log(2);
            case SOFTPLUS -> Math.max(0, u) + StrictMath.log1p(Math.exp(-Math.abs(u)));
        };
    }

    @Override
    public double slope(double u, double value) {
        return switch (this) {
            case EXP -> value;
            case LOG -> 1 / u;
            case SQRT -> 0.5 / value;
            case ABS -> Math.signum(u);
            case COSH -> StrictMath.sinh(u);
            case SINH -> StrictMath.cosh(u);
            case TANH -> Math.pow(StrictMath.cosh(u), -2);
            case SIN -> Math.cos(u);
            case COS -> -Math.sin(u);
            case ATAN -> 1 / (1 + u * u);
            case LOG1P -> 1 / (1 + u);
            case EXPM1 -> Math.exp(u);
            case LOGCOSH -> StrictMath.tanh(u);
            case SOFTPLUS -> 1 / (1 + Math.exp(-u));
        };
    }

    @Override
    public boolean excludes(double u) {
        return this == SQRT ? u < 0 : (this == LOG || this == LOG1P) && u <= edge();
    }

    @Override
    public double edge() {
        return this == LOG1P ? -1 : 0;
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return switch (this) {
            case EXP, EXPM1 -> slope;
            case LOG, LOG1P -> -slope * slope;
            case SQRT -> -slope / (2 * u);
            case ABS -> 0;
            case COSH, SINH -> value;
            case TANH -> -2 * value * slope;
            case SIN, COS -> -value;
            case ATAN -> -2 * u * slope * slope;
            case LOGCOSH -> (1 - slope) * (1 + slope);
            case SOFTPLUS -> slope * (1 - slope);
        };
    }
}

package org.ipla.experiments.internal.output;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Collectors;

/** Spells mathematics in ASCII, for a terminal that cannot show it. */
final class Transliteration {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵐᵖᵈᵀ";

    private Transliteration() {}

    static String of(String text, Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        if (encoder.canEncode(text)) {
            return text;
        }
        return text.replaceAll("[" + SUPERSCRIPTS + "]+", "^$0")
                .replaceAll("[₀-₉₊₋ₖₘₙᵢ]+", "_$0")
                // "τL" must not become "tauL".
                .replaceAll("(?<=\\p{IsGreek})(?=\\p{L})|(?<=\\p{L})(?=\\p{IsGreek})", " ")
                .codePoints()
                .mapToObj(Character::toString)
                .map(symbol -> encoder.canEncode(symbol) && !SUPERSCRIPTS.contains(symbol) ? symbol : spell(symbol))
                .collect(Collectors.joining());
    }

    private static String spell(String symbol) {
        return switch (symbol) {
            case "−", "–", "—", "⁻", "₋" -> "-";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠" -> "!=";
            case "≈" -> "~";
            case "±" -> "+/-";
            case "×", "·", "∗" -> "*";
            case "√" -> "sqrt ";
            case "∇" -> "grad ";
            case "∞" -> "inf";
            case "→" -> "->";
            case "‖" -> "||";
            case "⟨" -> "<";
            case "⟩" -> ">";
            case "′" -> "'";
            case "″" -> "''";
            case "λ" -> "lambda";
            default -> symbol.matches("\\p{IsGreek}") ? greek(symbol.codePointAt(0)) : unaccented(symbol);
        };
    }

    private static String greek(int point) {
        String name = String.valueOf(Character.getName(point));
        String letter = name.substring(name.lastIndexOf(' ') + 1);
        String lower = letter.toLowerCase(Locale.ROOT);
        return Character.isUpperCase(point) ? letter.charAt(0) + lower.substring(1) : lower;
    }

    private static String unaccented(String symbol) {
        return Normalizer.normalize(symbol, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\p{ASCII}]", "?");
    }
}

package org.ipla.experiments.internal.output;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Locale;

/** Spells mathematics in ASCII, for a terminal that cannot show it. */
final class Transliteration {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵐᵖᵈᵀ";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ₖₘₙᵢ";
    private static final String GREEK = "GREEK ";

    private Transliteration() {}

    static String of(String text, Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        if (encoder.canEncode(text)) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        int[] points = text.codePoints().toArray();
        for (int i = 0; i < points.length; i++) {
            String character = Character.toString(points[i]);
            int before = i == 0 ? ' ' : points[i - 1];
            if (encoder.canEncode(character) && SUPERSCRIPTS.indexOf(points[i]) < 0) {
                // "τL" must not become "tauL".
                plain.append(isGreek(before) && Character.isLetter(points[i]) ? " " : "")
                        .append(character);
                continue;
            }
            if (SUPERSCRIPTS.indexOf(points[i]) >= 0 && SUPERSCRIPTS.indexOf(before) < 0) {
                plain.append('^');
            } else if (SUBSCRIPTS.indexOf(points[i]) >= 0 && SUBSCRIPTS.indexOf(before) < 0) {
                plain.append('_');
            } else if (isGreek(points[i]) && Character.isLetter(before)) {
                plain.append(' ');
            }
            plain.append(spell(points[i]));
        }
        return plain.toString();
    }

    private static boolean isGreek(int point) {
        return Character.isLetter(point)
                && String.valueOf(Character.getName(point)).startsWith(GREEK);
    }

    private static String spell(int point) {
        return switch (point) {
            case '−', '–', '—', '⁻', '₋' -> "-";
            case '≤' -> "<=";
            case '≥' -> ">=";
            case '≠' -> "!=";
            case '≈', '∼' -> "~";
            case '±' -> "+/-";
            case '×', '·', '⋅' -> "*";
            case '√' -> "sqrt ";
            case '∇' -> "grad ";
            case '∞' -> "inf";
            case '∑' -> "sum";
            case '∫' -> "integral";
            case '∈' -> "in";
            case '→' -> "->";
            case '⇒' -> "=>";
            case '‖' -> "||";
            case '⟨' -> "<";
            case '⟩' -> ">";
            case '‘', '’', '′' -> "'";
            case '“', '”' -> "\"";
            case '½' -> "1/2";
            case 'λ' -> "lambda";
            case 'Λ' -> "Lambda";
            default -> isGreek(point) ? greek(point) : unaccented(point);
        };
    }

    private static String greek(int point) {
        String name = String.valueOf(Character.getName(point));
        String letter = name.substring(name.lastIndexOf(' ') + 1);
        String lower = letter.toLowerCase(Locale.ROOT);
        return Character.isUpperCase(point) ? letter.charAt(0) + lower.substring(1) : lower;
    }

    private static String unaccented(int point) {
        return Normalizer.normalize(Character.toString(point), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\p{ASCII}]", "?");
    }
}

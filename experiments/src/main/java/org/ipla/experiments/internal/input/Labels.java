package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the texts of one column as they first appear, so that a row stays an array of numbers. */
public final class Labels {
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    /** Returns the text's number. It is NaN for a missing text, and past more texts than there can be variables. */
    public double code(String text) {
        Integer known = codes.get(text);
        if (known != null) {
            return known;
        }
        if (text.isEmpty() || texts.size() == Limits.DRAWS_COLUMNS) {
            return Double.NaN;
        }
        codes.put(text, texts.size());
        texts.add(text);
        return texts.size() - 1;
    }

    /** Returns the text with this number. */
    public String text(double code) {
        return Double.isNaN(code) ? "NA" : texts.get((int) code);
    }
}

package org.ipla.checks.internal.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ipla.checks.Case;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** A case's named values, as its counterexample shows them. They become text only when one is shown. */
abstract class Notes implements Case {
    private final Map<String, Object> notes = new LinkedHashMap<>();

    @Override
    public final <T> T note(String name, T value) {
        notes.put(name, value instanceof double[] vector ? vector.clone() : value);
        return value;
    }

    @Override
    public final void hide(String... names) {
        notes.keySet().removeAll(List.of(names));
    }

    final Map<String, String> describe() {
        Map<String, String> text = new LinkedHashMap<>();
        notes.forEach((name, value) -> text.put(name, show(value)));
        return Collections.unmodifiableMap(text);
    }

    static String show(Object value) {
        if (value instanceof double[] vector) {
            return Vectors.show(vector);
        }
        if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        return value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : String.valueOf(value);
    }

    @Override
    public final String toString() {
        return describe().toString();
    }
}

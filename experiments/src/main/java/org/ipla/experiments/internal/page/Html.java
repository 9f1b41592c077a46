package org.ipla.experiments.internal.page;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An immutable piece of HTML or SVG. Strings enter only as text or attribute values, so they are always escaped. */
public final class Html {
    /** Nothing, for a part that is left out. */
    public static final Html EMPTY = new Html("", "", "");

    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private final String name;
    private final String attributes;
    private final String content;

    private Html(String name, String attributes, String content) {
        this.name = name;
        this.attributes = attributes;
        this.content = content;
    }

    /** Returns text. */
    public static Html text(String text) {
        return new Html("", "", escape(text));
    }

    /** Returns an element; {@code "td.number"} is a {@code td} of class {@code number}, and {@code ""} is its children alone. */
    public static Html tag(String selector, Html... children) {
        return tag(selector, List.of(children));
    }

    /** Returns an element that holds text. */
    public static Html tag(String selector, String text) {
        return tag(selector, text(text));
    }

    /** Returns an element that holds these children. */
    public static Html tag(String selector, List<Html> children) {
        return each(selector, children, child -> child);
    }

    /** Returns an element with a child for each item. */
    public static <T> Html each(String selector, Collection<T> items, Function<T, Html> show) {
        String[] parts = selector.split("\\.", 2);
        Html element = new Html(
                parts[0], "", items.stream().map(show).map(Html::toString).collect(Collectors.joining()));
        return parts.length == 1 ? element : element.with("class", parts[1].replace('.', ' '));
    }

    /** Returns this if a condition holds, and else nothing. */
    public Html when(boolean isShown) {
        return isShown ? this : EMPTY;
    }

    /** Returns a copy with one more attribute. */
    public Html with(String attribute, String value) {
        return new Html(name, attributes + " " + attribute + "=\"" + escape(value) + "\"", content);
    }

    /** Returns a copy with a coordinate, to a tenth of a pixel. */
    public Html with(String attribute, double value) {
        return with(attribute, coordinate(value));
    }

    static String coordinate(double value) {
        long tenths = Math.round(Math.abs(value) * 10);
        return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
    }

    @Override
    public String toString() {
        return name.isEmpty() ? content : "<" + name + attributes + ">" + content + "</" + name + ">";
    }

    private static String escape(String text) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        return CONTROLS.matcher(escaped).replaceAll("\uFFFD");
    }
}

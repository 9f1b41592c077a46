package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import org.ipla.prox.internal.Numbers;

/** Prints Markdown: a row for each figure, with what it came from, its floor, its goal and the verdict. */
final class Table {
    private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);

    /** Prints the heading. */
    Table(String subject) {
        paragraph("| " + subject + " | from | measured | floor | goal | verdict |\n|---|---|---|---|---|---|");
    }

    static void paragraph(String text) {
        OUT.println("\n" + text);
    }

    static String shown(double value) {
        return Numbers.rounded(value, 3);
    }

    void ratio(String name, double above, double below, String unit, Target target) {
        row(name, shown(above) + " ÷ " + shown(below) + " " + unit, above / below, target);
    }

    void row(String name, String from, double figure, Target target) {
        print(name, from, shown(figure), target, target.verdict(figure));
    }

    void skipped(String name, String reason, Target target) {
        print(name, reason, "", target, "not measured");
    }

    private static void print(String name, String from, String figure, Target target, String verdict) {
        String floor = target.shown(target.floor());
        String goal = target.shown(target.goal());
        OUT.println("| " + String.join(" | ", name, from, figure, floor, goal, verdict) + " |");
    }
}

package org.ipla.experiments.internal.input;

/** The memory that Java may use, and how a message asks for more. */
public final class Heap {
    private Heap() {}

    /** Returns the most bytes that the heap can grow to. */
    public static long bytes() {
        return Runtime.getRuntime().maxMemory();
    }

    /** Returns "Java's 256 MB of memory", with the present size. */
    public static String describe() {
        return "Java's " + (bytes() >> 20) + " MB of memory";
    }

    /** Returns the remedy: a setting that leaves ample room for this many bytes. */
    public static String remedy(double neededBytes) {
        return "give Java more, as with JAVA_OPTS=-Xmx" + (long) Math.ceil(2 * neededBytes / (1 << 30)) + "g";
    }
}

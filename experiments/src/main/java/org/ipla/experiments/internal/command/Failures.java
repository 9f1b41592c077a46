package org.ipla.experiments.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.ipla.experiments.internal.input.Heap;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.source.CompilationFailure;
import org.ipla.prox.NumericalException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one place where a failure becomes a message and an exit status. */
public final class Failures {
    public static final int NONE = 0;
    public static final int CHECK = 1;
    public static final int BAD_INPUT = 2;
    public static final int NUMERICAL = 3;

    private Failures() {}

    public static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return report(failure.getCause(), terminal);
        }
        String message = message(failure);
        terminal.note(
                "ipla: " + (failure instanceof CompilationFailure ? message : message.replaceAll("\\s*\\R\\s*", " ")));
        boolean badInput = failure instanceof IllegalArgumentException
                || failure instanceof ParameterException
                || failure instanceof IOException
                || failure instanceof OutOfMemoryError;
        return badInput ? BAD_INPUT : NUMERICAL;
    }

    private static String message(Throwable failure) {
        if (failure instanceof ParameterException usage) {
            return misuse(usage) + " (see '"
                    + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        if (failure instanceof OutOfMemoryError) {
            return "the work does not fit " + Heap.describe() + "; ask for less, or "
                    + Heap.remedy(2.0 * (double) Heap.bytes());
        }
        if (failure instanceof IllegalArgumentException
                || failure instanceof IOException
                || failure instanceof NumericalException) {
            return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        }
        StackTraceElement[] frames = failure.getStackTrace();
        return "internal error: " + failure + (frames.length == 0 ? "" : " in " + frames[0]);
    }

    private static String misuse(ParameterException usage) {
        if (!(usage instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return String.valueOf(usage.getMessage()).replaceFirst("^Error: ", "");
        }
        String word = NumberText.quote(unmatched.getUnmatched().get(0));
        if (!unmatched.isUnknownOption() && usage.getCommandLine().getParent() != null) {
            return word + " belongs to no option; put quotes around a value that has spaces";
        }
        List<String> similar = unmatched.getSuggestions();
        return (unmatched.isUnknownOption() ? "unknown option " : "unknown command ")
                + word
                + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?");
    }
}

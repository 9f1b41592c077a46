package org.ipla.experiments.internal.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.TextFile;

/** One Java file, compiled in memory against ipla's own classes. */
final class CompiledSource {
    private static final int SHOWN_ERRORS = 10;
    private static final int SHOWN_CHARACTERS = 200;
    // The compiler recurses once for each term of a sum, and computer algebra writes sums of thousands.
    private static final Executor DEEP_STACK = task -> new Thread(null, task, "compiler", 64L << 20).start();

    private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

    private CompiledSource() {}

    static CompiledSource of(Path path) throws IOException {
        String text = TextFile.read(path, Limits.SOURCE_BYTES);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new IllegalArgumentException("this Java has no compiler; a .java file needs a full JDK");
        }
        CompiledSource compiled = new CompiledSource();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<String> options =
                List.of("-g", "-proc:none", "-classpath", System.getProperty("java.class.path"), "-sourcepath", "");
        try (JavaFileManager files =
                compiled.collector(compiler.getStandardFileManager(diagnostics, Locale.ROOT, null))) {
            JavaCompiler.CompilationTask task = compiler.getTask(
                    new StringWriter(), files, diagnostics, options, null, List.of(source(path, text)));
            if (!CompletableFuture.supplyAsync(task::call, DEEP_STACK)
                    .exceptionally(crash -> false)
                    .join()) {
                throw new CompilationFailure(path + " does not compile:" + errors(path, text, diagnostics));
            }
        }
        return compiled;
    }

    /** Returns the file's classes from a new loader, and so with static fields of their own. */
    List<Class<?>> load() throws ClassNotFoundException {
        ClassLoader loader = new ClassLoader(CompiledSource.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                ByteArrayOutputStream code = classes.get(name);
                if (code == null) {
                    throw new ClassNotFoundException(name);
                }
                return defineClass(name, code.toByteArray(), 0, code.size());
            }
        };
        List<Class<?>> loaded = new ArrayList<>();
        for (String name : classes.keySet()) {
            loaded.add(loader.loadClass(name));
        }
        return loaded;
    }

    boolean defines(String className) {
        return classes.containsKey(className);
    }

    private static JavaFileObject source(Path path, String text) {
        return new SimpleJavaFileObject(path.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            /** Lets a public class live in a file of any name. */
            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return !simpleName.endsWith("-info");
            }
        };
    }

    private JavaFileManager collector(StandardJavaFileManager standard) {
        return new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///compiled.class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                    }
                };
            }
        };
    }

    private static String errors(Path path, String text, DiagnosticCollector<JavaFileObject> diagnostics) {
        StringBuilder message = new StringBuilder();
        diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .limit(SHOWN_ERRORS)
                .forEach(error -> {
                    long line = Math.max(1, error.getLineNumber());
                    message.append("\n" + path + ":" + line + ": " + error.getMessage(Locale.ROOT));
                    text.lines()
                            .skip(line - 1)
                            .findFirst()
                            .ifPresent(code -> message.append("\n    " + shortened(code.strip())));
                });
        return message.isEmpty()
                ? " the compiler gave up, as it does when out of stack or memory; split long expressions and methods"
                : message.toString();
    }

    private static String shortened(String code) {
        return code.length() > SHOWN_CHARACTERS ? code.substring(0, SHOWN_CHARACTERS) + "..." : code;
    }
}

package org.ipla.experiments.internal.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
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
import org.ipla.prox.internal.probe.Location;

/** The classes of one Java file, compiled in memory against ipla's own. Each instance has static fields of its own. */
final class CompiledSource extends ClassLoader {
    private static final int SHOWN_CHARACTERS = 200;
    // The compiler recurses once for each term of a sum, and computer algebra writes sums of thousands.
    private static final Executor DEEP_STACK = task -> new Thread(null, task, "compiler", 64L << 20).start();

    final Map<String, ByteArrayOutputStream> code;

    CompiledSource(Map<String, ByteArrayOutputStream> code) {
        super(CompiledSource.class.getClassLoader());
        this.code = code;
    }

    static CompiledSource of(Path path) throws IOException {
        JavaFileObject source = source(path, TextFile.read(path, Limits.SOURCE_BYTES));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new IllegalArgumentException("this Java has no compiler; a .java file needs a full JDK");
        }
        CompiledSource compiled = new CompiledSource(new TreeMap<>());
        StringWriter output = new StringWriter();
        List<String> options = List.of("-g", "-proc:none", "-nowarn", "-Xmaxerrs", "10", "-sourcepath", "");
        try (JavaFileManager files = compiled.collector(compiler.getStandardFileManager(null, Locale.ROOT, null))) {
            JavaCompiler.CompilationTask task = compiler.getTask(output, files, null, options, null, List.of(source));
            if (CompletableFuture.supplyAsync(task::call, DEEP_STACK)
                    .exceptionally(crash -> false)
                    .join()) {
                return compiled;
            }
        }
        String errors = output.toString().replaceAll("(.{" + SHOWN_CHARACTERS + "}).+", "$1...");
        throw new CompilationFailure(
                path + " does not compile:"
                        + (errors.contains(source.getName() + ":")
                                ? "\n" + errors.replace(source.getName(), path.toString())
                                : " the compiler gave up, as it does when out of stack or memory; split long expressions and methods"));
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ByteArrayOutputStream bytes = code.get(name);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes.toByteArray(), 0, bytes.size());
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
                        return code.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                    }
                };
            }
        };
    }
}

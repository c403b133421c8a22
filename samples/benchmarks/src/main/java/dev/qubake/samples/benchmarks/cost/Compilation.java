package dev.qubake.samples.benchmarks.cost;

import com.sun.management.OperatingSystemMXBean;
import dev.qubake.circuit.Circuit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * A run of javac, in this JVM, on a class {@code Input} with one annotated member. The processor
 * comes from this JVM's class path, so it stays warm between runs.
 *
 * @param circuit the member's circuit, or null if javac failed
 * @param errors what javac printed, on one line
 * @param seconds the CPU time of the whole process during the run
 */
record Compilation(@Nullable Circuit circuit, String errors, double seconds) {
  static Compilation of(Path source) throws IOException, ReflectiveOperationException {
    Path folder = source.resolveSibling("");
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    String[] arguments = {
      "-processor",
      "dev.qubake.processor.QubakeProcessor",
      "-Aqubake.threads=1",
      "-Aqubake.progress=60",
      "-d",
      folder.toString(),
      source.toString()
    };
    long start = system.getProcessCpuTime();
    int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments);
    double seconds = (system.getProcessCpuTime() - start) / 1e9;
    String errors = output.toString(Charset.defaultCharset()).replaceAll("\\s+", " ");
    return new Compilation(status == 0 ? load(folder) : null, errors, seconds);
  }

  private static Circuit load(Path folder) throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (Method method : loader.loadClass("InputCircuits").getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers()) && method.getReturnType() == Circuit.class) {
          return (Circuit) method.invoke(null);
        }
      }
    }
    throw new NoSuchMethodException("InputCircuits in " + folder + " has no circuit");
  }
}

package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.ClassFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** A file manager whose class path and output are in memory. The JDK's classes pass through. */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Map<String, List<JavaFileObject>> packages = new HashMap<>();
  private final Map<String, byte[]> output = new HashMap<>();

  MemoryFiles(JavaFileManager standard, Map<String, ClassFile> classPath) {
    super(standard);
    classPath.forEach(
        (name, file) -> {
          String packageName = name.substring(0, Math.max(0, name.lastIndexOf('/')));
          packages
              .computeIfAbsent(packageName.replace('/', '.'), key -> new ArrayList<>())
              .add(new StoredClass(name, file.bytes()));
        });
  }

  /** Returns the classes written, by internal name. */
  Map<String, byte[]> output() {
    return output;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    return location == StandardLocation.CLASS_PATH
        ? packages.getOrDefault(packageName, List.of())
        : super.list(location, packageName, kinds, recurse);
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof StoredClass inMemory
        ? inMemory.name.replace('/', '.')
        : super.inferBinaryName(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
    return new StoredClass(className.replace('.', '/'), new byte[0]);
  }

  /** Leaves the standard file manager open for the next compilation. */
  @Override
  public void close() {}

  private final class StoredClass extends SimpleJavaFileObject {
    private final String name;
    private final byte[] bytes;

    StoredClass(String name, byte[] bytes) {
      super(URI.create("memory:/class"), Kind.CLASS);
      this.name = name;
      this.bytes = bytes;
    }

    @Override
    public String getName() {
      return name + ".class";
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(bytes);
    }

    @Override
    public OutputStream openOutputStream() {
      return new ByteArrayOutputStream() {
        @Override
        public void close() {
          output.put(name, toByteArray());
        }
      };
    }
  }
}

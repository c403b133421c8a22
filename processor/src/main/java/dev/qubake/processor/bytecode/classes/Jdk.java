package dev.qubake.processor.bytecode.classes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The classes of the running JDK. */
public final class Jdk {
  private static final Map<String, Module> MODULES_BY_PACKAGE = modulesByPackage();

  private Jdk() {}

  private static Map<String, Module> modulesByPackage() {
    Map<String, Module> modules = new HashMap<>();
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        for (String name : module.getPackages()) {
          modules.put(name.replace('.', '/'), module);
        }
      }
    }
    return modules;
  }

  /** Returns whether an internal name is that of a JDK class or of an array. */
  public static boolean owns(String name) {
    return name.startsWith("java/") || name.startsWith("[") || module(name) != null;
  }

  /** Returns a JDK class without initialising it, or null if this JVM lacks it. */
  public static @Nullable Class<?> load(String name) {
    Module module = module(name);
    return module == null ? null : Class.forName(module, name.replace('/', '.'));
  }

  static byte @Nullable [] bytes(String name) {
    Module module = module(name);
    if (module == null) {
      return null;
    }
    try (InputStream in = module.getResourceAsStream(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Module module(String name) {
    return MODULES_BY_PACKAGE.get(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
  }
}

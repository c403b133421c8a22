package dev.qubake.processor.bytecode.purity;

import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which parts of the JDK are pure. Whatever is not listed is not. */
final class JdkPolicy {
  private enum Effect {
    IO("does input or output", "Remove it, and put the data it needs in a constant"),
    CLOCK("reads the clock", "Use a constant or a parameter instead"),
    RANDOM("is random", "Use new java.util.Random(seed) with a fixed seed"),
    THREADS("uses threads", "Compute it sequentially"),
    REFLECTION("uses reflection", "Call the code directly"),
    PROCESS("controls the JVM or a process", "Remove it, or throw an exception instead"),
    ENVIRONMENT("depends on the machine", "Use a constant or a parameter instead"),
    IDENTITY("depends on identity hash codes", "Use values that define their own hashCode"),
    UNKNOWN("is not known to be pure", "Use the JDK classes listed in docs/build-time-code.md");

    final String cause;
    final String remedy;

    Effect(String cause, String remedy) {
      this.cause = cause;
      this.remedy = remedy;
    }
  }

  private static final Set<String> PURE_PACKAGES =
      words(
          """
          java/math java/nio java/nio/charset java/util java/util/concurrent/atomic
          java/util/function java/util/regex java/util/stream""");

  private static final Set<String> PURE_CLASSES =
      words(
          """
          java/lang/Appendable java/lang/AutoCloseable java/lang/Boolean java/lang/Byte
          java/lang/CharSequence java/lang/Character java/lang/Class java/lang/Comparable
          java/lang/Double java/lang/Enum java/lang/Float java/lang/Integer java/lang/Iterable
          java/lang/Long java/lang/Math java/lang/Number java/lang/Object java/lang/Record
          java/lang/Runnable java/lang/Short java/lang/StackTraceElement java/lang/StrictMath
          java/lang/String java/lang/StringBuffer java/lang/StringBuilder java/lang/Void
          java/lang/reflect/Array java/io/ByteArrayInputStream java/io/ByteArrayOutputStream
          java/io/Closeable java/io/DataInput java/io/DataInputStream java/io/DataOutput
          java/io/DataOutputStream java/io/StringReader java/io/StringWriter
          java/security/MessageDigest java/text/Normalizer java/time/DayOfWeek java/time/Duration
          java/time/LocalDate java/time/LocalDateTime java/time/LocalTime java/time/Month
          java/time/Period java/time/Year java/time/YearMonth java/time/temporal/ChronoUnit
          java/util/concurrent/Callable java/util/concurrent/ConcurrentMap
          java/util/concurrent/ConcurrentHashMap java/util/random/RandomGenerator
          java/util/zip/Adler32 java/util/zip/CRC32 java/util/zip/CRC32C java/util/zip/Checksum
          java/lang/runtime/ExactConversionsSupport javax/crypto/Mac javax/crypto/spec/SecretKeySpec""");

  private static final Set<String> PURE_CLASS_METHODS =
      words(
          """
          cast desiredAssertionStatus getCanonicalName getComponentType getDeclaringClass
          getEnumConstants getName getSimpleName getSuperclass getTypeName isArray
          isAssignableFrom isEnum isInstance isInterface isPrimitive toString""");

  private JdkPolicy() {}

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }

  /** Returns what is impure about a JDK method, or a field if the descriptor is one, or null. */
  static @Nullable Impurity check(String owner, String name, String descriptor) {
    Effect effect = effect(owner, name, descriptor);
    if (effect == null) {
      return null;
    }
    String verb = descriptor.startsWith("(") ? "calls " : "uses ";
    return new Impurity(
        verb + Names.member(owner, name) + ", which " + effect.cause, effect.remedy);
  }

  private static @Nullable Effect effect(String owner, String name, String descriptor) {
    if (owner.startsWith("[")) {
      return null;
    }
    if (owner.equals("java/lang/System")) {
      return ofSystem(name);
    }
    String outer = owner.contains("$") ? owner.substring(0, owner.indexOf('$')) : owner;
    Effect ofClass = ofClass(outer);
    return ofClass != null ? ofClass : ofMember(owner, name, descriptor);
  }

  private static @Nullable Effect ofSystem(String name) {
    return switch (name) {
      case "arraycopy" -> null;
      case "out", "err", "in", "console", "setOut", "setErr", "setIn", "getLogger" -> Effect.IO;
      case "nanoTime", "currentTimeMillis" -> Effect.CLOCK;
      case "identityHashCode" -> Effect.IDENTITY;
      case "getenv", "getProperty", "getProperties", "lineSeparator" -> Effect.ENVIRONMENT;
      default -> Effect.PROCESS;
    };
  }

  private static @Nullable Effect ofClass(String name) {
    return switch (name.substring(name.lastIndexOf('/') + 1)) {
      case "Scanner", "Formatter", "Properties" -> Effect.IO;
      case "Date", "Calendar", "GregorianCalendar" -> Effect.CLOCK;
      case "SecureRandom", "ThreadLocalRandom", "RandomGeneratorFactory" -> Effect.RANDOM;
      case "Timer", "TimerTask" -> Effect.THREADS;
      case "ServiceLoader", "ClassLoader", "StackWalker", "Module", "Unsafe" -> Effect.REFLECTION;
      case "Runtime", "Process", "ProcessBuilder", "ProcessHandle" -> Effect.PROCESS;
      case "TimeZone", "ResourceBundle", "Currency" -> Effect.ENVIRONMENT;
      case "WeakHashMap" -> Effect.ENVIRONMENT;
      default -> isListed(name) ? null : ofPackage(name);
    };
  }

  private static boolean isListed(String name) {
    if (PURE_CLASSES.contains(name)
        || PURE_PACKAGES.contains(name.substring(0, name.lastIndexOf('/')))) {
      return true;
    }
    Class<?> type = Jdk.load(name);
    return type != null && Throwable.class.isAssignableFrom(type);
  }

  private static Effect ofPackage(String name) {
    if (name.matches("(java/(io|nio|net|sql|awt|util/logging|util/prefs)|javax/net)/.*")
        || name.equals("java/lang/IO")) {
      return Effect.IO;
    }
    if (name.startsWith("java/util/concurrent/") || name.contains("Thread")) {
      return Effect.THREADS;
    }
    if (name.startsWith("java/lang/reflect/") || name.startsWith("java/lang/invoke/")) {
      return Effect.REFLECTION;
    }
    return name.matches("java/time/(Clock|Instant|.*DateTime)") ? Effect.CLOCK : Effect.UNKNOWN;
  }

  private static @Nullable Effect ofMember(String owner, String name, String descriptor) {
    if (name.startsWith("parallel")
        || (owner.endsWith("/ConcurrentHashMap") && descriptor.startsWith("(J"))) {
      return Effect.THREADS;
    }
    if (owner.equals("java/lang/Class") && !PURE_CLASS_METHODS.contains(name)) {
      return name.startsWith("getResource") ? Effect.IO : Effect.REFLECTION;
    }
    boolean takesNothing = descriptor.startsWith("()");
    return switch (name) {
      case "wait", "notify", "notifyAll" -> Effect.THREADS;
      case "printStackTrace" -> Effect.IO;
      case "now" -> Effect.CLOCK;
      case "random", "randomUUID" -> Effect.RANDOM;
      case "newUpdater" -> Effect.REFLECTION;
      case "<init>" -> takesNothing && owner.endsWith("Random") ? Effect.RANDOM : null;
      case "of" -> owner.startsWith("java/util/random/") ? Effect.RANDOM : null;
      case "shuffle" -> descriptor.equals("(Ljava/util/List;)V") ? Effect.RANDOM : null;
      case "getInteger", "getLong", "getBoolean" ->
          descriptor.startsWith("(Ljava/lang/String;") ? Effect.ENVIRONMENT : null;
      case "getDefault", "setDefault", "defaultCharset", "nativeOrder", "allocateDirect" ->
          Effect.ENVIRONMENT;
      default -> null;
    };
  }
}

package dev.qubake.processor;

import static dev.qubake.processor.ConstantsTest.images;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.SourceVersion;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Test;

/** Gradle and IntelliJ hand processors a wrapper of javac's environment, and the wrappers nest. */
class WrappedEnvironmentTest {
  /** Like Gradle's: a class with a {@code delegate} field, and a filer of its own. */
  private record Delegating(ProcessingEnvironment delegate) implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return Reflection.newProxy(Filer.class, new Forwarding(delegate.getFiler()));
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }

  /** Like IntelliJ's: the handler of a proxy. */
  private record Forwarding(Object target) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  private static ProcessingEnvironment proxied(ProcessingEnvironment environment) {
    return Reflection.newProxy(ProcessingEnvironment.class, new Forwarding(environment));
  }

  private static void compilesMethods(UnaryOperator<ProcessingEnvironment> wrap) {
    Forwarding ours = new Forwarding(new QubakeProcessor());
    Processor wrapped =
        Reflection.newProxy(
            Processor.class,
            (proxy, method, arguments) ->
                ours.invoke(
                    proxy,
                    method,
                    method.getName().equals("init")
                        ? new Object[] {wrap.apply((ProcessingEnvironment) arguments[0])}
                        : arguments));
    String step =
        "@Permutation static int step(@Bits(2) int x) { return com.google.common.math.IntMath.mod(x - 1, 4); }";
    TestBuild build = TestBuild.with(List.of(wrapped), List.of(), TestBuild.puzzle(step));
    assertThat(images(build.circuit("step"))).containsExactly(3, 0, 1, 2);
  }

  @Test
  void intellijAroundGradle() {
    compilesMethods(environment -> proxied(new Delegating(environment)));
  }

  @Test
  void gradleTwiceAroundIntellij() {
    compilesMethods(environment -> new Delegating(new Delegating(proxied(environment))));
  }
}

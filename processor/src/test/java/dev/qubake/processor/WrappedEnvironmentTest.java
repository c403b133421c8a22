package dev.qubake.processor;

import static dev.qubake.processor.ConstantsTest.images;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;

/** The whole processor, where build tools have wrapped javac's environment. */
class WrappedEnvironmentTest {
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

  @Test
  void methodsCompileUnderNestedWrappers() {
    Forwarding ours = new Forwarding(new QubakeProcessor());
    Processor wrapped =
        Reflection.newProxy(
            Processor.class,
            (proxy, method, arguments) ->
                ours.invoke(
                    proxy,
                    method,
                    method.getName().equals("init")
                        ? new Object[] {proxied(proxied((ProcessingEnvironment) arguments[0]))}
                        : arguments));
    String step =
        "@Permutation static int step(@Bits(2) int x) { return com.google.common.math.IntMath.mod(x - 1, 4); }";
    TestBuild build = TestBuild.with(List.of(wrapped), List.of(), TestBuild.puzzle(step));
    assertThat(images(build.circuit("step"))).containsExactly(3, 0, 1, 2);
  }
}

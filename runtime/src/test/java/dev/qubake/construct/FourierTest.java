package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void isTheDiscreteFourierTransform(int qubits) {
    int size = 1 << qubits;
    Check.that(Fourier.transform(qubits))
        .maps(
            wave -> {
              Wave sum = new Wave(qubits);
              for (int x = 0; x < size; x++) {
                for (int y = 0; y < size; y++) {
                  double cos = Math.cos(2 * Math.PI * x * y / size) / Math.sqrt(size);
                  double sin = Math.sin(2 * Math.PI * x * y / size) / Math.sqrt(size);
                  sum.real[y] += cos * wave.real[x] - sin * wave.imaginary[x];
                  sum.imaginary[y] += sin * wave.real[x] + cos * wave.imaginary[x];
                }
              }
              return sum;
            });
  }

  @Test
  void threeQubitsLowerExactly() {
    Circuit transform = Fourier.transform(3);
    Check.that(Lowering.lower(transform, GateSet.CLIFFORD_T)).actsAs(transform);
  }
}

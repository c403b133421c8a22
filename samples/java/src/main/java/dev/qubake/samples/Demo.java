package dev.qubake.samples;

import dev.qubake.circuit.Circuit;
import dev.qubake.export.Diagram;
import dev.qubake.export.OpenQasm;
import dev.qubake.simulate.Simulator;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;

/** Prints, simulates and exports the circuits of {@link Puzzle}. */
public final class Demo {
  private Demo() {}

  /** Takes the folder for the OpenQASM files. */
  public static void main(String[] arguments) throws IOException {
    run(Path.of(arguments.length > 0 ? arguments[0] : "qasm"), System.out);
  }

  static void run(Path folder, PrintStream out) throws IOException {
    Circuit swap = PuzzleCircuits.swapEnds();
    out.println("swapEnds: " + swap.costs());
    out.println(Diagram.of(swap).text());
    long image = Simulator.of(swap).with("q", 0b0110).evaluate().get("q");
    out.println("|0110> becomes |" + Long.toBinaryString(image) + ">");

    Circuit oracle = PuzzleCircuits.isPrime();
    out.println();
    out.println("isPrime: " + oracle.costs());
    out.println(Diagram.of(oracle).text());
    out.println("It marks " + LongStream.range(0, 16).filter(Demo::isMarked).boxed().toList());

    Files.createDirectories(folder);
    out.println();
    out.println("Wrote " + Files.writeString(folder.resolve("swapEnds.qasm"), OpenQasm.v2(swap)));
    out.println("Wrote " + Files.writeString(folder.resolve("isPrime.qasm"), OpenQasm.v3(oracle)));
  }

  private static boolean isMarked(long n) {
    return Simulator.of(PuzzleCircuits.isPrime()).with("n", n).evaluate().get("result") == 1;
  }
}

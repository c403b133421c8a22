package dev.qubake.processor.logic;

import java.math.BigInteger;

/** Some literals of a graph, as a function of the graph's inputs. */
public final class LogicFunction {
  private final Graph graph;
  private final int[] outputs;

  /** The outputs are literals, least significant first. */
  public LogicFunction(Graph graph, int[] outputs) {
    this.graph = graph;
    this.outputs = outputs.clone();
  }

  public Graph graph() {
    return graph;
  }

  public int[] outputs() {
    return outputs.clone();
  }

  /** Returns how many ANDs the outputs depend on. */
  public int ands() {
    boolean[] live = liveNodes();
    int count = 0;
    for (int node = 0; node < live.length; node++) {
      count += live[node] && graph.isAnd(node) ? 1 : 0;
    }
    return count;
  }

  /** Tells for each node whether an output depends on it. */
  public boolean[] liveNodes() {
    boolean[] live = new boolean[graph.size()];
    for (int output : outputs) {
      live[Graph.node(output)] = true;
    }
    for (int node = live.length - 1; node > graph.inputs(); node--) {
      if (live[node]) {
        live[Graph.node(graph.left(node))] = true;
        live[Graph.node(graph.right(node))] = true;
      }
    }
    return live;
  }

  /** Evaluates 64 inputs at once: one word for each input bit gives one for each output bit. */
  public long[] evaluate(long[] inputs) {
    long[] values = new long[graph.size()];
    System.arraycopy(inputs, 0, values, 1, graph.inputs());
    for (int node = graph.inputs() + 1; node < values.length; node++) {
      long left = value(values, graph.left(node));
      long right = value(values, graph.right(node));
      values[node] = graph.isAnd(node) ? left & right : left ^ right;
    }
    long[] results = new long[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      results[i] = value(values, outputs[i]);
    }
    return results;
  }

  public BigInteger evaluate(BigInteger input) {
    long[] inputs = new long[graph.inputs()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = input.testBit(i) ? 1 : 0;
    }
    long[] results = evaluate(inputs);
    BigInteger output = BigInteger.ZERO;
    for (int i = 0; i < results.length; i++) {
      output = (results[i] & 1) == 0 ? output : output.setBit(i);
    }
    return output;
  }

  private static long value(long[] values, int literal) {
    return values[Graph.node(literal)] ^ -(literal & 1);
  }
}

package app;

class Offset {
  static int add(int x) {
    return x + 1;
  }
}

module app {
  requires dev.qubake;
  requires keys;

  exports app;
}

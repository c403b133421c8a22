module keys {
  exports keys;
}

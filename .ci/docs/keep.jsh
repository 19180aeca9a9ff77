// For cookbook.py: saves the numbers in a value as big-endian doubles. Anything else is drawn.
DoubleStream numbersIn(Object value) {
  if (value instanceof Number number) return DoubleStream.of(number.doubleValue());
  if (value instanceof Complex z) return DoubleStream.of(z.getReal(), z.getImaginary());
  if (value instanceof ComplexSignal z) return numbersIn(IntStream.range(0, z.length()).mapToObj(z::get).toList());
  if (value instanceof Matrix m) {
    int columns = m.columnCount();
    return numbersIn(IntStream.range(0, m.rowCount() * columns).mapToObj(i -> m.entry(i / columns, i % columns)).toList());
  }
  if (value instanceof double[] array) return DoubleStream.of(array);
  if (value instanceof int[] array) return IntStream.of(array).asDoubleStream();
  if (value instanceof Signal signal) return DoubleStream.of(signal.values());
  if (value instanceof Spectrum spectrum) return DoubleStream.of(spectrum.values());
  if (value instanceof double[][] rows) return Stream.of(rows).flatMapToDouble(DoubleStream::of);
  if (value instanceof List<?> list) return list.stream().flatMapToDouble(each -> numbersIn(each));
  return null;
}

void keep(String file, Object value) throws Exception {
  var numbers = numbersIn(value);
  if (numbers == null) {
    ((Plottable) value).figure().png();
    return;
  }
  double[] all = numbers.toArray();
  if (all.length == 0 || !DoubleStream.of(all).allMatch(Double::isFinite)) {
    throw new IllegalStateException("The row gives no numbers, or missing ones.");
  }
  var bytes = java.nio.ByteBuffer.allocate(Double.BYTES * all.length);
  bytes.asDoubleBuffer().put(all);
  Files.write(Path.of(file), bytes.array());
}

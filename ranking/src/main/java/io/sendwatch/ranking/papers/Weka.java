package io.sendwatch.ranking.papers;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.features.FeatureValues;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** Weka's tables and classifiers, over our features. */
final class Weka {
  private static final double SPAMMER = 1;

  static {
    // Otherwise its matrix library warns of each native one that it does not find.
    for (String library : List.of("BLAS", "LAPACK", "ARPACK")) {
      System.setProperty(
          "com.github.fommil.netlib." + library, "com.github.fommil.netlib.F2j" + library);
    }
    System.setProperty("WEKA_HOME", emptyHome().toString());
  }

  private Weka() {}

  /** An empty table with so many numeric columns, and then the class. */
  static Instances table(int columns) {
    ArrayList<Attribute> attributes = new ArrayList<>();
    IntStream.range(0, columns).forEach(i -> attributes.add(new Attribute("x" + i)));
    attributes.add(new Attribute("class", List.of("other", "spammer")));
    Instances table = new Instances("senders", attributes, 0);
    table.setClassIndex(columns);
    return table;
  }

  /** A row for that table. NaN is Weka's missing value too. */
  static Instance row(Instances table, double[] values, boolean spammer) {
    double[] cells = Arrays.copyOf(values, values.length + 1);
    cells[values.length] = spammer ? SPAMMER : 0;
    Instance row = new DenseInstance(1, cells);
    row.setDataset(table);
    return row;
  }

  static boolean isSpammer(Instance row) {
    return row.classValue() == SPAMMER;
  }

  /** The learner is made here, since no class of Weka's may load before this one has set it up. */
  static Classifier train(
      Supplier<weka.classifiers.Classifier> untrained,
      List<Sample.Example> examples,
      Function<FeatureValues, double[]> vector) {
    weka.classifiers.Classifier learner = untrained.get();
    Instances table = table(vector.apply(examples.get(0).features()).length);
    examples.forEach(e -> table.add(row(table, vector.apply(e.features()), e.spammer())));
    call(
        () -> {
          learner.buildClassifier(table);
          return learner;
        });
    return features ->
        call(() -> learner.distributionForInstance(row(table, vector.apply(features), false)))[
            (int) SPAMMER];
  }

  /** Weka declares that everything throws Exception. */
  static <T> T call(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new IllegalStateException("Weka failed", e);
    }
  }

  /**
   * Weka makes folders in its home and loads what it finds there, so it is kept out of the user's.
   */
  private static Path emptyHome() {
    try {
      Path home = Files.createTempDirectory("sendwatch-weka");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(home.toFile())));
      return home;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(File file) {
    Stream.of(requireNonNullElse(file.listFiles(), new File[0])).forEach(Weka::delete);
    file.delete();
  }
}

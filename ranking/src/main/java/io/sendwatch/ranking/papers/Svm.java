package io.sendwatch.ranking.papers;

import io.sendwatch.ranking.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** LIBSVM's support vector classifier with a Gaussian kernel. */
record Svm(double gamma, double cost) {
  private static final int SEARCH_FOLDS = 3;

  /** The grid around the starting values. 1 comes first, so that they win a tie. */
  private static final List<Double> GRID = List.of(1.0, 0.3, 3.0, 0.1, 10.0);

  static {
    svm.svm_set_print_string_function(progress -> {});
  }

  static Svm from(Parameters parameters, double gamma, double cost) {
    return new Svm(
        parameters.number("gamma", gamma, 1e-6, 1e6, "How narrow the kernel is."),
        parameters.number("cost", cost, 1e-6, 1e6, "The cost of a misclassified example."));
  }

  /** Training takes time by the square of the examples, so they are capped. */
  static int mostLabels(Parameters parameters) {
    return parameters.whole(
        "labels", 500, Sample.LEAST, 100_000, "The most labelled senders of each class.");
  }

  /** The score is the logistic function of the distance from the boundary. */
  Classifier train(List<Sample.Example> examples, Scaler scaler) {
    svm_problem problem = new svm_problem();
    problem.l = examples.size();
    problem.x =
        examples.stream().map(e -> nodes(scaler.scale(e.features()))).toArray(svm_node[][]::new);
    problem.y = examples.stream().mapToDouble(e -> e.spammer() ? 1 : -1).toArray();
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = svm_parameter.RBF;
    parameters.gamma = gamma;
    parameters.C = cost;
    parameters.eps = 1e-3;
    parameters.cache_size = 40;
    parameters.shrinking = 1;
    svm_model model = svm.svm_train(problem, parameters);
    return features -> {
      double[] distance = new double[1];
      svm.svm_predict_values(model, nodes(scaler.scale(features)), distance);
      return 1 / (1 + Math.exp(-distance[0] * model.label[0]));
    };
  }

  /** The most accurate values on a grid around these, by cross-validation. */
  Svm search(List<Sample.Example> examples, Scaler scaler) {
    Svm best = this;
    long mostRight = -1;
    for (double wider : GRID) {
      for (double costlier : GRID) {
        Svm candidate = new Svm(gamma * wider, cost * costlier);
        long right =
            IntStream.range(0, SEARCH_FOLDS)
                .mapToLong(fold -> candidate.right(examples, scaler, fold))
                .sum();
        if (right > mostRight) {
          best = candidate;
          mostRight = right;
        }
      }
    }
    return best;
  }

  private long right(List<Sample.Example> examples, Scaler scaler, int fold) {
    List<Sample.Example> training = new ArrayList<>();
    List<Sample.Example> test = new ArrayList<>();
    for (int i = 0; i < examples.size(); i++) {
      (i % SEARCH_FOLDS == fold ? test : training).add(examples.get(i));
    }
    Classifier classifier = train(training, scaler);
    return test.stream().filter(e -> (classifier.score(e.features()) > 0.5) == e.spammer()).count();
  }

  private static svm_node[] nodes(double[] values) {
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value = values[i];
    }
    return nodes;
  }
}

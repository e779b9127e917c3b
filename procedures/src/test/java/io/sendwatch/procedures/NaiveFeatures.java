package io.sendwatch.procedures;

import io.sendwatch.core.Delivery;
import io.sendwatch.procedures.TestGraph.Mail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The definitions in docs/features.md, word for word and with no thought for speed. */
final class NaiveFeatures {
  private record Row(Mail mail, String from, String to) {}

  private final List<Row> rows = new ArrayList<>();

  NaiveFeatures(List<Mail> mails) {
    for (Mail mail : mails) {
      mail.deliveries().stream()
          .map(Delivery::recipient)
          .distinct()
          .filter(to -> !to.equals(mail.from()))
          .forEach(to -> rows.add(new Row(mail, mail.from(), to)));
    }
  }

  List<String> senders() {
    return rows.stream().map(Row::from).distinct().sorted().toList();
  }

  Map<String, Double> of(String a) {
    Set<String> recipients = select(r -> r.from.equals(a)).map(Row::to).collect(Collectors.toSet());
    Set<String> senders = select(r -> r.to.equals(a)).map(Row::from).collect(Collectors.toSet());
    Map<String, Double> features = new HashMap<>();
    features.put("out_count", out(a));
    features.put("in_count", in(a));
    features.put("out_degree", (double) recipients.size());
    features.put("in_degree", (double) senders.size());
    features.put("mean_out_weight", out(a) / recipients.size());
    features.put(
        "reciprocity",
        recipients.stream().filter(senders::contains).count() / (double) recipients.size());
    features.put(
        "interaction_average",
        recipients.stream().mapToDouble(b -> w(b, a) / w(a, b)).average().orElseThrow());
    features.put(
        "clustering",
        clustering(Stream.concat(recipients.stream(), senders.stream()).distinct().toList()));
    features.put("ior", in(a) / out(a));
    features.put("iebc", iebc(a));
    if (!senders.isEmpty()) {
      features.put("so", senders.stream().mapToDouble(s -> w(s, a) * out(s)).sum() / in(a));
      features.put(
          "sior", senders.stream().mapToDouble(s -> w(s, a) * in(s) / out(s)).sum() / in(a));
      features.put("siebc", senders.stream().mapToDouble(s -> w(s, a) * iebc(s)).sum() / in(a));
    }
    select(r -> r.from.equals(a) && r.mail.ip() != null)
        .map(r -> r.mail.ip())
        .min(Comparator.comparingDouble((String ip) -> -fromIp(a, ip)).thenComparing(ip -> ip))
        .ifPresent(
            ip -> {
              features.put(
                  "ip_out_degree",
                  (double)
                      select(r -> ip.equals(r.mail.ip()))
                          .map(r -> r.from + " " + r.to)
                          .distinct()
                          .count());
              features.put("ip_weight_ratio", fromIp(a, ip) / count(r -> ip.equals(r.mail.ip())));
            });
    List<Long> times =
        select(r -> r.from.equals(a)).map(Row::mail).distinct().map(Mail::second).sorted().toList();
    if (times.size() >= 2) {
      features.put("interval_entropy", entropy(times));
    }
    return features;
  }

  private double clustering(List<String> neighbours) {
    double pairs = 0;
    double linked = 0;
    for (String b : neighbours) {
      for (String c : neighbours) {
        if (b.compareTo(c) < 0) {
          pairs++;
          linked += w(b, c) + w(c, b) > 0 ? 1 : 0;
        }
      }
    }
    return pairs == 0 ? 0 : linked / pairs;
  }

  private double iebc(String a) {
    double inInternal = count(r -> r.to.equals(a) && r.from.endsWith("@in"));
    double outInternal = count(r -> r.from.equals(a) && r.to.endsWith("@in"));
    double external = (1 + in(a) - inInternal) / (1 + out(a) - outInternal);
    return Math.abs(Math.log(external / ((1 + inInternal) / (1 + outInternal))) / Math.log(2));
  }

  private static double entropy(List<Long> times) {
    Map<Integer, Long> bins =
        IntStream.range(1, times.size())
            .mapToObj(i -> Long.toBinaryString(1 + times.get(i) - times.get(i - 1)).length())
            .collect(Collectors.groupingBy(bin -> bin, Collectors.counting()));
    return bins.values().stream()
        .mapToDouble(n -> n / (times.size() - 1.0))
        .map(p -> -p * Math.log(p))
        .sum();
  }

  private double fromIp(String a, String ip) {
    return count(r -> r.from.equals(a) && ip.equals(r.mail.ip()));
  }

  private double w(String a, String b) {
    return count(r -> r.from.equals(a) && r.to.equals(b));
  }

  private double out(String a) {
    return count(r -> r.from.equals(a));
  }

  private double in(String a) {
    return count(r -> r.to.equals(a));
  }

  private double count(Predicate<Row> test) {
    return (double) select(test).count();
  }

  private Stream<Row> select(Predicate<Row> test) {
    return rows.stream().filter(test);
  }
}

package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Numbers;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.evaluation.Curve;
import io.sendwatch.ranking.trees.Prior;
import io.sendwatch.ranking.trees.Ranker;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Background;
import io.sendwatch.simulator.Simulation;
import io.sendwatch.simulator.Threat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;

/** Every model on simulated attacks over Enron's real traffic, which has no IPs and no outcomes. */
final class RankerExperiment implements Experiment {
  /**
   * The ranker was developed on Enron's mail up to November 2001, and on none of the ranked days.
   */
  private static final LocalDate HISTORY_FROM = LocalDate.of(2001, 11, 1);

  private static final LocalDate FROM = LocalDate.of(2001, 12, 1);
  private static final LocalDate TO = LocalDate.of(2002, 2, 28);
  private static final HostedDomains ENRON = HostedDomains.of("enron.com");
  private static final Set<Attack.Kind> ALL = EnumSet.allOf(Attack.Kind.class);
  private static final double BUSY = 4;
  private static final double RARE = 0.25;
  private static final int TOP = 10;

  @Override
  public String name() {
    return "ranker";
  }

  @Override
  public void run(Corpora corpora, Report report) {
    Background background =
        new Background(
            ENRON,
            Background.of(ENRON, corpora.enronAsRead().stream())
                .days()
                .subMap(HISTORY_FROM, true, TO, true));
    report.heading("Simulated attacks over Enron, " + FROM + " to " + TO + ", untagged accounts");
    List<String> ours = List.of(Models.DEFAULT, "prior", "volume", "peak");
    compare(report, background, new Threat(BUSY, ALL, Threat.Filter.USUAL), Models.names());
    compare(report, background, new Threat(BUSY, ALL, null), ours);
    compare(report, background, new Threat(RARE, ALL, Threat.Filter.USUAL), ours);
    compare(report, background, new Threat(RARE, ALL, null), ours);
    leaveEachKindOut(report, background);
    quietDays(report, background);
  }

  private static void compare(
      Report report, Background background, Threat threat, List<String> models) {
    SimulatedDays site = overlay(background, threat, Set.of());
    report.paragraph(
        Numbers.plain(threat.campaignsPerDay())
            + " campaigns a day, "
            + (threat.filter() == null ? "no filter:" : "with a filter:"));
    report.table(
        List.of(
            "Model",
            "Days",
            "Attacks",
            "Average precision",
            "Daily AP",
            "ROC area",
            "Precision at " + TOP),
        site.evaluate(models.stream().map(Models::choose).toList(), days(site), TOP, 0).stream()
            .map(
                p ->
                    Arrays.asList(
                        p.model(),
                        p.days(),
                        p.spammers(),
                        p.averagePrecision(),
                        p.dailyAveragePrecision(),
                        p.rocArea(),
                        p.precisionAtTop()))
            .toList());
  }

  private static void leaveEachKindOut(Report report, Background background) {
    Threat threat = new Threat(BUSY, ALL, Threat.Filter.USUAL);
    List<List<Object>> rows = new ArrayList<>();
    for (Attack.Kind kind : ALL) {
      SimulatedDays site = overlay(background, threat, Set.of(kind));
      List<Curve.Scored> known = scores(Models.choose(Models.DEFAULT).model(), site, kind);
      List<Curve.Scored> unknown =
          scores(Ranker.on(Prior.knowing(EnumSet.complementOf(EnumSet.of(kind)))), site, kind);
      rows.add(
          List.of(
              kind.word(),
              known.stream().filter(Curve.Scored::spammer).count(),
              new Curve(known).averagePrecision(),
              new Curve(unknown).averagePrecision()));
    }
    report.paragraph(
        "One kind against all legitimate senders. The filter tags only the other kinds:");
    report.table(
        List.of("Kind", "Attacks", "AP, known to the prior", "AP, left out of all training"), rows);
  }

  private static void quietDays(Report report, Background background) {
    SimulatedDays site = overlay(background, new Threat(0, ALL, null), Set.of());
    Model model = Models.choose(Models.DEFAULT).model();
    List<List<Ranking.Suspect>> lists =
        days(site).stream().map(day -> model.rank(day, site.traffic()).suspects()).toList();
    double[] tops =
        lists.stream()
            .filter(list -> !list.isEmpty())
            .mapToDouble(list -> list.get(0).score())
            .sorted()
            .toArray();
    report.paragraph("No attacks and no filter:");
    report.table(
        List.of("Account-days", "Above 0.5", "Above 0.9", "Median top score of a day"),
        List.of(
            List.of(
                above(lists, -1), above(lists, 0.5), above(lists, 0.9), tops[tops.length / 2])));
  }

  private static long above(List<List<Ranking.Suspect>> lists, double score) {
    return lists.stream().flatMap(List::stream).filter(suspect -> suspect.score() > score).count();
  }

  private static List<Curve.Scored> scores(Model model, SimulatedDays site, Attack.Kind kind) {
    Map<Address, LocalDate> firstTagged = site.firstTagged();
    List<Curve.Scored> scored = new ArrayList<>();
    for (LocalDate day : days(site)) {
      for (Ranking.Suspect suspect : model.rank(day, site.traffic()).suspects()) {
        Attack.Kind truth = site.kind(suspect.account(), day);
        if ((truth == null || truth == kind)
            && firstTagged.getOrDefault(suspect.account(), LocalDate.MAX).isAfter(day)) {
          scored.add(new Curve.Scored(suspect.score(), truth == kind));
        }
      }
    }
    return scored;
  }

  private static SimulatedDays overlay(
      Background background, Threat threat, Set<Attack.Kind> neverTagged) {
    SimulatedDays site = new SimulatedDays(ENRON, neverTagged);
    Simulation.overlay(background, threat, 2001, site::add);
    return site;
  }

  private static SortedSet<LocalDate> days(SimulatedDays site) {
    return site.traffic().days().tailSet(FROM);
  }
}

// The features that follow from a hosted sender's own relationships and its recipients'.
// $from is the first day of the history.
MATCH (a:Account {hosted: true})
WHERE EXISTS { (a)-[:SENT {day: $day}]->() }
CALL (a) {
  MATCH (a)-[s:SENT {day: $day}]->(b)
  OPTIONAL MATCH (b)-[back:SENT {day: $day}]->(a)
  WITH a, b, s.count AS sent, coalesce(back.count, 0) AS returned,
    back IS NOT NULL OR EXISTS { (b)-[r:SENT]->(a) WHERE $from <= r.day < $day } AS heard
  WITH a, b, sent, returned, heard,
    NOT heard AND NOT EXISTS { (a)-[r:SENT]->(b) WHERE $from <= r.day < $day } AS new,
    NOT heard AND NOT EXISTS { (b)-[r:SENT]->() WHERE $from <= r.day <= $day } AS silent
  WITH b.domain AS domain, NOT b.hosted AS outside, sent, returned, heard, new, silent,
    silent AND NOT EXISTS { (c)-[r:SENT]->(b) WHERE $from <= r.day < $day AND c <> a } AS stranger
  RETURN sum(sent) AS outCount, toFloat(count(*)) AS outDegree,
    sum(toInteger(outside) * sent) AS outExternal, sum(toInteger(outside)) AS outside,
    sum(sign(returned)) AS reciprocal, avg(toFloat(returned) / sent) AS interaction,
    sum(toInteger(heard)) AS heard, sum(toInteger(new)) AS new,
    sum(toInteger(new AND outside)) AS newOutside, sum(toInteger(silent)) AS silent,
    sum(toInteger(stranger)) AS strangers, sum(toInteger(new AND stranger)) AS newStrangers,
    collect(domain) AS domains
}
CALL (domains, outDegree) {
  UNWIND domains AS domain
  WITH domain, count(*) AS recipients
  RETURN count(*) AS domainCount,
    -sum(recipients / outDegree * log(recipients / outDegree)) AS domainEntropy
}
CALL (a) {
  MATCH (a)<-[s:SENT {day: $day}]-(b)
  RETURN sum(s.count) AS inCount, count(*) AS inDegree,
    sum(toInteger(NOT b.hosted) * s.count) AS inExternal
}
CALL (a) {
  MATCH (a)-[s:SENT]->() WHERE $from <= s.day < $day
  WITH s.day AS day, sum(s.count) AS deliveries, count(*) AS recipients
  RETURN count(*) AS activeDays, max(day) AS lastActive,
    coalesce(percentileDisc(deliveries, 0.5), 0) AS usual, coalesce(max(recipients), 0) AS record
}
CALL (a) {
  MATCH (a)-[s:SENT]-() WHERE $from <= s.day <= $day
  RETURN min(s.day) AS firstSeen
}
CALL (a) {
  MATCH (a)-[s:SENT_FROM {day: $day}]->(ip)
  WITH a, ip, s.count AS sent ORDER BY sent DESC, ip.address
  RETURN count(*) AS ips, collect(ip)[0] AS mainIp, toFloat(max(sent)) AS fromMainIp,
    sum(toInteger(NOT EXISTS { (a)-[r:SENT_FROM]->(ip) WHERE $from <= r.day < $day }) * sent)
      AS fromNewIps
}
CALL (mainIp) {
  MATCH (mainIp)<-[s:SENT_FROM {day: $day}]-()
  RETURN sum(s.count) AS allFromMainIp
}
RETURN a.id AS account, {
  out_count: outCount, in_count: inCount, out_degree: outDegree, in_degree: inDegree,
  mean_out_weight: outCount / outDegree, reciprocity: reciprocal / outDegree,
  interaction_average: interaction, ior: toFloat(inCount) / outCount,
  iebc: abs(log((1.0 + inExternal) / (1 + outExternal)
    * (1 + outCount - outExternal) / (1 + inCount - inExternal)) / log(2)),
  ip_weight_ratio: fromMainIp / allFromMainIp, ip_count: ips,
  outside_share: outside / outDegree, domain_count: domainCount, domain_entropy: domainEntropy,
  new_recipients: new, new_recipient_share: new / outDegree, new_outside_recipients: newOutside,
  answered_share: heard / outDegree, silent_share: silent / outDegree,
  stranger_share: strangers / outDegree, new_strangers: newStrangers,
  volume_change: outCount / (usual + 1.0), recipient_record: outDegree / (record + 1),
  active_days: activeDays, idle_days: duration.inDays(lastActive, $day).days,
  account_age: duration.inDays(firstSeen, $day).days,
  new_ip_share: CASE WHEN activeDays > 0 THEN toFloat(fromNewIps) / outCount END
} AS features

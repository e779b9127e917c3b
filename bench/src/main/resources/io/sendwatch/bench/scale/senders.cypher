// The means over a hosted sender's own senders. Each of those is added up once and then handed to
// its recipients: the other way round, a newsletter would be added up again for each subscriber.
MATCH (a:Account {hosted: true})
WHERE EXISTS { (a)-[:SENT {day: $day}]->() }
MATCH (s)-[r:SENT {day: $day}]->(a)
WITH s, collect([a, r.count]) AS recipients
CALL (s) {
  MATCH (s)-[r:SENT {day: $day}]->(b)
  RETURN sum(r.count) AS outCount, sum(toInteger(b.hosted) * r.count) AS outInternal
}
CALL (s) {
  MATCH (s)<-[r:SENT {day: $day}]-(b)
  RETURN sum(r.count) AS inCount, sum(toInteger(b.hosted) * r.count) AS inInternal
}
WITH recipients, outCount, toFloat(inCount) / outCount AS ior,
  abs(log((1.0 + inCount - inInternal) / (1 + outCount - outInternal)
    * (1 + outInternal) / (1 + inInternal)) / log(2)) AS iebc
UNWIND recipients AS pair
WITH pair[0] AS a, toFloat(sum(pair[1])) AS received,
  sum(pair[1] * outCount) AS so, sum(pair[1] * ior) AS sior, sum(pair[1] * iebc) AS siebc
RETURN a.id AS account,
  {so: so / received, sior: sior / received, siebc: siebc / received} AS features

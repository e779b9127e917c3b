// Mail between a hosted sender's contacts is found from whichever side is cheaper: by following a
// contact's own mail, or, if that contact is a hub, by asking about each of the others.
MATCH (a:Account {hosted: true})
WHERE EXISTS { (a)-[:SENT {day: $day}]->() }
WITH a, COLLECT { MATCH (a)-[:SENT {day: $day}]-(b) RETURN DISTINCT b } AS contacts
WITH a, contacts, size(contacts) AS degree
CALL (contacts, degree) {
  UNWIND CASE WHEN degree > 1 THEN contacts ELSE [] END AS b
  WITH b, COUNT { (b)-[:SENT]->() } > 20 * degree AS hub
  CALL (b, hub, contacts) {
    UNWIND CASE WHEN hub THEN [] ELSE [1] END AS once
    MATCH (b)-[r:SENT]->(c) WHERE c IN contacts AND r.day = $day
    RETURN c
    UNION ALL
    UNWIND CASE WHEN hub THEN contacts ELSE [] END AS c
    MATCH (b)-[:SENT {day: $day}]->(c)
    RETURN c
  }
  RETURN count(DISTINCT CASE WHEN id(b) < id(c) THEN [b, c] ELSE [c, b] END) AS linked
}
RETURN a.id AS account,
  {clustering: CASE WHEN degree > 1 THEN 2.0 * linked / degree / (degree - 1) ELSE 0 END} AS features

// Accounts that were near the top of the list on several days and have no label.
// Parameters: {"days": 14, "model": "sendwatch", "top": 10}
UNWIND range(0, $days - 1) AS back
MATCH (a:Account)-[place:RANKED {day: date($day) - duration({days: back}), model: $model}]->(:Ranking)
WHERE place.rank <= $top AND NOT EXISTS { (a)-[:LABELLED]->(l) WHERE l.undoneAt IS NULL }
WITH a, count(*) AS days, min(place.rank) AS bestRank, max(place.day) AS latest WHERE days > 1
RETURN a.id AS account, days, bestRank, latest
ORDER BY days DESC, bestRank LIMIT 100

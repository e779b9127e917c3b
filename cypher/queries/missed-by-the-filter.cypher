// The day's top suspects that the content filter has never tagged.
// Parameters: {"model": "sendwatch", "top": 20}
MATCH (a:Account)-[place:RANKED {day: date($day), model: $model}]->(:Ranking)
WHERE place.rank <= $top AND NOT coalesce(a.firstTagged <= date($day), false)
RETURN a.id AS account, place.rank AS rank, place.score AS score, place.reasons AS reasons
ORDER BY rank

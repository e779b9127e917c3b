-- Each triangle is found once, from its lowest corner and the link to its middle one.
WITH lowest AS (
  SELECT slot, account AS low, above, explode(above) AS middle FROM upward WHERE size(above) > 1
),
closed AS (
  SELECT lowest.slot, low, middle, array_intersect(lowest.above, upward.above) AS tops
  FROM lowest JOIN upward ON upward.slot = lowest.slot AND upward.account = middle
)
SELECT slot, account, sum(if(place < 2, size(tops), 1)) AS triangles
FROM closed LATERAL VIEW posexplode(concat(array(low, middle), tops)) AS place, account
GROUP BY slot, account

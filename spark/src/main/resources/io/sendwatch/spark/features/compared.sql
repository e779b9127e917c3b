-- The edges of wanted senders and of spam runs. A recipient that many of both have is a hub.
WITH either AS (SELECT * FROM edges WHERE wanted OR run_now OR run_later),
hubs AS (
  SELECT recipient, true AS hub
  FROM either
  GROUP BY recipient
  HAVING count_if(wanted) > :hub AND count_if(run_now OR run_later) > :hub
)
SELECT slot, account, recipient, wanted, run_now, run_later, hub IS NOT NULL AS hub
FROM either LEFT JOIN hubs USING (recipient)

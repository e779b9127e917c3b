-- How many hubs a sender's signature shares with a spam run's. A million senders that mail one
-- popular address are one row here.
WITH signatures AS (
  SELECT signature, any_value(hubs) AS hubs, bool_or(wanted) AS wanted, bool_or(run_now OR run_later) AS run
  FROM audiences
  WHERE signature IS NOT NULL
  GROUP BY signature
),
members AS (SELECT signature, wanted, run, explode(hubs) AS hub FROM signatures)
SELECT own.signature, theirs.signature AS run_signature, int(count(*)) AS shared_hubs
FROM members own JOIN members theirs USING (hub)
WHERE own.wanted AND theirs.run
GROUP BY ALL

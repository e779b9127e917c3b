-- Each wanted sender's greatest likeness to another account's spam run. It is exact, yet never
-- pairs the senders of a hub with its runs.
WITH
-- Runs that share an ordinary recipient with the sender are compared one by one.
candidates AS (
  SELECT own.slot, own.account, run.slot AS run_slot, run.account AS spammer, int(count(*)) AS shared
  FROM compared own JOIN compared run USING (recipient)
  WHERE own.wanted AND NOT own.hub AND NOT run.hub AND (run.run_now OR run.run_later)
    AND own.account <> run.account
    AND if(run.slot = own.slot, run.run_now, run.run_later AND own.slot - run.slot BETWEEN 1 AND :history)
  GROUP BY ALL
),
one_by_one AS (
  SELECT c.slot, c.account, cosine(shared + coalesce(shared_hubs, 0), own.size, run.size) AS likeness
  FROM candidates c
  JOIN audiences own ON own.slot = c.slot AND own.account = c.account
  JOIN audiences run ON run.slot = c.run_slot AND run.account = c.spammer
  LEFT JOIN hub_overlaps o ON o.signature = own.signature AND o.run_signature = run.signature
),
-- The rest share only hubs, so all senders of a signature have the same closest run. It may be a
-- sender's own, so the closest two spammers are kept at each step.
smallest_runs AS (
  SELECT * FROM (
    SELECT slot, signature AS run_signature, account AS spammer, min(size) AS run_size,
      row_number() OVER (PARTITION BY slot, signature ORDER BY min(size)) AS place
    FROM (
      SELECT signature, account, size, explode(filter(
        sequence(slot, least(slot + :history, :lastSlot)),
        later -> later >= :history AND if(later = slot, run_now, run_later))) AS slot
      FROM audiences
      WHERE signature IS NOT NULL AND (run_now OR run_later)
    )
    GROUP BY slot, signature, account
  ) WHERE place <= 2
),
closest_runs AS (
  SELECT * FROM (
    SELECT slot, signature, spammer,
      max_by(struct(shared_hubs, run_size), shared_hubs / sqrt(run_size)) AS run,
      row_number() OVER (PARTITION BY slot, signature ORDER BY max(shared_hubs / sqrt(run_size)) DESC) AS place
    FROM (SELECT DISTINCT slot, signature FROM audiences WHERE wanted)
    JOIN hub_overlaps USING (signature)
    JOIN smallest_runs USING (slot, run_signature)
    GROUP BY slot, signature, spammer
  ) WHERE place <= 2
),
by_hubs AS (
  SELECT slot, account, cosine(run.shared_hubs, size, run.run_size) AS likeness
  FROM audiences JOIN closest_runs USING (slot, signature)
  WHERE wanted AND account <> spammer
)
SELECT slot, account, max(likeness) AS likeness
FROM (SELECT * FROM one_by_one UNION ALL SELECT * FROM by_hubs)
GROUP BY slot, account

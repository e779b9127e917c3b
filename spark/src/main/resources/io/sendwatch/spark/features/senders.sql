-- Each account in each slot that it sent in. One login, on any day, makes an account hosted.
WITH totals AS (
  SELECT slot, account,
    bool_or(bool_or(hosted)) OVER (PARTITION BY account) AS hosted,
    sum(size(deliveries)) AS deliveries,
    sum(size(deliveries) - size(array_remove(deliveries.verdict, 'spam'))) AS spam
  FROM messages
  GROUP BY slot, account
)
SELECT *,
  hosted OR NOT :hostedOnly AS followed,
  (hosted OR NOT :hostedOnly) AND slot >= :history AS wanted,
  -- Labels for a slot are given after it was ranked, so only later slots see them.
  hosted AND spam > 0 AS run_now,
  spam_run(slot, account, hosted AND spam > 0) AS run_later
FROM totals

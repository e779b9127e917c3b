-- What each sender sent and received in each computed slot.
WITH ends AS (
  SELECT slot, inline(array(
    named_struct('account', account, 'internal', internal(recipient), 'sent', count, 'received', 0L),
    named_struct('account', recipient, 'internal', internal(account), 'sent', 0L, 'received', count)))
  FROM edges
  WHERE slot >= :history
)
SELECT slot, account,
  sum(sent) AS sent,
  sum(if(internal, sent, 0L)) AS sent_internal,
  sum(received) AS received,
  sum(if(internal, received, 0L)) AS received_internal,
  int(count_if(received > 0)) AS senders
FROM ends
GROUP BY slot, account
HAVING sum(ends.sent) > 0

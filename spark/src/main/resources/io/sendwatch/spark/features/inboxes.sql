-- For each recipient, its senders' volumes summed over the deliveries that it received.
SELECT slot, recipient AS account,
  sum(count * double(sent)) AS sent_sum,
  sum(count * ior(sent, sent_internal, received, received_internal)) AS ior_sum,
  sum(count * iebc(sent, sent_internal, received, received_internal)) AS iebc_sum
FROM edges JOIN volumes USING (slot, account)
GROUP BY slot, recipient

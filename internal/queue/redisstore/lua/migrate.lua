-- Follows tasks.lua in every script that writes, because Redis can go back to an earlier
-- format while a process runs: a backup is restored, or the old release reaches an empty Redis first.
--
-- The release of format 1 ignores what it does not know in a task. Each of its scripts checks the
-- format, so from here on it can neither claim nor commit, and its tasks are taken back.
if format ~= FORMAT then
  redis.call('SET', FORMAT_KEY, FORMAT)
  for _, entry in ipairs(redis.call('ZRANGE', LEASES, 0, -1)) do
    local job, lease = held(string.sub(entry, TOKEN_LENGTH + 1), string.sub(entry, 1, TOKEN_LENGTH))
    if job then
      requeue(job, lease)
      save(job)
    end
  end
  for _, id in ipairs(unfinishedJobs()) do
    local digests = redis.call('HKEYS', key('offsets', id))
    if #digests > 0 and redis.call('SETNX', key('digests', id), table.concat(digests)) == 1 then
      redis.call('HSET', key('stamps', id), #digests, process .. now)
    end
  end
  reissueTickets()
end


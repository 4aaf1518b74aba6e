local retention = numberArg()
local AT_ONCE = 100

for _, entry in ipairs(redis.call('ZRANGEBYSCORE', LEASES, '-inf', now, 'LIMIT', 0, AT_ONCE)) do
  local job, lease = held(string.sub(entry, TOKEN_LENGTH + 1), string.sub(entry, 1, TOKEN_LENGTH))
  if job then
    redis.call('HINCRBY', key('tries', job.id), 'c' .. lease.number, 1)
    requeue(job, lease)
    save(job)
  else
    redis.call('ZREM', LEASES, entry)
  end
end

local tickets = redis.call('XLEN', FIRST_TICKETS) + redis.call('XLEN', TICKETS)
if tickets ~= (tonumber(redis.call('GET', TICKET_COUNT)) or 0) then reissueTickets() end

-- A ticket that waits beside idle processes means that the one called has stopped or frozen.
redis.call('ZREMRANGEBYSCORE', IDLE, '-inf', now - IDLE_TERM)
if tickets > 0 and redis.call('EXISTS', IDLE) == 1 then
  for _, stream in ipairs({FIRST_TICKETS, TICKETS}) do
    for _, ticket in ipairs(redis.call('XRANGE', stream, '-', '+', 'COUNT', AT_ONCE)) do wake(ticket[2][2]) end
  end
end

if retention > 0 then
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', ENDED, '-inf', now - retention, 'LIMIT', 0, AT_ONCE)) do
    local job = load(id)
    if job then remove(job) else redis.call('ZREM', ENDED, id) end
  end
end
redis.pcall('PUBLISH', channel, string.format('%s %d %s', MAINTAINED, retention, process))
return {}

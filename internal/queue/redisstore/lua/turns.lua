-- Comes before the scripts that lease a task.

-- nextTicket returns the first ticket of a job that this process has not declined.
local function nextTicket()
  for _, stream in ipairs({FIRST_TICKETS, TICKETS}) do
    local ticket = redis.call('XRANGE', stream, '-', '+', 'COUNT', 1)[1]
    while ticket do
      if not hasDeclined(ticket[2][2], process) then return ticket[2][2], stream, ticket[1] end
      ticket = redis.call('XRANGE', stream, '(' .. ticket[1], '+', 'COUNT', 1)[1]
    end
  end
end

-- lease returns what decodeLease of write.go reads, unless it fails or declines the job.
local function lease(job, token, term)
  if job.unknown then return decline(job, UNKNOWN_RECORD .. job.unknown) end
  local number, priority = unpack(redis.call('ZPOPMIN', key('waiting', job.id)))
  local stored = number and redis.call('HGET', key('tasks', job.id), number)
  local spec = redis.call('GET', key('spec', job.id))
  if not stored or not spec then return fail(job, EVICTED) end
  local crashes = tonumber(redis.call('HGET', key('tries', job.id), 'c' .. number)) or 0
  if crashes >= MAX_CRASHES then return fail(job, CRASHED_ERROR) end

  if job.state == 'queued' then job.state, job.started = 'running', now end
  if job.running == 0 then job.accounted = now end
  if job.declined then job.declined = '' end
  job.waiting, job.running = job.waiting - 1, job.running + 1
  if string.sub(stored, 1, 1) == 'o' then
    redis.call('ZREM', key('optional', job.id), string.sub(stored, 2, 17) .. number)
  end
  redis.call('HSET', key('running', job.id), token, number .. string.sub(stored, 1, 17) .. priority)
  redis.call('ZADD', LEASES, now + term, token .. job.id)

  local silence = now - job.accounted
  local remaining = job.time_limit - job.elapsed - (silence <= MAX_SILENCE and silence or 0)
  local spare = job.waiting == 0 and allowsMore(job)
  return {job.id, stored, spec, job.max_graphs - job.graphs, spare and 1 or 0, remaining, crashes}
end

-- claim leases a task of the job whose turn it is, or else notes that the process is idle.
local function claim(token, term)
  for id, stream, ticket in nextTicket do
    dropTicket(stream, ticket)
    local job = load(id)
    if job and job.ticket == ticket then
      job.ticket = ''
      local reply = lease(job, token, term)
      save(job)
      if reply then return reply end
    end
  end
  redis.call('ZADD', IDLE, now, process)
  return {}
end


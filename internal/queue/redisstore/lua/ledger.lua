local id, from = arg(), arg()
if stampOf(id) ~= from then return refuse('STALE') end
for _ = 1, numberArg() do
  if tonumber(redis.call('HGET', key('job', arg()), 'ended')) ~= numberArg() then return refuse('STALE') end
end

local ledger = key('ledger', id)
local stamp, open, head, plan, topic = arg(), arg(), arg(), arg(), arg()
if from == '' then
  local serial = redis.call('INCR', SERIAL)
  redis.call('HSET', ledger, 'serial', serial, 'plan', plan)
  redis.call('ZADD', LEDGERS, serial, id)
end
redis.call('HSET', ledger, 'stamp', stamp, 'open', open, 'head', head)
if open == '1' then
  redis.call('ZADD', LEDGERS .. ':open', redis.call('HGET', ledger, 'serial'), id)
else
  redis.call('ZREM', LEDGERS .. ':open', id)
end
while cursor < #ARGV do redis.call('HSET', key('rows', id), arg(), arg()) end
if topic ~= '' then
  redis.pcall('PUBLISH', channel, id)
  redis.pcall('PUBLISH', channel, topic)
end
return {}

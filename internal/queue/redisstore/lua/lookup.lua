-- Returns a character for each digest in the arguments: 1 if the job has it, and else 0.
local id, token, reads, part = arg(), arg(), numberArg(), arg()
local job, lease = trusted(id, token, reads)
if not job then return refuse('LEASELOST') end
local answers = redis.call(part == 'keys' and 'SMISMEMBER' or 'HMGET', key(part, id), unpack(ARGV, cursor + 1))
for i = 1, #answers do answers[i] = (answers[i] and answers[i] ~= 0) and '1' or '0' end
local answer = table.concat(answers)
-- Nothing rests on a no, as the commit checks again.
if string.find(answer, '1', 1, true) then
  reads = reads + 1
  redis.call('HSET', key('running', id), token, lease.head .. lease.priority .. ' ' .. reads)
end
return {reads, answer}

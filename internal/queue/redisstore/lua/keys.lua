-- Returns a character for each digest in the arguments: 1 if the job has admitted that key, and else 0.
local job, lease = trusted(arg(), arg(), numberArg())
if not job then return refuse('LEASELOST') end
local answer = table.concat(redis.call('SMISMEMBER', key('keys', job.id), unpack(ARGV, cursor + 1)))
-- Nothing rests on a no, as the commit checks again.
return {string.find(answer, '1', 1, true) and noteAnswer(job, lease) or lease.reads, answer}

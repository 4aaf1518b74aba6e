-- If the process has another idle worker, that one asks next.
redis.call('ZREM', IDLE, process)
return claim(arg(), numberArg())

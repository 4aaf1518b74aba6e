local id = arg()
if redis.call('ZREM', LEDGERS, id) == 0 then return refuse('NOTFOUND') end
redis.call('ZREM', LEDGERS .. ':open', id)
unlink({'ledger', 'rows'}, id)
return {}

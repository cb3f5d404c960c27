/** The steps that have to be atomic, as Lua. Leases go by the server's clock, since those of machines differ. */
import { LEASE_MS } from "../protocol.ts";
import { KEYS_MS, OUTCOMES_BYTES, OUTCOMES_MS, OUTCOMES_SHARE, stemOf } from "./keys.ts";

const NOW = `local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** BullMQ's keys never expire by themselves. */
const EXPIRE = `local function expire(stem, ms)
  for _, name in ipairs({ "posting", "reports", "meta", "id", "wait", "active", "marker", "events" }) do
    redis.call("PEXPIRE", stem .. name, ms)
  end
end
local function expireWithTasks(stem, ms)
  for _, list in ipairs({ "wait", "active" }) do
    for _, ticket in ipairs(redis.call("LRANGE", stem .. list, 0, -1)) do
      redis.call("PEXPIRE", stem .. ticket, ms)
      if ms == 0 then redis.call("DEL", stem .. ticket .. ":lock") end
    end
  end
  expire(stem, ms)
end`;

/** Keys: the posting. Arguments: the Posting, the job's description. */
export const POST = `redis.call("HSET", KEYS[1], "posting", ARGV[1], "job", ARGV[2])
redis.call("PEXPIRE", KEYS[1], ${KEYS_MS})`;

/** Keys: postings. Arguments: experiment, stem. Gives the tickets that wait, or nil when the posting is gone. */
export const RENEW = `${NOW} ${EXPIRE}
if redis.call("EXISTS", ARGV[2] .. "posting") == 0 then return nil end
redis.call("ZADD", KEYS[1], now + ${LEASE_MS}, ARGV[1])
redis.call("PEXPIRE", KEYS[1], ${OUTCOMES_MS})
expireWithTasks(ARGV[2], ${KEYS_MS})
return redis.call("LRANGE", ARGV[2] .. "wait", 0, -1)`;

/** Arguments: stem, ticket. */
export const EXPIRE_TASK = `${EXPIRE}
redis.call("PEXPIRE", ARGV[1] .. ARGV[2], ${KEYS_MS})
expire(ARGV[1], ${KEYS_MS})`;

/** Keys: postings. Gives the experiments whose lease lasts, and removes the keys of the others. */
export const LIST = `${NOW} ${EXPIRE}
for _, lapsed in ipairs(redis.call("ZRANGEBYSCORE", KEYS[1], "-inf", now)) do
  expireWithTasks(string.format("${stemOf("%s")}", lapsed), 0)
end
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
return redis.call("ZRANGE", KEYS[1], 0, -1)`;

/** Keys: postings. Arguments: experiment, stem. Removes the keys of an experiment that is not posted. */
export const SWEEP = `${EXPIRE}
if not redis.call("ZSCORE", KEYS[1], ARGV[1]) then expireWithTasks(ARGV[2], 0) end`;

/**
 * Keys: postings, outcomes. Arguments: experiment, stem, task, and the report's fields and values, of which the outcome
 * is the first. Gives 0 when the experiment is not posted.
 */
export const REPORT = `${EXPIRE}
if not redis.call("ZSCORE", KEYS[1], ARGV[1]) then return 0 end
redis.call("XADD", ARGV[2] .. "reports", "*", unpack(ARGV, 4))
expire(ARGV[2], ${KEYS_MS})
local function hasRoom(bytes)
  local memory = redis.pcall("INFO", "memory")
  if type(memory) ~= "string" then return true end
  local most = tonumber(string.match(memory, "maxmemory:(%d+)") or 0)
  return most == 0 or tonumber(string.match(memory, "used_memory:(%d+)")) + bytes < ${OUTCOMES_SHARE} * most
end
if #ARGV[5] > 0 then
  if hasRoom(#ARGV[5]) and redis.call("HINCRBY", KEYS[2], "bytes", #ARGV[5]) <= ${OUTCOMES_BYTES} then
    redis.call("HSET", KEYS[2], ARGV[3], ARGV[5])
  end
  redis.call("PEXPIRE", KEYS[2], ${OUTCOMES_MS})
end
return 1`;

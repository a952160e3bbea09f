package main

import "strings"

var transactionMutants = []mutant{
	mutate("repeatable-read-is-read-committed", "ISOLATION-005 ISOLATION-006", weaken(replace(`REPEATABLE_READ`, "READ_COMMITTED"))),
	mutate("pessimistic-repeatable-read-is-read-committed", "ISOLATION-005", weaken(func(s string) string {
		if !strings.Contains(s, "PESSIMISTIC") {
			return s
		}
		return strings.Replace(s, "REPEATABLE_READ", "READ_COMMITTED", 1)
	})),
	mutate("the-default-isolation-is-read-committed", "TX-014", weaken(func(s string) string {
		if strings.Contains(s, `"isolation"`) {
			return s
		}
		if strings.Contains(s, `"locking":{`) {
			return strings.Replace(s, `"locking":{`, `"locking":{"isolation":"READ_COMMITTED",`, 1)
		}
		return strings.Replace(s, `"transaction":{`, `"locking":{"isolation":"READ_COMMITTED"},"transaction":{`, 1)
	})),
	mutate("pessimistic-is-optimistic", "TX-008 TX-010", weaken(replace(`PESSIMISTIC`, "OPTIMISTIC"))),
	mutate("auto-commit-is-always-on", "TX-006", weaken(without("auto-commit"))),
	mutate("acquire-timeout-is-ignored", "TX-011", weaken(without("acquire-timeout"))),
}

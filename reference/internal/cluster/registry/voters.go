package registry

import (
	"slices"

	"github.com/hashicorp/raft"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

func (r *Registry) voters() []string {
	var voters []string
	for _, server := range r.raft.Load().GetConfiguration().Configuration().Servers {
		voters = append(voters, string(server.ID))
	}
	return voters
}

// quorate reports whether a majority of the voters is within reach.
func (r *Registry) quorate() bool {
	voters := r.voters()
	return 2*(len(voters)-len(r.unreachable(voters))) > len(voters)
}

func (r *Registry) unreachable(voters []string) []string {
	return slices.DeleteFunc(slices.Clone(voters), func(voter string) bool {
		_, ok := r.o.reachable(voter)
		return ok
	})
}

// Enfranchise gives a vote to each of members that has none. Only the leader can.
func (r *Registry) Enfranchise(members topology.Members) error {
	voters := r.voters()
	for _, m := range members {
		if slices.Contains(voters, m.Voter) {
			continue
		}
		if err := r.raft.Load().AddVoter(raft.ServerID(m.Voter), raft.ServerAddress(m.Voter), 0, rpcTimeout).Error(); err != nil {
			return err
		}
	}
	return nil
}

// Disenfranchise takes the vote from all but members, so that the majority is counted
// among the nodes that are left. Only the leader can.
func (r *Registry) Disenfranchise(members topology.Members) error {
	for _, voter := range r.voters() {
		if slices.ContainsFunc(members, func(m topology.Member) bool { return m.Voter == voter }) {
			continue
		}
		if voter == r.o.Voter {
			return r.raft.Load().LeadershipTransfer().Error() // quicker than the election that would follow
		}
		if err := r.raft.Load().RemoveServer(raft.ServerID(voter), 0, rpcTimeout).Error(); err != nil {
			return err
		}
	}
	return nil
}

// Votes reports whether the leader counts a voter's vote. Only the leader's answer is current.
func (r *Registry) Votes(voter string) bool { return slices.Contains(r.voters(), voter) }

//! Numbers that are joined into sets, one pair at a time: a union-find.

/// Each member points toward the leader of its set.
pub struct DisjointSets {
    leaders: Vec<usize>,
}

impl DisjointSets {
    /// The numbers below `count`, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self {
            leaders: (0..count).collect(),
        }
    }

    /// Says whether the two were in different sets.
    pub fn join(&mut self, one: usize, other: usize) -> bool {
        let [one, other] = [one, other].map(|member| self.leader_of(member));
        self.leaders[one] = other;
        one != other
    }

    /// Follows the pointers, and halves the path on the way.
    pub fn leader_of(&mut self, mut member: usize) -> usize {
        while self.leaders[member] != member {
            self.leaders[member] = self.leaders[self.leaders[member]];
            member = self.leaders[member];
        }
        member
    }
}

//! The best loading so far, and the observer that is told of it.

use super::canonical::CanonicalCargo;
use crate::model::{LoadedSpace, Placement};
use crate::solver::load::flaws::Flaws;
use crate::solver::load::job::Job;
use crate::solver::load::objective::{Essentials, Objective, used_length};

/// Is given each new best loading, in the scene's own rows.
pub type Observer<'a> = Option<&'a mut dyn FnMut(Vec<LoadedSpace>)>;

/// Keeps the best of the loadings that it is offered.
pub struct Best<'a, 'o> {
    job: &'a Job<'a>,
    canonical: &'a CanonicalCargo,
    observer: Observer<'o>,
    /// The search's own best loading, in canonical kinds.
    pub spaces: Vec<LoadedSpace>,
    /// The flaws of each of `spaces`.
    pub flaws: Vec<Flaws>,
    /// How good `spaces` is.
    pub objective: Objective,
    changes: usize,
    allocations: usize,
    baseline: Option<Baseline>,
}

/// A loading in the scene's own rows, which is the result if the search finds none as good. It is
/// kept apart so that it never steers the search, which must not depend on the order of the rows.
struct Baseline {
    spaces: Vec<LoadedSpace>,
    objective: Objective,
}

impl<'a, 'o> Best<'a, 'o> {
    pub fn new(job: &'a Job<'a>, canonical: &'a CanonicalCargo, observer: Observer<'o>) -> Self {
        Self {
            job,
            canonical,
            observer,
            spaces: Vec::new(),
            flaws: Vec::new(),
            objective: Objective::of(job, &[]),
            changes: 0,
            allocations: 0,
            baseline: None,
        }
    }

    /// How often the best loading has changed in any way.
    pub fn changes(&self) -> usize {
        self.changes
    }

    /// How often it has changed which cargo is in which space.
    pub fn allocations(&self) -> usize {
        self.allocations
    }

    /// Takes a loading if it is better, and says whether it did.
    pub fn offer(&mut self, spaces: Vec<LoadedSpace>) -> bool {
        let job = self.job;
        if Essentials::of(job, &spaces) < self.objective.essentials {
            return false;
        }
        let flaws: Vec<_> = spaces
            .iter()
            .map(|space| Flaws::of(job.prepared(space), &space.placements))
            .collect();
        let objective = Objective::with_flaws(job, &spaces, flaws.iter().copied().sum());
        if objective <= self.objective {
            return false;
        }
        let keeps_allocation = matches!((&spaces[..], &self.spaces[..]), ([new], [old]) if new.space == old.space)
            && job.left_by(&spaces) == job.left_by(&self.spaces);
        self.allocations += usize::from(!keeps_allocation);
        self.spaces = spaces;
        self.flaws = flaws;
        self.announce(objective);
        true
    }

    /// Takes another arrangement of the cargo in one space if it is better, and says whether it did.
    pub fn offer_rearranged(&mut self, index: usize, placements: Vec<Placement>) -> bool {
        let current = &self.spaces[index];
        if placements.len() != current.placements.len() {
            return false;
        }
        let prepared = self.job.prepared(current);
        // As in the objective, but a shorter load is welcome in any space.
        let rank = |flaws: Flaws, placements: &[Placement]| {
            let length = used_length(prepared, placements);
            let open_length = prepared.space.length.is_none().then_some(length);
            let is_overloaded = !prepared.meets_axle_limits(placements);
            (is_overloaded, open_length, flaws, length)
        };
        let flaws = Flaws::of(prepared, &placements);
        if rank(flaws, &placements) >= rank(self.flaws[index], &current.placements) {
            return false;
        }
        self.spaces[index].placements = placements;
        self.flaws[index] = flaws;
        let all_flaws = self.flaws.iter().copied().sum();
        self.announce(Objective::with_flaws(self.job, &self.spaces, all_flaws));
        true
    }

    /// Sets the loading in the scene's own rows that the result must match.
    pub fn set_baseline(&mut self, spaces: Vec<LoadedSpace>, objective: Objective) {
        if objective > self.objective
            && let Some(observer) = &mut self.observer
        {
            observer(spaces.clone());
        }
        self.baseline = Some(Baseline { spaces, objective });
    }

    /// The best loading of all, in the rows of `scene_job`.
    pub fn into_spaces(self, scene_job: &Job) -> Vec<LoadedSpace> {
        let own = self.canonical.restore(&self.spaces);
        match self.baseline {
            Some(baseline)
                if baseline.objective.essentials >= self.objective.essentials
                    && baseline.objective > Objective::of(scene_job, &own) =>
            {
                baseline.spaces
            }
            _ => own,
        }
    }

    fn announce(&mut self, objective: Objective) {
        self.objective = objective;
        self.changes += 1;
        let matches_baseline = self
            .baseline
            .as_ref()
            .is_none_or(|baseline| self.objective >= baseline.objective);
        if matches_baseline && let Some(observer) = &mut self.observer {
            observer(self.canonical.restore(&self.spaces));
        }
    }
}

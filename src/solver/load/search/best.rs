//! The best loading so far, and the observer that is told of it.

use super::canonical::CanonicalCargo;
use crate::model::LoadedSpace;
use crate::solver::load::job::Job;
use crate::solver::load::objective::Objective;

/// Is given each new best loading, in the scene's own rows.
pub type Observer<'a> = Option<&'a mut dyn FnMut(Vec<LoadedSpace>)>;

/// Keeps the best of the loadings that it is offered.
pub struct Best<'a, 'o> {
    job: &'a Job<'a>,
    canonical: &'a CanonicalCargo,
    observer: Observer<'o>,
    /// The search's own best loading, in canonical kinds.
    pub spaces: Vec<LoadedSpace>,
    /// How good `spaces` is.
    pub objective: Objective,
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
            objective: Objective::of(job, &[]),
            baseline: None,
        }
    }

    /// Takes a loading if it is better.
    pub fn offer(&mut self, spaces: Vec<LoadedSpace>) {
        let objective = Objective::of(self.job, &spaces);
        if objective > self.objective {
            self.take(spaces, objective);
        }
    }

    /// Takes a loading unless it is worse. This is for gains that the objective does not measure,
    /// such as balance.
    pub fn prefer(&mut self, spaces: Vec<LoadedSpace>) {
        let objective = Objective::of(self.job, &spaces);
        if objective >= self.objective {
            self.take(spaces, objective);
        }
    }

    /// Takes a loading in the scene's own rows, if it is better than any so far.
    pub fn offer_baseline(&mut self, spaces: Vec<LoadedSpace>, objective: Objective) {
        let beats_baseline = self
            .baseline
            .as_ref()
            .is_none_or(|baseline| objective > baseline.objective);
        if beats_baseline && objective > self.objective {
            if let Some(observer) = &mut self.observer {
                observer(spaces.clone());
            }
            self.baseline = Some(Baseline { spaces, objective });
        }
    }

    /// The best loading of all, in the scene's own rows.
    pub fn into_spaces(self) -> Vec<LoadedSpace> {
        match self.baseline {
            Some(baseline) if baseline.objective > self.objective => baseline.spaces,
            _ => self.canonical.restore(&self.spaces),
        }
    }

    fn take(&mut self, spaces: Vec<LoadedSpace>, objective: Objective) {
        self.spaces = spaces;
        self.objective = objective;
        let matches_baseline = self
            .baseline
            .as_ref()
            .is_none_or(|baseline| self.objective >= baseline.objective);
        if matches_baseline && let Some(observer) = &mut self.observer {
            observer(self.canonical.restore(&self.spaces));
        }
    }
}

//! The best loading so far, and who hears of it.

use super::Observer;
use super::canon::Canon;
use crate::model::LoadedSpace;
use crate::solver::load::job::Job;
use crate::solver::load::objective::Objective;

pub struct Best<'a, 'o> {
    job: &'a Job<'a>,
    canon: &'a Canon,
    observer: Observer<'o>,
    /// In canonical kinds.
    pub spaces: Vec<LoadedSpace>,
    pub objective: Objective,
    /// A plan in the scene's own rows. It never steers the search, which stays free of their order.
    rival: Option<(Objective, Vec<LoadedSpace>)>,
}

impl<'a, 'o> Best<'a, 'o> {
    pub fn new(job: &'a Job<'a>, canon: &'a Canon, observer: Observer<'o>) -> Self {
        Self {
            job,
            canon,
            observer,
            spaces: Vec::new(),
            objective: Objective::of(job, &[]),
            rival: None,
        }
    }

    /// Says whether the loading is better.
    pub fn offer(&mut self, spaces: Vec<LoadedSpace>) -> bool {
        let objective = Objective::of(self.job, &spaces);
        let is_better = objective > self.objective;
        if is_better {
            self.replace(spaces);
        }
        is_better
    }

    /// Takes a loading that is preferred for more than its merit, unless it has less.
    pub fn replace(&mut self, spaces: Vec<LoadedSpace>) {
        let objective = Objective::of(self.job, &spaces);
        if objective < self.objective {
            return;
        }
        (self.spaces, self.objective) = (spaces, objective);
        let leads = self
            .rival
            .as_ref()
            .is_none_or(|(rival, _)| self.objective >= *rival);
        if let Some(observer) = self.observer.as_mut().filter(|_| leads) {
            observer(self.canon.restore(&self.spaces));
        }
    }

    pub fn offer_rival(&mut self, objective: Objective, spaces: Vec<LoadedSpace>) {
        if objective > self.objective
            && self
                .rival
                .as_ref()
                .is_none_or(|(rival, _)| objective > *rival)
        {
            self.observer
                .iter_mut()
                .for_each(|observer| observer(spaces.clone()));
            self.rival = Some((objective, spaces));
        }
    }

    pub fn into_spaces(self) -> Vec<LoadedSpace> {
        match self.rival {
            Some((objective, spaces)) if objective > self.objective => spaces,
            _ => self.canon.restore(&self.spaces),
        }
    }
}

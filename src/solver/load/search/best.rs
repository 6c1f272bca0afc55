//! The best loading so far, and who hears of it.

use super::Observer;
use super::canon::Canon;
use crate::model::LoadedSpace;
use crate::solver::load::job::Job;
use crate::solver::load::merit::Merit;

pub struct Best<'a, 'o> {
    job: &'a Job<'a>,
    canon: &'a Canon,
    observer: Observer<'o>,
    /// In canonical kinds.
    pub spaces: Vec<LoadedSpace>,
    pub merit: Merit,
    /// A plan in the scene's own rows. It never steers the search, which stays free of their order.
    rival: Option<(Merit, Vec<LoadedSpace>)>,
}

impl<'a, 'o> Best<'a, 'o> {
    pub fn new(job: &'a Job<'a>, canon: &'a Canon, observer: Observer<'o>) -> Self {
        Self {
            job,
            canon,
            observer,
            spaces: Vec::new(),
            merit: Merit::of(job, &[]),
            rival: None,
        }
    }

    /// Says whether the loading is better.
    pub fn offer(&mut self, spaces: Vec<LoadedSpace>) -> bool {
        let merit = Merit::of(self.job, &spaces);
        let is_better = merit > self.merit;
        if is_better {
            self.replace(spaces);
        }
        is_better
    }

    /// Takes a loading that is preferred for more than its merit, unless it has less.
    pub fn replace(&mut self, spaces: Vec<LoadedSpace>) {
        let merit = Merit::of(self.job, &spaces);
        if merit < self.merit {
            return;
        }
        (self.spaces, self.merit) = (spaces, merit);
        let leads = self
            .rival
            .as_ref()
            .is_none_or(|(rival, _)| self.merit >= *rival);
        if let Some(observer) = self.observer.as_mut().filter(|_| leads) {
            observer(self.canon.restore(&self.spaces));
        }
    }

    pub fn offer_rival(&mut self, merit: Merit, spaces: Vec<LoadedSpace>) {
        if merit > self.merit && self.rival.as_ref().is_none_or(|(rival, _)| merit > *rival) {
            self.observer
                .iter_mut()
                .for_each(|observer| observer(spaces.clone()));
            self.rival = Some((merit, spaces));
        }
    }

    pub fn into_spaces(self) -> Vec<LoadedSpace> {
        match self.rival {
            Some((merit, spaces)) if merit > self.merit => spaces,
            _ => self.canon.restore(&self.spaces),
        }
    }
}

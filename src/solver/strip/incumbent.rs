//! The best plan that a search has found so far.

use super::job::Job;
use super::shelves;
use crate::model::{Length, PlacedShape};

/// Is called with each lower plan, and the lower bound at that time.
type OnImprovement<'a> = dyn FnMut(&[PlacedShape], Length) + 'a;

/// The lowest plan so far, and how low any plan could be.
pub struct Incumbent<'a> {
    pub job: &'a Job<'a>,
    /// It always has every piece.
    pub placed: Vec<PlacedShape>,
    pub lower_bound: Length,
    on_improvement: &'a mut OnImprovement<'a>,
}

impl<'a> Incumbent<'a> {
    /// Starts from shelves, so that there is a plan however early the search is stopped.
    pub fn new(job: &'a Job<'a>, on_improvement: &'a mut OnImprovement<'a>) -> Self {
        Self {
            job,
            placed: shelves::complete(job, Vec::new()),
            lower_bound: job.lower_bound(),
            on_improvement,
        }
    }

    pub fn height(&self) -> Length {
        self.job.strip.height(&self.placed)
    }

    pub fn is_optimal(&self) -> bool {
        self.height() <= self.lower_bound
    }

    /// Takes a complete plan unless it is higher, and returns whether it did.
    pub fn offer(&mut self, placed: Vec<PlacedShape>) -> bool {
        let old_height = self.height();
        let new_height = self.job.strip.height(&placed);
        if new_height > old_height {
            return false;
        }
        self.placed = placed;
        if new_height < old_height {
            (self.on_improvement)(&self.placed, self.lower_bound);
        }
        true
    }
}

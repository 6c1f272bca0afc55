//! How one stage of the pipeline hands a job on to the next, without knowing which that is.

use super::job::Job;
use crate::model::{LoadedSpace, Method, Scene, Settings, Units};
use crate::solver::budget::Budget;

/// Finds a loading for a job. It may hand jobs of its own making to [`Run::next`].
pub type Stage = fn(&Job, Run) -> Vec<LoadedSpace>;

/// What a stage has to work with.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub settings: Settings,
    pub units: Units,
    pub budget: &'a Budget<'a>,
    /// Whether the loading only rates a choice, so that it need not be tidy.
    pub is_trial: bool,
    /// Is told of each better loading on the way.
    observer: Option<&'a dyn Fn(Vec<LoadedSpace>)>,
    later_stages: &'static [Stage],
}

impl<'a> Run<'a> {
    pub fn new(scene: &Scene, budget: &'a Budget<'a>, stages: &'static [Stage]) -> Self {
        Self {
            settings: scene.settings,
            units: scene.units,
            budget,
            is_trial: false,
            observer: None,
            later_stages: stages,
        }
    }

    /// What the later stages make of a job.
    pub fn next(self, job: &Job) -> Vec<LoadedSpace> {
        let (stage, later_stages) = self
            .later_stages
            .split_first()
            .expect("the last stage hands nothing on");
        let run = Self {
            later_stages,
            ..self
        };
        stage(job, run)
    }

    /// Runs `work` on a share of the budget that is left.
    pub fn spend<T>(self, share: f64, work: impl FnOnce(Run) -> T) -> T {
        self.budget
            .spend(share, |budget| work(self.with_budget(budget)))
    }

    pub fn with_budget<'b>(self, budget: &'b Budget<'b>) -> Run<'b>
    where
        'a: 'b,
    {
        let run: Run<'b> = self;
        Run { budget, ..run }
    }

    pub fn through(self, later_stages: &'static [Stage]) -> Self {
        Self {
            later_stages,
            ..self
        }
    }

    /// The same by another method, with the fastest finder.
    pub fn by(mut self, method: Method) -> Self {
        self.settings.method = method;
        self.settings.finder = None;
        self
    }

    pub fn searches(self) -> bool {
        self.settings.method == Method::Search
    }

    pub fn is_observed(self) -> bool {
        self.observer.is_some()
    }

    pub fn observed_by(self, observer: Option<&'a dyn Fn(Vec<LoadedSpace>)>) -> Self {
        Self { observer, ..self }
    }

    /// Tells the observer of a loading, if there is one.
    pub fn report(self, spaces: &[LoadedSpace]) {
        if let Some(observer) = self.observer {
            observer(spaces.to_vec());
        }
    }

    /// What the later stages make of a derived job, with each of their loadings taken back.
    pub fn next_and_back(
        self,
        derived: &Job,
        way_back: impl Fn(Vec<LoadedSpace>) -> Vec<LoadedSpace>,
    ) -> Vec<LoadedSpace> {
        let report = |spaces| self.report(&way_back(spaces));
        let run = self.observed_by(self.is_observed().then_some(&report));
        way_back(run.next(derived))
    }
}

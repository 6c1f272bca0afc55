//! The two traits that a loading rule implements.

use dyn_clone::DynClone;

use super::finding::{Finding, RuleId};
use super::inspection::Inspection;
use super::placed::{Placed, Stack};
use crate::model::{Cargo, Load, Plan, Reason, Size, Space, Weight};

/// A rule of loading. By default each method has nothing to say, so a rule implements only those
/// that concern it.
///
/// The methods up to `tracker` are the fast answers that the solvers ask for. The last two are the
/// slow verdict, which must be obviously right and share no code with them.
pub trait Rule: Sync {
    fn id(&self) -> RuleId;

    /// Why a piece that stands as `pose` can go nowhere in this space, even when it is empty.
    fn refusal(&self, _load: &Load, _space: &Space, _cargo: &Cargo, _pose: Size) -> Option<Reason> {
        None
    }

    /// The most that all the cargo in this space may weigh.
    fn max_weight(&self, _space: &Space) -> Weight {
        Weight::MAX
    }

    /// The most pieces of this cargo that may stand exactly on each other, the lowest included.
    /// No solver offers a taller [`Stack`].
    fn max_layers(&self, _cargo: &Cargo) -> u32 {
        u32::MAX
    }

    /// What judges each further stack in this space. `None` when nothing in the load can break
    /// the rule, so that an unused rule costs nothing.
    fn tracker(&self, _load: &Load, _space: &Space) -> Option<Box<dyn Tracker>> {
        None
    }

    /// What breaks the rule in one loaded space.
    fn inspect(&self, _inspection: &Inspection) -> Vec<Finding> {
        Vec::new()
    }

    /// What breaks the rule across the spaces of a plan.
    fn inspect_plan(&self, _plan: &Plan) -> Vec<Finding> {
        Vec::new()
    }
}

/// Judges one stack after another as a space fills up.
///
/// Most rules need only `allows`, since [`Placed`] knows what stands where. A tracker that keeps
/// state of its own implements the other methods too.
pub trait Tracker: DynClone + Send + Sync {
    /// May `stack`, which overlaps nothing, join what is placed?
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer;

    /// `stack` is about to join what is placed.
    fn add(&mut self, _placed: &Placed, _stack: &Stack) {}

    /// Undoes the latest `add`.
    fn take_back(&mut self) {}

    /// Nothing that was added so far will be taken back.
    fn commit(&mut self) {}
}

dyn_clone::clone_trait_object!(Tracker);

/// A tracker's answer. Debug builds assert `Yes` and `No` against the slow verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    /// Solvers take it as no, although the verdict might let it pass.
    Unsure,
}

impl Answer {
    pub fn yes_if(is_allowed: bool) -> Self {
        if is_allowed { Self::Yes } else { Self::No }
    }
}

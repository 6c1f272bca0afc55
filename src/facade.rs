//! The public API. All of it is promised for good, so it is small and shows nothing of the model.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::import::{self, Content};
use crate::{export, model, solver};

/// Bad input, or an output that could not be written. Its text names the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

/// A packing problem with the settings to solve it.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene(pub(crate) Arc<model::Scene>);

impl Scene {
    /// Reads the text of a scene file.
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        import::scene::from_ron(text).map(|scene| Self(Arc::new(scene))).map_err(Error::of)
    }

    /// Reads any file that `loadbay pack` takes. A saved plan gives the scene inside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with_notes(path).map(|(scene, _)| scene)
    }

    /// Also gives a sentence for each thing to know about how a list was read, such as totals that disagree.
    pub fn open_with_notes(path: impl AsRef<Path>) -> Result<(Self, Vec<String>), Error> {
        let opened = import::open(path.as_ref(), &import::Options::default()).map_err(Error::of)?;
        let scene = match opened.content {
            Content::Scene(scene) => Arc::new(scene),
            Content::Plan(plan) => plan.scene,
        };
        Ok((Self(scene), opened.notes.iter().map(ToString::to_string).collect()))
    }

    /// The same cargo in other spaces, each as `--space` takes it: a preset such as `40hc`, or sides such as
    /// `587x233x220`. A cargo list has no space until it is given one.
    pub fn with_spaces(&self, spaces: &[&str]) -> Result<Self, Error> {
        let spaces = spaces.iter().map(|space| space.parse()).collect::<Result<_, _>>().map_err(Error)?;
        let mut scene = (*self.0).clone();
        import::Options { spaces, ..Default::default() }.apply(&mut scene).map_err(Error::of)?;
        Ok(Self(Arc::new(scene)))
    }

    /// The text of a scene file that reads back equal.
    pub fn to_ron(&self) -> String {
        export::scene::to_ron(&self.0)
    }
}

/// Where each piece goes. It is displayed as the summary that `loadbay pack` prints.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan(pub(crate) model::Plan);

impl Plan {
    /// Reads the text of a plan file, sound or not.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        import::plan::from_json(text).map(Self).map_err(Error::of)
    }

    /// The text of a plan file, which has every placement and figure.
    pub fn to_json(&self) -> String {
        export::plan::to_json(&self.0)
    }

    /// Writes a file of the type that its extension names, whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        export::write(&self.0, path.as_ref()).map_err(Error::of)
    }

    /// The scene that the plan answers.
    pub fn scene(&self) -> Scene {
        Scene(self.0.scene.clone())
    }

    /// How many vehicles, containers or sheets the plan uses.
    pub fn spaces_used(&self) -> usize {
        self.0.as_load().map_or(1, |(_, spaces)| spaces.len())
    }

    /// How many pieces have a place.
    pub fn pieces_placed(&self) -> u64 {
        self.0.placed_counts().iter().sum()
    }

    /// How many pieces are left over.
    pub fn pieces_left(&self) -> u64 {
        self.0.pieces_left()
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&export::summary::to_text(&self.0))
    }
}

/// What [`check`] found.
#[derive(Clone, Debug)]
pub struct Report(crate::check::Report);

impl Report {
    /// Whether no rule is broken. A sound plan may still have warnings.
    pub fn is_sound(&self) -> bool {
        self.0.is_sound()
    }

    /// A sentence for each broken rule.
    pub fn faults(&self) -> Vec<String> {
        self.0.faults().map(ToString::to_string).collect()
    }

    /// A sentence for each thing worth a look, such as a load out of balance.
    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings().map(ToString::to_string).collect()
    }
}

/// Packs a scene by the method and within the budget of its `solver` settings.
pub fn solve(scene: &Scene) -> Result<Plan, Error> {
    solver::solve(&scene.0, &solver::Control::default(), None).map(Plan).map_err(Error::of)
}

/// Verifies a plan against the scene inside it, independently of the solvers.
pub fn check(plan: &Plan) -> Report {
    Report(crate::check::check(&plan.0))
}

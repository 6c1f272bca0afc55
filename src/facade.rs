//! The public API. All of it is promised for good, so it is small and shows nothing of the model.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::import::{self, Content, Note};
use crate::{cli, export, model, solver};

/// Bad input, or an output that could not be written. Its text names the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

/// A packing problem with the settings to solve it. Two are equal whatever their warnings.
#[derive(Clone, Debug)]
pub struct Scene {
    model: Arc<model::Scene>,
    warnings: Vec<String>,
}

impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.model == other.model
    }
}

impl Scene {
    fn of(model: impl Into<Arc<model::Scene>>) -> Self {
        Self {
            model: model.into(),
            warnings: Vec::new(),
        }
    }

    /// Reads the text of a scene file.
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        import::scene::from_ron(without_mark(text))
            .map(Self::of)
            .map_err(Error::of)
    }

    /// Reads a file as `loadbay pack FILE` does. A saved plan gives the scene inside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &[])
    }

    /// The same with the packing options of the command line, such as `["--space", "40hc", "--unit", "cm"]`.
    /// A cargo list needs at least its space.
    ///
    /// The first workbook opened wraps the process's panic hook, to keep a damaged one from printing a panic.
    pub fn open_with(path: impl AsRef<Path>, options: &[&str]) -> Result<Self, Error> {
        let opened = import::open(
            path.as_ref(),
            &cli::packing_options(options).map_err(Error)?,
        )
        .map_err(Error::of)?;
        let scene = match opened.content {
            Content::Scene(scene) => Self::of(scene),
            Content::Plan(plan) => Self::of(plan.scene).with(options)?,
        };
        let warning = |note| {
            if let Note::Warning(warning) = note {
                Some(warning)
            } else {
                None
            }
        };
        Ok(Self {
            warnings: opened.notes.into_iter().filter_map(warning).collect(),
            ..scene
        })
    }

    /// A copy with packing options of the command line laid over it, such as `["--effort", "500"]`.
    pub fn with(&self, options: &[&str]) -> Result<Self, Error> {
        let mut model = (*self.model).clone();
        cli::packing_options(options)
            .map_err(Error)?
            .apply(&mut model)
            .map_err(Error::of)?;
        Ok(Self {
            model: model.into(),
            warnings: self.warnings.clone(),
        })
    }

    /// What may be wrong in the list that it was read from, such as totals that disagree.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The text of a scene file that reads back equal.
    pub fn to_ron(&self) -> String {
        export::scene::to_ron(&self.model)
    }
}

/// Where each piece goes. It is displayed as the summary that `loadbay pack` prints.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan(pub(crate) model::Plan);

impl Plan {
    /// Reads the text of a plan file, sound or not.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        import::plan::from_json(without_mark(text))
            .map(Self)
            .map_err(Error::of)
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
        Scene::of(self.0.scene.clone())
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
    solver::solve(&scene.model, &solver::Control::default(), None)
        .map(Plan)
        .map_err(Error::of)
}

/// Verifies a plan against the scene inside it, independently of the solvers.
pub fn check(plan: &Plan) -> Report {
    Report(crate::check::check(&plan.0))
}

/// `fs::read_to_string` keeps a byte-order mark.
fn without_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

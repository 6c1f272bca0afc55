//! Reading and writing a scene.

use std::path::Path;
use std::sync::Arc;

use tracing::info_span;

use super::doc_example::van_example;
use super::error::Error;
use crate::import::{self, Content, Note};
use crate::{cli, export, model};

/// A packing problem with the settings to solve it. Two are equal whatever their warnings.
///
/// Read one from a file, or make one with a [`LoadBuilder`](crate::LoadBuilder).
///
/// ```
/// let scene = loadbay::Scene::open("scenes/van.ron")?.with(&["--effort", "10"])?;
/// let plan = loadbay::solve(&scene)?;
/// # Ok::<(), loadbay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) model: Arc<model::Scene>,
    warnings: Vec<String>,
}

impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.model == other.model
    }
}

impl Scene {
    pub(super) fn new(model: impl Into<Arc<model::Scene>>) -> Self {
        Self {
            model: model.into(),
            warnings: Vec::new(),
        }
    }

    /// Reads the text of a scene file.
    ///
    /// ```
    /// let text = "(version: 1, problem: Rectangles(width: 20, items: [(size: (9, 4))]))";
    /// let scene = loadbay::Scene::from_ron(text)?;
    /// # Ok::<(), loadbay::Error>(())
    /// ```
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        let _span = info_span!("reading").entered();
        import::scene::from_ron(without_byte_order_mark(text))
            .map(Self::new)
            .map_err(Error::new)
    }

    /// Reads a file as `loadbay pack FILE` does. A saved plan gives the scene inside it.
    ///
    /// ```
    /// let scene = loadbay::Scene::open("scenes/truck.ron")?;
    /// # Ok::<(), loadbay::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &[])
    }

    /// The same with the command line's packing options. A cargo list needs at least its space.
    ///
    /// The first workbook opened wraps the process's panic hook, to keep a damaged one from
    /// printing a panic.
    ///
    /// ```no_run
    /// let scene = loadbay::Scene::open_with("order.xlsx", &["--space", "40hc", "--unit", "cm"])?;
    /// # Ok::<(), loadbay::Error>(())
    /// ```
    pub fn open_with(path: impl AsRef<Path>, options: &[&str]) -> Result<Self, Error> {
        let path = path.as_ref();
        let _span = info_span!("reading", file = %path.display()).entered();
        let parsed_options = cli::packing_options(options).map_err(Error::new)?;
        let opened = import::open(path, &parsed_options).map_err(Error::new)?;
        let mut scene = match opened.content {
            Content::Scene(scene) => Self::new(scene),
            // Opening applies no options to a saved plan.
            Content::Plan(plan) => Self::new(plan.scene).with(options)?,
        };
        for note in opened.notes {
            if let Note::Warning(warning) = note {
                scene.warnings.push(warning);
            }
        }
        Ok(scene)
    }

    /// A copy with packing options of the command line laid over it.
    ///
    /// ```
    #[doc = van_example!()]
    /// let in_a_container = scene.with(&["--space", "20ft"])?;
    /// assert_eq!(solve(&in_a_container)?.pieces_left(), 0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with(&self, options: &[&str]) -> Result<Self, Error> {
        let options = cli::packing_options(options).map_err(Error::new)?;
        let mut model = (*self.model).clone();
        options.apply(&mut model).map_err(Error::new)?;
        Ok(Self {
            model: model.into(),
            warnings: self.warnings.clone(),
        })
    }

    /// What may be wrong in the list that it was read from, such as totals that disagree.
    ///
    /// ```
    #[doc = van_example!()]
    /// for warning in scene.warnings() {
    ///     eprintln!("warning: {warning}");
    /// }
    /// # Ok::<(), Error>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The text of a scene file that reads back equal.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(Scene::from_ron(&scene.to_ron())?, scene);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn to_ron(&self) -> String {
        export::scene::to_ron(&self.model)
    }
}

/// `fs::read_to_string` keeps a byte-order mark, which the parsers would refuse.
pub(super) fn without_byte_order_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}
